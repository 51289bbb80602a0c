"""The instruments of a flow test (5.1)."""

from collections.abc import Mapping
from typing import Any

from lims.standards.equipment import Absolute, OfReading, Rule
from lims.standards.method import Method


def rules(method: Method, parameters: Mapping[str, Any]) -> list[Rule]:
    if method.name != "iec534-1.flow":
        return []
    return [OfReading("5.1", ("dp", "q"), 2), Absolute("5.1", ("t1",), 2), Absolute("5.1", ("travel",), 1)]
