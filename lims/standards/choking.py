"""What the tests of choked flow share: the checks on the pair of readings, the plot and the set points."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from lims.standards.advice import rounded
from lims.standards.checks import Check, Status, holds, within
from lims.standards.errors import InputError, Problem
from lims.standards.method import Interpretation
from lims.standards.physics import liquid, water
from lims.standards.physics.choked_pair import FlowReading, Pair
from lims.standards.plots import Plot, Series
from lims.standards.text import Text

EXAMPLE_P1 = 700  # kPa, at which advice works out a flow

Q_MAX = Text("Maximum flow", "最大流量", "Débit maximal")
MEASURED = Text("Measured", "实测", "Mesuré")
OVER_ONE = Text(
    "FL cannot exceed 1. Check that Kv was measured on this valve at the same travel.",
    "FL 不可能大于 1，请核实 Kv 是否为该阀在同一行程下的实测值。",
    "FL ne peut dépasser 1. Vérifiez que le Kv a été mesuré sur cette vanne à la même course.",
)
PAIR_ADVICE = Text(
    "Read at the greatest differential that the rig gives, then at 90 % of it with the same inlet pressure.",
    "先在试验装置能达到的最大压差下读数，再保持阀前压力不变，在其 90% 处读数。",
    "Relevez au plus fort Δp que donne le banc, puis à 90 % de celui-ci, à la même pression amont.",
)
_EXPECT = Text(
    "With FL near {fl} and {p1} kPa abs at the inlet, flow chokes from Δp {dp} kPa: go beyond {aim} kPa.",
    "FL 约为 {fl}、阀前绝对压力 {p1} kPa 时，压差达 {dp} kPa 即阻塞，应超过 {aim} kPa。",
    "Avec FL voisin de {fl} et {p1} kPa abs en amont, il y a engorgement dès {dp} kPa : dépassez {aim} kPa.",
)
_FLOW = Text(
    "At {p1} kPa abs, expect up to {q} m³/h.",
    "阀前绝对压力 {p1} kPa 时，预计流量至多 {q} m³/h。",
    "À {p1} kPa abs, attendez jusqu’à {q} m³/h.",
)
_SECOND = Text("Second reading", "第二次试验", "Second relevé")
_PRESENT, _ABSENT = Text("present", "有", "présent"), Text("none", "无", "absent")
_SECOND_NEEDS = Text(
    "85 to 92 % of the greatest differential, at the same inlet pressure within 2 %",
    "压差为最大压差的 85%～92%，阀前压力相差不超过 2%",
    "85 à 92 % de la plus forte pression différentielle, à la même pression amont à 2 % près",
)
CHANGE = Text("Change of flow between readings", "两次试验的流量差", "Variation de débit entre relevés")
_NOT_CHOKED = Text(
    "The flow is not shown to be choked. Repeat at a higher inlet pressure.",
    "未能证明已达到阻塞流，应提高阀前压力重新试验。",
    "L’écoulement n’est pas démontré engorgé. Recommencez à une pression amont plus élevée.",
)
_OVER_P1 = Text(
    "A differential of {dp} kPa exceeds the absolute inlet pressure, {p1} kPa.",
    "压差 {dp} kPa 大于阀前绝对压力 {p1} kPa。",
    "Une pression différentielle de {dp} kPa dépasse la pression amont absolue, {p1} kPa.",
)
_BOILS = Text(
    "Water at {t1} °C would boil at {p1} kPa.",
    "{t1} °C 的水在 {p1} kPa 下会汽化。",
    "L’eau à {t1} °C bouillirait à {p1} kPa.",
)


def about_ninety(clause: str) -> Interpretation:
    return Interpretation(
        clause,
        Text(
            "The second differential may be 85 to 92 % of the first, with the inlet pressure within 2 %.",
            "第二次压差可为第一次的 85%～92%，阀前压力相差不超过 2%。",
            "La seconde pression différentielle peut valoir 85 à 92 % de la première, à p1 égale à 2 % près.",
        ),
        Text(
            "The clause asks for 90 % at a fixed inlet pressure, and gives no tolerance on either.",
            "条文要求阀前压力固定、压差为 90%，但均未给出允差。",
            "L’article demande 90 % à pression amont fixe, sans tolérance sur l’un ni l’autre.",
        ),
    )


def require_water(p1: float, dp: float, t1: float) -> None:
    if dp > p1:
        raise InputError(Problem(_OVER_P1.format(dp=dp, p1=p1), column="dp"))
    if p1 <= water.vapour_pressure(t1):
        raise InputError(Problem(_BOILS.format(t1=t1, p1=p1), column="t1"))


def pair_check(clause: str, pair: Pair[Any] | None) -> Check:
    found = _PRESENT if pair else _ABSENT
    return holds(
        clause, _SECOND, pair is not None, found=found, required=_SECOND_NEEDS, otherwise=Status.INVALID
    )


def choked_check(
    clause: str, change: float, limit: float, otherwise: Status, advice: Text = _NOT_CHOKED
) -> Check:
    return within(clause, CHANGE, change, "%", low=-limit, high=limit, otherwise=otherwise, advice=advice)


def plot(readings: Sequence[FlowReading], q_max: float, kv: float, gravity: float = 1.0) -> Plot:
    greatest = max(reading.dp for reading in readings)
    end = math.sqrt(greatest)
    unchoked = [(0, 0), (end, liquid.flow(kv, greatest, gravity))]
    return Plot(
        title=Text("Choked flow", "阻塞流", "Écoulement engorgé"),
        x_label=Text.same("√Δp (√kPa)"),
        y_label=Text("Flow (m³/h)", "流量（m³/h）", "Débit (m³/h)"),
        series=[
            Series(Text("Without choking", "不发生阻塞时", "Sans engorgement"), unchoked, "line"),
            Series(Q_MAX, [(0, q_max), (end, q_max)], "limit"),
            Series(MEASURED, [(math.sqrt(r.dp), r.q) for r in readings], "points"),
        ],
    )


def liquid_advice(parameters: Mapping[str, Any]) -> list[Text]:
    fl, kv = parameters.get("fl"), parameters.get("kv")
    dp = liquid.choking_dp(fl or 1, EXAMPLE_P1, water.FF, water.vapour_pressure(20))
    advice = [PAIR_ADVICE]
    if fl:
        aim = min(dp / 0.9, EXAMPLE_P1)
        advice.append(_EXPECT.format(fl=rounded(fl), p1=EXAMPLE_P1, dp=rounded(dp), aim=rounded(aim)))
    if kv:
        advice.append(_FLOW.format(p1=EXAMPLE_P1, q=rounded(liquid.flow(kv, dp))))
    return advice
