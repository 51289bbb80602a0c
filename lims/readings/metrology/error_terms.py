"""The errors that a run's instruments, stated uncertainties and parameters can have."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from lims.readings.faults import Fault
from lims.readings.method_rows import converted_rows
from lims.readings.metrology.corrections import Metered
from lims.readings.metrology.estimate import Source
from lims.readings.metrology.gauge import Gauge
from lims.readings.metrology.indications import Bench, Line
from lims.readings.metrology.sensitivity import Cells, Error, irregular
from lims.readings.metrology.settings import PREFIX, Stated
from lims.standards.errors import InputError, Problem
from lims.standards.text import Text

_KINDS = {
    "calibration": Text("calibration", "校准", "étalonnage"),
    "accuracy": Text("stated accuracy", "标称准确度", "exactitude annoncée"),
    "drift": Text("drift", "漂移", "dérive"),
    "resolution": Text("resolution", "分辨力", "résolution"),
    "stated": Text("stated uncertainty", "给定的不确定度", "incertitude déclarée"),
    "instrument": Text("instrument", "测量仪器", "instrument"),
    "parameter": Text("earlier result", "引用的试验结果", "résultat antérieur"),
}
_LABEL = Text("{what}: {kind}", "{what}：{kind}", "{what} : {kind}")
_TAGGED = Text("{what} ({tag})", "{what}（{tag}）", "{what} ({tag})")
_RECTANGULAR = math.sqrt(3)
_NUDGE = 1e-4  # of a column's greatest reading


@dataclass(frozen=True)
class Term:
    source: Source
    error: Error
    per_reading: bool = False  # each reading has this error on its own


class Inputs:
    """Turns errors of the readings as written into errors of what the method receives."""

    def __init__(self, bench: Bench, rows: Sequence[Mapping[str, Any]]) -> None:
        self._bench, self._rows = bench, rows
        self._effects: dict[str, Cells] = {}

    def terms(self, columns: Mapping[str, Metered], stated: Mapping[str, Stated]) -> Iterator[Term]:
        """A source that was not given comes with a token error, which only shows whether it would matter."""
        for key in dict.fromkeys(each.gauge.key for each in columns.values()):
            yield from self._of_instrument({n: each for n, each in columns.items() if each.gauge.key == key})
        derived = {"p1", "p2"} if "dp" in stated and not self._bench.numbers("dp") else set()
        for name, field in self._bench.fields.items():
            if name in stated:
                yield Term(_source("stated", field.label, "normal"), self._stated(name, stated[name]))
            elif field.measured and name not in {*columns, *derived} and self._bench.numbers(name):
                yield Term(_source("instrument", field.label, ""), self._token([name]))

    def _of_instrument(self, columns: Mapping[str, Metered]) -> Iterator[Term]:
        what = _TAGGED.format(
            what=Text.join([self._bench.fields[name].label for name in columns]),
            tag=next(iter(columns.values())).gauge.tag,
        )

        def error(size: Callable[[Gauge, float], float], names: Iterable[str]) -> Error:
            return self._error(
                (name, each.index, size(columns[name].gauge, each.shown) * each.to_written)
                for name in names
                for each in columns[name].indications
            )

        covered = {m.gauge.covers(each.shown) for m in columns.values() for each in m.indications}
        for kind, distribution, size, applies in (
            ("calibration", "normal", _calibration, True in covered),
            ("accuracy", "rectangular", _accuracy, False in covered),
            ("drift", "rectangular", _drift, True),
            ("resolution", "rectangular", _resolution, True),
        ):
            if not applies:
                continue
            if not (whole := error(size, columns)).cells:
                yield Term(_source(kind, what, ""), self._token(columns))
            elif kind == "resolution":
                source = _source(kind, what, distribution)
                yield from (Term(source, error(size, [name]), per_reading=True) for name in columns)
            else:
                yield Term(_source(kind, what, distribution), whole)

    def _stated(self, name: str, stated: Stated) -> Error:
        bench, standard = self._bench, stated.expanded / 2
        written = bench.numbers(name)
        # These rows have the column from elsewhere, as `dp` from `p2`.
        derived = {i: row[name] for i, row in enumerate(self._rows) if name in row and i not in written}
        try:
            if stated.unit is None:
                sizes = {index: abs(number) / 100 for index, number in written.items()}
                own = {index: abs(value) / 100 for index, value in derived.items()}
            else:
                sizes = {each.index: each.to_written for each in bench.indications(name, stated.unit)}
                own = {i: Line.of(bench.fields[name], stated.unit, bench.by_row[i]).slope for i in derived}
        except Fault as fault:
            raise InputError(Problem(fault.message, parameter=PREFIX + name)) from None
        cells = self._error((name, index, standard * size) for index, size in sizes.items()).cells
        return Error({**cells, **{index: {name: standard * size} for index, size in own.items()}})

    def _token(self, names: Iterable[str]) -> Error:
        cells = [(name, i, number) for name in names for i, number in self._bench.numbers(name).items()]
        return self._error(
            (n, i, (abs(x) or 1) * irregular(rank) / 1000) for rank, (n, i, x) in enumerate(cells)
        )

    def _error(self, sizes: Iterable[tuple[str, int, float]]) -> Error:
        cells: dict[int, dict[str, float]] = {}
        for column, index, size in sizes:
            if size:
                row = cells.setdefault(index, {})
                for name, slope in self._effect(column)[index].items():
                    row[name] = row.get(name, 0) + slope * size
        return Error(cells)

    def _effect(self, column: str) -> Cells:
        """What one written unit more does to each row: a barometer moves p1, and p2 moves dp."""
        if column not in self._effects:
            numbers = self._bench.numbers(column)
            nudge = _NUDGE * (max(map(abs, numbers.values())) or 1)
            found: dict[int, dict[str, float]] = {}
            for step in (nudge, -nudge, nudge / 1000, -nudge / 1000):
                found |= self._nudged(column, {i: x for i, x in numbers.items() if i not in found}, step)
            self._effects[column] = {index: found.get(index, {}) for index in numbers}
        return self._effects[column]

    def _nudged(self, column: str, numbers: Mapping[int, float], step: float) -> dict[int, dict[str, float]]:
        """Without the rows that the step would take out of bounds."""
        if not numbers:
            return {}
        bench = self._bench
        cells = [bench.observed.rows[index] | {column: repr(x + step)} for index, x in numbers.items()]
        nudged = replace(bench.observed, rows=cells, row_numbers=list(numbers))
        rows, _ = converted_rows(bench.method, nudged, bench.conditions, ())
        return {
            index: {
                # Rounded, so that an error that is common to two readings cancels in their difference.
                name: float(f"{(value - self._rows[index][name]) / step:.7g}")
                for name, value in row.items()
                if value != self._rows[index][name]
            }
            for index, row in rows.items()
        }


def parameter_term(name: str, label: Text, standard: float) -> Term:
    return Term(_source("parameter", label, "normal"), Error(parameters={name: standard}))


def _source(kind: str, what: Text, distribution: str) -> Source:
    return Source(kind, _LABEL.format(what=what, kind=_KINDS[kind]), distribution)


def _calibration(gauge: Gauge, reading: float) -> float:
    return gauge.calibration_uncertainty_at(reading) if gauge.covers(reading) else 0


def _accuracy(gauge: Gauge, reading: float) -> float:
    return 0 if gauge.covers(reading) else gauge.accuracy_at(reading) / _RECTANGULAR


def _drift(gauge: Gauge, reading: float) -> float:
    return gauge.drift / _RECTANGULAR


def _resolution(gauge: Gauge, reading: float) -> float:
    return gauge.resolution / 2 / _RECTANGULAR
