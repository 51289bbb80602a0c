"""Observed rows as instances of a dataclass of fields, such as the points of a calibration."""

from dataclasses import replace
from typing import TypeVar, cast

from lims.readings.observed import Observed
from lims.readings.units.conversion import Conditions, Unconvertible
from lims.readings.units.row_values import row_values, units_of
from lims.standards.errors import InputError
from lims.standards.fields import fields_of

Row = TypeVar("Row")


def instances(row: type[Row], observed: Observed, conditions: Conditions) -> dict[int, Row]:
    columns = fields_of(cast(type, row))
    units = units_of(columns, observed)
    made, problems = {}, []
    for number, cells in zip(observed.row_numbers, observed.rows, strict=True):
        values, faults = row_values(columns, units, cells, replace(conditions))
        problems += [
            fault.at(column=name, row=number)
            for name, fault in faults.items()
            # A condition that is itself faulty has been reported already.
            if not (isinstance(fault, Unconvertible) and cells.get(fault.lacks))
        ]
        try:
            if not faults:
                made[number] = row(**values)
        except InputError as error:
            problems += [
                replace(each, row=number, column=each.column or each.parameter, parameter=None)
                for each in error.problems
            ]
    if problems:
        raise InputError(*problems)
    return made
