"""Corrections from the calibration points, applied to the readings before a method sees them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from lims.readings.faults import Fault
from lims.readings.metrology.gauge import Gauge
from lims.readings.metrology.indications import Bench, Indication, unit_of
from lims.readings.observed import Observed
from lims.readings.units.conversion import without_noise
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Number
from lims.standards.text import Text

_OUTSIDE = Text(
    "{label}: {count} of {all} readings lie outside the calibration points of {tag}, and are not corrected.",
    "{label}：{all} 个读数中有 {count} 个超出 {tag} 的校准点范围，未作修正。",
    "{label} : {count} relevé(s) sur {all} hors des points d’étalonnage de {tag}, laissés sans correction.",
)
_MOST_PLACES = 12


@dataclass(frozen=True)
class Metered:
    """A column with its instrument."""

    gauge: Gauge
    indications: list[Indication]


@dataclass(frozen=True)
class Corrected:
    observed: Observed
    table: list[dict[str, Any]]  # one entry for each column whose instrument has calibration points
    notes: list[Text]


def metered(bench: Bench, gauges: Mapping[str, Gauge]) -> dict[str, Metered]:
    """In the method's order. An instrument for a column without readings is left out."""
    found, problems = {}, []
    for column, field in bench.fields.items():
        if column in gauges and bench.numbers(column):
            try:
                unit = unit_of(gauges[column], field)
                found[column] = Metered(gauges[column], list(bench.indications(column, unit)))
            except Fault as fault:
                problems.append(Problem(fault.message, column=column))
    if problems:
        raise InputError(*problems)
    return found


def corrected(bench: Bench, columns: Mapping[str, Metered]) -> Corrected:
    observed = bench.observed
    rows = [dict(row) for row in observed.rows]
    table, notes = [], []
    for column, each in columns.items():
        if not each.gauge.points:
            continue
        field, tag = bench.fields[column], each.gauge.tag
        cells = {at.index: rows[at.index][column] for at in each.indications}
        values = _values(field, each, cells)
        for index, value in values.items():
            rows[index][column] = repr(value)
        places = _places(cells, values)
        lines = [
            {"row": observed.row_numbers[index], **_printed(cell, values.get(index), places)}
            for index, cell in cells.items()
        ]
        outside = len(cells) - len(values)
        about = {"column": column, "label": field.label, "unit": observed.units[column], "instrument": tag}
        table.append(about | {"outside": outside, "rows": lines})
        if outside:
            notes.append(_OUTSIDE.format(label=field.label, count=outside, all=len(cells), tag=tag))
    return Corrected(replace(observed, rows=rows), table, notes)


def _values(field: Number, column: Metered, cells: Mapping[int, str]) -> dict[int, float]:
    """The corrected readings, in the unit that they were written in."""
    values = {}
    for at in column.indications:
        if (correction := column.gauge.correction_at(at.shown)) is not None:
            number = float(cells[at.index])
            value = without_noise(number + correction * at.to_written)
            # A meter's zero error does not make a tight valve leak backwards.
            values[at.index] = 0 if field.at_least == 0 and value < 0 <= number else value
    return values


def _places(cells: Mapping[int, str], values: Mapping[int, float]) -> int:
    """One more decimal than was observed, or as many as give the greatest correction two figures."""
    greatest = max((abs(Decimal(repr(x)) - Decimal(cells[index])) for index, x in values.items()), default=0)
    written = max(-int(Decimal(cell).as_tuple().exponent) for cell in cells.values())
    return min(max(written + 1, 1 - Decimal(greatest).adjusted() if greatest else 0, 0), _MOST_PLACES)


def _printed(cell: str, value: float | None, places: int) -> dict[str, str | None]:
    if value is None:
        return {"observed": cell, "correction": None, "corrected": cell}
    shown = f"{value:.{places}f}"
    correction = Decimal(shown) - Decimal(cell)
    sign = "+" if correction else ""
    return {"observed": cell, "correction": f"{correction:{sign}.{places}f}", "corrected": shown}
