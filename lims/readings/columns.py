"""The columns that a method's table may have."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from lims.readings.notation.spelling import key
from lims.readings.units.names import is_pressure
from lims.standards.columns import BAROMETER, P2
from lims.standards.fields import Field
from lims.standards.method import Method


def accepted_columns(method: Method) -> dict[str, Field]:
    """The method's own columns, then those that the reader understands for it."""
    columns = dict(method.columns)
    if "p1" in columns and "dp" in columns:
        columns.setdefault("p2", optional("p2", P2))
    if "barometer" in columns or any(map(is_pressure, columns.values())):
        columns["barometer"] = optional("barometer", columns.get("barometer", BAROMETER))
    return columns


def optional(name: str, field: Field) -> Field:
    return replace(field, name=name, required=False)


def symbol_of(field: Field) -> str:
    """Empty where it would only repeat the English name."""
    return "" if key(field.name) == key(field.label.en) else field.name


def lacking(columns: Mapping[str, Field], present: Collection[str]) -> list[str]:
    """The required columns that are not there, counting `p2` as `dp`."""
    return [
        name
        for name, field in columns.items()
        if field.required and name not in present and not (name == "dp" and "p2" in present)
    ]
