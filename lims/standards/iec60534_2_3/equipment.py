"""The instruments' greatest errors (5)."""

from collections.abc import Mapping
from typing import Any

from lims.standards.equipment import FLOWS, Absolute, OfReading, Resolves, Rule, columns_of
from lims.standards.method import Method


def rules(method: Method, parameters: Mapping[str, Any]) -> list[Rule]:
    flows = columns_of(method, *FLOWS)
    if not flows:
        return []  # The clause is about the flow rig, and a trim is measured without one.
    rules = [
        OfReading("5.4", flows, 2),
        Resolves("5.4", flows, 0.5),
        OfReading("5.6", ("p1", "p2", "dp"), 2),
        Absolute("5.7", ("t1",), 1),
        Absolute("5.8", ("travel",), 0.2),
    ]
    return [rule for rule in rules if method.columns.keys() & set(rule.columns)]
