"""Corrections from the calibration points, applied to the readings before a method sees them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from lims.readings.conversion import without_noise
from lims.readings.faults import Fault
from lims.readings.metrology.gauge import Gauge
from lims.readings.metrology.indications import Bench, Indication, unit_of
from lims.readings.observed import Observed
from lims.standards.errors import InputError, Problem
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
    rows = [dict(row) for row in bench.observed.rows]
    table, notes = [], []
    for column, each in columns.items():
        if not each.gauge.points:
            continue
        field, lines = bench.fields[column], []
        for indication in each.indications:
            cell = rows[indication.index][column]
            line = {"row": bench.observed.row_numbers[indication.index], "observed": cell}
            correction = each.gauge.correction_at(indication.shown)
            if correction is None:
                lines.append(line | {"correction": None, "corrected": cell})
                continue
            value = without_noise(float(cell) + correction * indication.to_written)
            # A meter's zero error does not make a tight valve leak backwards.
            if field.at_least == 0 and value < 0 <= float(cell):
                value = 0
            rows[indication.index][column] = repr(value)
            lines.append(line | _printed(cell, value))
        outside = sum(line["correction"] is None for line in lines)
        about = {"column": column, "label": field.label, "unit": bench.observed.units[column]}
        table.append(about | {"instrument": each.gauge.tag, "outside": outside, "rows": lines})
        if outside:
            notes.append(
                _OUTSIDE.format(label=field.label, count=outside, all=len(lines), tag=each.gauge.tag)
            )
    return Corrected(replace(bench.observed, rows=rows), table, notes)


def _printed(cell: str, value: float) -> dict[str, str]:
    """To one more decimal than was observed, or as many as show the correction, so that the three add up."""
    observed = Decimal(cell)
    correction = Decimal(repr(value)) - observed
    places = max(1 - int(observed.as_tuple().exponent), -correction.adjusted() if correction else 0, 0)
    places = min(places, _MOST_PLACES)
    shown = Decimal(f"{correction:.{places}f}")
    return {"correction": f"{shown:+f}" if shown else "0", "corrected": f"{observed + shown:.{places}f}"}
