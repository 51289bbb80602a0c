"""The instruments' greatest errors (C.1.3, C.1.4, D.3, E.1)."""

from collections.abc import Mapping
from typing import Any

from lims.standards.equipment import Absolute, OfReading, Rule
from lims.standards.gb10869 import table_2
from lims.standards.gb10869.leakage_inputs import Parameters, Reading
from lims.standards.gb10869.table_1 import BASIC_ERROR
from lims.standards.method import Method

_FLOW = (
    OfReading("D.3", ("q", "dp"), 2),
    Absolute("D.3", ("t1",), 0.8),  # 2 % of the warmest water allowed, 40 °C
    Absolute("D.3", ("travel",), 0.5),
)


def rules(method: Method, parameters: Mapping[str, Any]) -> list[Rule]:
    if method.name in ("gb10869.flow", "gb10869.fl"):
        return list(_FLOW)
    if method.name == "gb10869.leakage":
        return _leakage(parameters)
    if method.name == "gb10869.travel":
        return _travel(parameters)
    return []


def _leakage(parameters: Mapping[str, Any]) -> list[Rule]:
    """No instrument has 5 % of nothing, so one that shows no leak must be good to 5 % of the allowed leak."""

    def allowed(row: Mapping[str, Any]) -> float:
        return table_2.limit_rule(Parameters(**parameters))(Reading(**row))

    def allowed_volume(row: Mapping[str, Any]) -> float:
        return float(allowed(row) * 1000 * row.get("duration", 0) / 60)

    return [
        OfReading("C.1.3", ("dp",), 2),
        OfReading("C.1.4", ("leakage",), 5, allowed),
        OfReading("C.1.4", ("volume", "duration"), 5, allowed_volume, together=True),
    ]


def _travel(parameters: Mapping[str, Any]) -> list[Rule]:
    limit = parameters.get("basic_error_limit") or BASIC_ERROR.limits.get(parameters.get("actuator", ""))
    has_basic_error = parameters.get("duty") != "on-off" or parameters.get("follows_signal")
    return (
        [Absolute("E.1", ("signal", "travel"), limit / 4, inclusive=False)]
        if limit and has_basic_error
        else []
    )
