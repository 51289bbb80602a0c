"""From the sources of error to the uncertainty of every figure of a result."""

import math
import random
from collections.abc import Iterable, Iterator
from statistics import stdev

from lims.readings.metrology.estimate import Estimate, Source
from lims.readings.metrology.sensitivity import Cells, Error, Figures, Key, Model
from lims.readings.metrology.sources import Term, irregular
from lims.standards.text import Text

_REPEATABILITY = Source(
    "repeatability", Text("Repeatability of the mean", "平均值的重复性", "Répétabilité de la moyenne"), "t"
)
_ONE_READING = Source(
    "repeatability",
    Text("Repeatability: one reading only", "重复性：仅有一个读数", "Répétabilité : un seul relevé"),
    "",
)
# Up to 141 readings, each is moved on its own. More share runs, so that the work stays in bounds.
_MOST_READINGS_RUN, _FEWEST_RUNS = 20_000, 16
_BLOCK = 8


def propagate(model: Model, terms: Iterable[Term]) -> dict[Key, Estimate]:
    estimates = {key: Estimate() for key in model.figures}

    def add(source: Source, contributions: Figures, degrees_of_freedom: float = math.inf) -> None:
        for key, contribution in contributions.items():
            estimates[key].add(source, contribution, degrees_of_freedom)

    for term in terms:
        if not term.source.is_given:
            add(term.source, model.slopes(term.error))
        elif term.per_reading:
            for contributions in _one_by_one(model, term.error.cells):
                add(term.source, contributions)
        else:
            add(term.source, model.response(term.error)[0])
    for repeats in model.repeats:
        if len(repeats) == 1:
            add(_ONE_READING, model.slopes(Error(means={repeats: abs(repeats[0]) / 1000})))
        elif all(map(math.isfinite, repeats)) and (scatter := stdev(repeats)):
            error = Error(means={repeats: scatter / math.sqrt(len(repeats))})
            add(_REPEATABILITY, model.response(error)[0], len(repeats) - 1)
    return estimates


def _one_by_one(model: Model, cells: Cells) -> Iterator[Figures]:
    """The contributions of errors that are independent from one reading to the next."""
    pattern = _weighted(cells, {index: irregular(index) for index in cells})
    moved, smooth = model.response(Error(pattern))
    if not moved:
        return
    if not smooth:
        model = model.beside(pattern)
    runs = max(_FEWEST_RUNS, _MOST_READINGS_RUN // len(cells))
    for weights in _dealt(list(cells), runs) if len(cells) > runs else _singly(model, pattern, smooth):
        error = Error(_weighted(cells, weights))
        yield model.slopes(error) if smooth else model.response(error)[0]


def _singly(model: Model, pattern: Cells, smooth: bool) -> Iterator[dict[int, float]]:
    """Each reading alone, skipping blocks of readings that move nothing."""
    indices = list(pattern)
    for start in range(0, len(indices), _BLOCK):
        block = indices[start : start + _BLOCK]
        if not smooth or len(indices) <= _BLOCK or model.slopes(Error({i: pattern[i] for i in block})):
            yield from ({index: 1} for index in block)


def _dealt(indices: list[int], runs: int) -> list[dict[int, float]]:
    """With random signs, the square of a sum is on average the sum of the squares."""
    signs = random.Random(0)
    return [{index: signs.choice((-1, 1)) for index in indices[start::runs]} for start in range(runs)]


def _weighted(cells: Cells, weights: dict[int, float]) -> Cells:
    return {i: {name: size * weight for name, size in cells[i].items()} for i, weight in weights.items()}
