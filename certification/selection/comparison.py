"""A sizing's record, laid out with a column for each method. The page and the data sheet share it."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from lims.readings.units.names import own_unit, read_unit
from lims.readings.units.names import units_for as all_units_for
from lims.standards.checks import typeset
from lims.standards.fields import Field, Number, fields_of
from lims.standards.limits import significant
from lims.standards.sizing.duty import FIGURES, METHODS
from lims.standards.sizing.duty_inputs import Duty
from lims.standards.text import Text

CONVERTIBLE = ("kv", "power", "q", "qn", "w", "dp")
_FLOWS = ("power", "q", "qn", "w")


@dataclass(frozen=True)
class Row:
    label: Text
    unit: str
    cells: list[str]  # empty where a method gives no such figure
    is_found: bool  # it was solved for, not given


@dataclass(frozen=True)
class Comparison:
    methods: list[Text]
    rows: list[Row]
    others: list[dict[str, Any]]  # the values that belong to no one method
    working: list[tuple[Any, list[Any]]]  # each method's steps, as [equation, value, unit]


def units_for(field: Field) -> list[str]:
    """Those of the field's own dimension. A duty has a field for each way of giving a flow."""
    if not isinstance(field, Number):
        return []
    own = own_unit(field).dimension
    return [unit for unit in all_units_for(field) if read_unit(field, unit).dimension is own]


def units_of(figure: str) -> list[str]:
    return units_for(fields_of(Duty)[figure]) if figure in CONVERTIBLE else []


def compare(record: Mapping[str, Any], units: Mapping[str, str]) -> Comparison:
    values, given = record["values"], record["inputs"]["parameters"]
    keys = [key for key in METHODS if f"kv_{key}" in values]
    if "kv" not in given:
        found: tuple[str, ...] = ("kv", "kvs")
    else:
        found = ("dp",) if given.keys() & set(_FLOWS) else _FLOWS
    rows = []
    for name, output in FIGURES.items():
        figures = [values.get(f"{name}_{key}") for key in keys]
        if any(figures):
            unit, cells = _in_chosen_unit(name, figures, units)
            rows.append(Row(output.label, typeset(unit), cells, name in found))
    of_a_method = {f"{name}_{key}" for name in FIGURES for key in METHODS}
    steps = groupby(record["table"]["rows"], lambda row: row[0])
    return Comparison(
        methods=[METHODS[key] for key in keys],
        rows=sorted(rows, key=lambda row: not row.is_found),
        others=[value for name, value in values.items() if name not in of_a_method],
        working=[(method, [row[1:] for row in lines]) for method, lines in steps],
    )


def _in_chosen_unit(name: str, figures: list[Any], units: Mapping[str, str]) -> tuple[str, list[str]]:
    output, like = FIGURES[name], "dp" if name == "dp_choked" else name
    field, unit = fields_of(Duty).get(like), units.get(like, output.unit)
    if unit == output.unit or not isinstance(field, Number):
        cells = [figure["reported"] if figure else "" for figure in figures]
        return "Kv, m3/h" if name == "kv" else output.unit, cells
    factor = own_unit(field).scale.factor / read_unit(field, unit).scale.factor
    return unit, [
        significant(figure["value"] * factor, output.digits) if figure else "" for figure in figures
    ]
