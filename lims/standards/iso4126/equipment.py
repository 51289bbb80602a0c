"""The pressure gauges of an operating test (6.2.2) and the flow meter of a flow test (6.3.6)."""

from collections.abc import Mapping
from typing import Any

from lims.standards.equipment import MiddleThird, OfFullScale, OfReading, Rule
from lims.standards.method import Method


def rules(method: Method, parameters: Mapping[str, Any]) -> list[Rule]:
    if method.name == "iso4126.operating":
        nominal, others = parameters.get("set_pressure"), ("reseat_pressure", "relieving_pressure")
        return [
            OfFullScale("6.2.2", ("opening_pressure", *others), 0.5),
            MiddleThird("6.2.2", ("opening_pressure",), nominal),
            # Neither of these is the test pressure, so their gauges are judged at the set pressure.
            MiddleThird("6.2.2", others, nominal, at_readings=False),
        ]
    return [OfReading("6.3.6", ("w",), 2)] if method.name == "iso4126.flow" else []
