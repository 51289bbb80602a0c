"""Set points to suggest before a flow test, from what the valve's type declares."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from lims.standards.limits import between, significant
from lims.standards.physics import liquid
from lims.standards.physics.curves import NAMED_CURVES
from lims.standards.physics.interpolation import interpolated
from lims.standards.set_points import same_point
from lims.standards.text import Text

DIFFERENTIALS = Text(
    "Set differentials of {dps} kPa.",
    "压差取 {dps} kPa。",
    "Réglez des pressions différentielles de {dps} kPa.",
)
_LEAST_P1 = Text(
    "Keep the inlet at {p1} kPa abs or more, which serves them all.",
    "阀前绝对压力保持在 {p1} kPa 以上，即可满足各压差。",
    "Gardez au moins {p1} kPa abs en amont, ce qui convient à toutes.",
)
_FLOWS = Text(
    "At {travel} % travel, expect {flows} {unit}.",
    "{travel}% 行程的预计流量为 {flows} {unit}。",
    "À {travel} % de course, attendez {flows} {unit}.",
)


def rounded(number: float) -> Text:
    return Text.figure(significant(number))


def figures(numbers: Sequence[float]) -> Text:
    return Text.join([Text.figure(f"{number:g}") for number in numbers])


def expected_kv(parameters: Mapping[str, Any], travel: float) -> float | None:
    """None where the declared data say nothing about this travel."""
    points, rated = parameters.get("declared_kv"), parameters.get("rated_kv")
    if points and between(travel, points[0][0], points[-1][0]):
        return interpolated(points, travel)
    name, rangeability = parameters.get("characteristic"), parameters.get("rangeability")
    if rated and name and rangeability:
        return rated * NAMED_CURVES[name](travel / 100, rangeability)
    return rated if same_point(travel, 100) else None


def expected_flows(
    parameters: Mapping[str, Any], travels: Sequence[float], flows_per_kv: Sequence[float], unit: str
) -> list[Text]:
    return [
        _FLOWS.format(travel=travel, flows=Text.join([rounded(kv * q) for q in flows_per_kv]), unit=unit)
        for travel in travels
        if (kv := expected_kv(parameters, travel))
    ]


def liquid_set_points(
    parameters: Mapping[str, Any],
    differentials: Sequence[float],
    least_p1: Callable[[float], float] | None,
    travels: Sequence[float],
) -> list[Text]:
    advice = [DIFFERENTIALS.format(dps=figures(differentials))]
    if least_p1:
        advice.append(_LEAST_P1.format(p1=math.ceil(round(least_p1(max(differentials)), 6))))
    return advice + expected_flows(parameters, travels, [liquid.flow(1, dp) for dp in differentials], "m³/h")
