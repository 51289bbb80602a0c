"""Observed rows into the units and the columns that a method declares."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from lims.readings.columns import accepted_columns
from lims.readings.faults import Fault, quoted
from lims.readings.observed import Observed
from lims.readings.units.conversion import CONDITIONS, Conditions, Unconvertible, without_noise
from lims.readings.units.names import Unit, own_unit
from lims.readings.units.row_values import row_values, units_of
from lims.standards import limits
from lims.standards.errors import Problem
from lims.standards.fields import Field, Number
from lims.standards.method import Method
from lims.standards.text import Text

_NO_DROP = Text(
    "The outlet pressure {text} is not below the inlet pressure, so dp is not positive.",
    "阀后压力{text}不低于阀前压力，压差 dp 不为正。",
    "La pression aval {text} n’est pas inférieure à la pression amont : dp n’est pas positive.",
)
_BELOW_VACUUM = Text(
    "{text} is more than the absolute inlet pressure p1. Check both units.",
    "{text}大于阀前绝对压力 p1。请核对两者的单位。",
    "{text} dépasse la pression amont absolue p1. Vérifiez les deux unités.",
)


def converted_rows(
    method: Method, observed: Observed, conditions: Conditions, faulty_parameters: Collection[str | None]
) -> tuple[dict[int, dict[str, Any]], list[Problem]]:
    """The sound rows by their numbers, and what is wrong with the others."""
    columns = accepted_columns(method)
    units = units_of(columns, observed)
    declared = method.columns
    rows, problems = {}, []
    for number, cells in zip(observed.row_numbers, observed.rows, strict=True):
        here = replace(conditions)
        values, faults = row_values(columns, units, cells, here)
        faults = faults or _settle_pressures(columns, units, cells, values)
        for name, fault in faults.items():
            if not isinstance(fault, Unconvertible):
                problems.append(Problem(fault.message, column=name, row=number))
            elif fault.lacks not in faults and fault.lacks not in faulty_parameters:
                problems.append(Problem(fault.message, column=name))
        if not faults:
            if "barometer" in declared:
                values["barometer"] = barometer_for(columns["barometer"], here)
            rows[number] = {name: values[name] for name in declared if name in values}
    return rows, list(dict.fromkeys(problems))


def row_conditions(method: Method, observed: Observed, conditions: Conditions) -> list[Conditions]:
    """What each row's conversions depend on."""
    columns = {name: field for name, field in accepted_columns(method).items() if name in CONDITIONS}
    units = units_of(columns, observed)
    each = [replace(conditions) for _ in observed.rows]
    for cells, here in zip(observed.rows, each, strict=True):
        row_values(columns, units, cells, here)
    return each


def barometer_for(field: Field, conditions: Conditions) -> float:
    return without_noise(conditions.atmosphere() / _kilopascals(field))


def _settle_pressures(
    columns: Mapping[str, Field], units: Mapping[str, Unit], cells: Mapping[str, str], values: dict[str, Any]
) -> dict[str, Fault]:
    """Work out `dp` where `p2` stands in for it, and refuse an outlet that no test can have."""
    if "p1" not in values or "dp" not in columns:
        return {}
    p1 = values["p1"] * _kilopascals(columns["p1"])
    if "dp" in values:
        if not limits.at_most(values["dp"] * _kilopascals(columns["dp"]), p1):
            return {"dp": Fault(_BELOW_VACUUM, text=quoted(f"{cells['dp']} {units['dp'].spelling}"))}
    elif "p2" in values:
        p2 = values["p2"] * _kilopascals(columns["p2"])
        if limits.at_least(p2, p1):
            return {"p2": Fault(_NO_DROP, text=quoted(f"{cells['p2']} {units['p2'].spelling}"))}
        values["dp"] = without_noise((p1 - p2) / _kilopascals(columns["dp"]))
    return {}


def _kilopascals(field: Field) -> float:
    """The size of the unit in which a method receives this pressure."""
    return own_unit(field).scale.factor if isinstance(field, Number) else 1
