"""Observed rows as instances of a dataclass of fields, such as the points of a calibration."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from typing import Any, TypeVar, cast

from lims.readings.faults import Fault
from lims.readings.observed import Observed
from lims.readings.units.conversion import CONDITIONS, Conditions, Unconvertible, convert
from lims.readings.units.names import read_unit
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Day, Field, Number, YesNo, fields_of

Row = TypeVar("Row")


def instances(row: type[Row], observed: Observed, conditions: Conditions) -> dict[int, Row]:
    columns = fields_of(cast(type, row))
    made, problems = {}, []
    for number, cells in zip(observed.row_numbers, observed.rows, strict=True):
        try:
            made[number] = row(**_values(columns, observed.units, cells, replace(conditions)))
        except InputError as error:
            problems += [
                replace(each, row=number, column=each.column or each.parameter, parameter=None)
                for each in error.problems
            ]
    if problems:
        raise InputError(*problems)
    return made


def _values(
    columns: Mapping[str, Field], units: Mapping[str, str], cells: Mapping[str, str], conditions: Conditions
) -> dict[str, Any]:
    values: dict[str, Any] = {}
    problems: list[Problem] = []
    for name in dict.fromkeys(name for name in (*CONDITIONS, *columns) if cells.get(name)):
        try:
            values[name] = _value(columns[name], cells[name], units[name], conditions)
        except Fault as fault:
            # A condition that is itself faulty has been reported already.
            if not (isinstance(fault, Unconvertible) and cells.get(fault.lacks)):
                problems.append(fault.at(column=name))
    if problems:
        raise InputError(*problems)
    return values


def _value(field: Field, text: str, unit: str, conditions: Conditions) -> Any:
    if isinstance(field, Number):
        value = convert(field, text, read_unit(field, unit), conditions)
        conditions.learn(field, value)
        return value
    if isinstance(field, Day):
        return date.fromisoformat(text)
    return text == "yes" if isinstance(field, YesNo) else text
