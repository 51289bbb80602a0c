"""What a standard asks of the instruments. Each package's `equipment.rules(method, parameters)` lists it."""

import importlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib.util import find_spec
from typing import Any

from lims.standards.fields import Number, Quantity
from lims.standards.method import Method

FLOWS = (Quantity.LIQUID_FLOW, Quantity.GAS_FLOW, Quantity.MASS_FLOW)


@dataclass(frozen=True)
class Rule:
    clause: str
    columns: tuple[str, ...]


@dataclass(frozen=True)
class OfReading(Rule):
    """The error is at most a share of each reading."""

    percent: float
    # What a reading of zero is judged at, from its row. Without this it is not judged.
    instead_of_zero: Callable[[Mapping[str, Any]], float] | None = None
    together: bool = False  # the columns make one quotient, so their shares add up


@dataclass(frozen=True)
class Absolute(Rule):
    limit: float  # in the column's own unit
    inclusive: bool = True


@dataclass(frozen=True)
class OfFullScale(Rule):
    percent: float


@dataclass(frozen=True)
class Resolves(Rule):
    """One step is at most a share of each reading."""

    percent: float


@dataclass(frozen=True)
class MiddleThird(Rule):
    """The test pressure lies in the middle third of the range."""

    nominal: float | None  # in the column's own unit; it stands in where there are no readings
    at_readings: bool = True


def rules_for(method: Method, parameters: Mapping[str, Any]) -> list[Rule]:
    """`parameters` are those known so far, as read."""
    package = f"lims.standards.{method.standard.name.replace('-', '_')}"
    if not (find_spec(package) and find_spec(f"{package}.equipment")):
        return []
    rules: list[Rule] = importlib.import_module(f"{package}.equipment").rules(method, parameters)
    return rules


def columns_of(method: Method, *quantities: Quantity) -> tuple[str, ...]:
    fields = method.columns
    return tuple(
        name for name, field in fields.items() if isinstance(field, Number) and field.quantity in quantities
    )
