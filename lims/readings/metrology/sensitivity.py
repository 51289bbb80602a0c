"""How a method's figures answer a small change of its inputs, found by running it again."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

from lims.standards.checks import Check
from lims.standards.errors import InputError
from lims.standards.margins import unfolded
from lims.standards.method import Reported, Result
from lims.standards.probing import Probe, Repeats, probing

Key = tuple[Any, ...]
Figures = dict[Key, float]
Cells = Mapping[int, Mapping[str, float]]  # by the row's index and the column

_STEP = 1e-3  # of a standard uncertainty
_AGREEMENT = 0.01  # between the slopes on the two sides of a smooth point
_SUM_AGREEMENT = 0.001
_RELATIVE_NOISE, _ABSOLUTE_NOISE = 1e-12, 1e-13


@dataclass(frozen=True)
class Error:
    """One standard uncertainty of one independent source, in the units that the method receives."""

    cells: Cells = field(default_factory=dict)
    parameters: Mapping[str, float] = field(default_factory=dict)
    means: Mapping[Repeats, float] = field(default_factory=dict)

    @classmethod
    def sum(cls, weighted: "Iterable[tuple[float, Error]]") -> "Error":
        cells: dict[int, dict[str, float]] = {}
        parameters: dict[str, float] = {}
        means: dict[Repeats, float] = {}
        for weight, error in weighted:
            _add(parameters, error.parameters, weight)
            _add(means, error.means, weight)
            for index, row in error.cells.items():
                _add(cells.setdefault(index, {}), row, weight)
        return cls(cells, parameters, means)


def irregular(index: int) -> float:
    """Weights from 1 to 2, no two alike, under which the effects of several readings do not cancel."""
    return 1 + math.sqrt(2 + index * 7.3) * 1000 % 1


def agree(one: Figures, other: Figures) -> bool:
    return not _disagreeing(one, other)


def adds_up(each: Sequence[Figures], together: Figures) -> bool:
    """Whether effects, at their irregular weights, make the effect of all at once."""
    missing, sizes = dict(together), {key: abs(slope) for key, slope in together.items()}
    for rank, slopes in enumerate(each):
        _add(missing, slopes, -irregular(rank))
        _add(sizes, {key: abs(slope) for key, slope in slopes.items()}, 1)
    return all(abs(left) <= _SUM_AGREEMENT * sizes[key] for key, left in missing.items())


def value_key(name: str) -> Key:
    return ("value", name)


def point_key(index: int, name: str, count: int) -> Key:
    """With the count, so that no point is compared with another when a change adds or drops one."""
    return ("point", index, name, count)


def check_keys(every: Sequence[Check]) -> dict[int, Key]:
    """The numerical requirements among unfolded checks, by their place."""
    places = [place for place, check in enumerate(every) if check.is_requirement and check.value is not None]
    counts = Counter(every[place].clause for place in places)
    return {
        place: ("check", every[place].clause, rank, counts[every[place].clause])
        for rank, place in enumerate(places)
    }


def figures_of(result: Result) -> Figures:
    cells: dict[Key, Any] = {value_key(name): value for name, value in result.values.items()}
    count = len(result.points)
    for index, point in enumerate(result.points):
        for name, cell in point.items():
            cells[point_key(index, name, count)] = cell
    every, _ = unfolded(result.checks)
    cells |= {key: every[place].value for place, key in check_keys(every).items()}
    return {
        key: number
        for key, cell in cells.items()
        if isinstance(number := cell.value if isinstance(cell, Reported) else cell, float)
        and math.isfinite(number)
    }


class Reducer(Protocol):
    """A method, or anything else that makes a result of rows and parameters."""

    @property
    def reading(self) -> type: ...
    @property
    def parameters(self) -> type: ...
    @property
    def reduce(self) -> Callable[[Any, Any], Result]: ...


class Model:
    """A method at one set of inputs."""

    def __init__(
        self, method: Reducer, rows: Sequence[Mapping[str, Any]], parameters: Mapping[str, Any], quick: bool
    ) -> None:
        self._method, self._rows, self._parameters, self._quick = method, rows, parameters, quick
        self._readings = [method.reading(**row) for row in rows]
        self._settled = method.parameters(**parameters)
        probe = Probe(quick)
        self.figures = self._run(Error(), 0, probe)
        self.repeats = list(dict.fromkeys(probe.repeats))

    @classmethod
    def behind(
        cls, result: Result, method: Reducer, rows: Sequence[Mapping[str, Any]], parameters: Mapping[str, Any]
    ) -> "Model":
        """A method whose figures depend on what a quick probe leaves out is run in full."""
        model = cls(method, rows, parameters, quick=True)
        return model if model.figures == figures_of(result) else cls(method, rows, parameters, quick=False)

    def beside(self, cells: Cells) -> "Model":
        """The same a little way off, where equal readings no longer tie; itself if a figure would be lost."""
        for size in (100 * _STEP, -100 * _STEP):
            rows = [_moved(row, cells.get(index, {}), size) for index, row in enumerate(self._rows)]
            try:
                model = Model(self._method, rows, self._parameters, self._quick)
            except (InputError, ArithmeticError, ValueError):
                continue
            if model.figures.keys() == self.figures.keys():
                return model
        return self

    def slopes(self, error: Error, steps: int = 1) -> Figures:
        """The change of each figure that moves, for one whole error. NaN for one that is lost."""
        return self._slopes(error, steps, [])

    def probed(self, error: Error) -> tuple[Figures, list[Repeats]]:
        """The slopes, and how far each repeat moves with them."""
        averaged: list[Repeats] = []
        slopes = self._slopes(error, 1, averaged)
        return slopes, [
            tuple((moved - still) / _STEP for still, moved in zip(*pair, strict=False))
            for pair in zip(self.repeats, dict.fromkeys(averaged), strict=False)
        ]

    def response(self, error: Error) -> Figures:
        """What the error contributes to each figure, even where the method branches.

        A jump to another branch is no sensitivity, so each side gives the gentler of two successive steps.
        At a corner the steeper side counts.
        """
        up, down = self.slopes(error), self.slopes(error, -1)
        found = {key: (up.get(key, 0) + down.get(key, 0)) / 2 for key in up | down}
        if rough := _disagreeing(up, down):
            sides = ((up, self.slopes(error, 2)), (down, self.slopes(error, -2)))
            for key in rough:
                steps = [(near.get(key, 0), far.get(key, 0)) for near, far in sides]
                slopes = [min(abs(near), abs(2 * far - near)) for near, far in steps if not math.isnan(near)]
                found[key] = max(slopes, default=math.nan)
        return {key: size for key, size in found.items() if size}

    def _slopes(self, error: Error, steps: int, averaged: list[Repeats]) -> Figures:
        size = steps * _STEP
        shifts = {repeats: shift * size for repeats, shift in error.means.items()}
        moved = self._run(error, size, Probe(self._quick, shifts, averaged))
        return {
            key: change / size
            for key, figure in self.figures.items()
            if (change := moved.get(key, math.nan) - figure)
            and not abs(change) <= _RELATIVE_NOISE * abs(figure) + _ABSOLUTE_NOISE
        }

    def _run(self, error: Error, size: float, probe: Probe) -> Figures:
        method, readings, parameters = self._method, list(self._readings), self._settled
        try:
            for index, changes in error.cells.items():
                readings[index] = method.reading(**_moved(self._rows[index], changes, size))
            if error.parameters:
                parameters = method.parameters(**_moved(self._parameters, error.parameters, size))
            with probing(probe):
                return figures_of(method.reduce(readings, parameters))
        except (InputError, ArithmeticError, ValueError):
            return {}


def _disagreeing(one: Figures, other: Figures) -> list[Key]:
    return [
        key for key in one | other if not math.isclose(one.get(key, 0), other.get(key, 0), rel_tol=_AGREEMENT)
    ]


def _add(total: dict[Any, float], part: Mapping[Any, float], weight: float) -> None:
    for key, size in part.items():
        total[key] = total.get(key, 0) + weight * size


def _moved(values: Mapping[str, Any], changes: Mapping[str, float], size: float) -> dict[str, Any]:
    return {**values, **{name: values[name] + change * size for name, change in changes.items()}}
