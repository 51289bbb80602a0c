"""One observed row into values in its fields' own units."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from lims.readings.faults import Fault
from lims.readings.observed import Observed
from lims.readings.units.conversion import CONDITIONS, Conditions, convert
from lims.readings.units.names import Unit, read_unit
from lims.standards.fields import Day, Field, Number, YesNo


def units_of(columns: Mapping[str, Field], observed: Observed) -> dict[str, Unit]:
    return {
        name: read_unit(field, observed.units[name])
        for name, field in columns.items()
        if isinstance(field, Number) and name in observed.units
    }


def row_values(
    columns: Mapping[str, Field], units: Mapping[str, Unit], cells: Mapping[str, str], conditions: Conditions
) -> tuple[dict[str, Any], dict[str, Fault]]:
    """Those that can be converted, and the faults of the others. It fills in `conditions` on the way."""
    values: dict[str, Any] = {}
    faults = {}
    for name in dict.fromkeys(
        name for name in (*CONDITIONS, *columns) if name in columns and cells.get(name)
    ):
        field = columns[name]
        if not isinstance(field, Number):
            values[name] = _unitless(field, cells[name])
            continue
        try:
            values[name] = convert(field, cells[name], units[name], conditions)
            conditions.learn(field, values[name])
        except Fault as fault:
            faults[name] = fault
    return values, faults


def _unitless(field: Field, text: str) -> Any:
    if isinstance(field, Day):
        return date.fromisoformat(text)
    return text == "yes" if isinstance(field, YesNo) else text
