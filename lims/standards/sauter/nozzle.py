"""The back of the slide rule: steam or a gas, from its coefficient k, as through a nozzle."""

import math
from collections.abc import Mapping, Sequence

from lims.standards.method import Interpretation, Output, Result
from lims.standards.sauter import METHOD, scales
from lims.standards.sauter.scales import BAR
from lims.standards.sizing import cautions, inputs
from lims.standards.sizing.solving import Law, Point
from lims.standards.sizing.working import Step, flow_plot, step
from lims.standards.text import Text

OUTPUTS = {
    "w": Output(inputs.W.label, "kg/h"),
    **scales.OUTPUTS,
    "k": Output(Text("Coefficient k", "系数 k", "Coefficient k")),
    "dp_critical": scales.DP_CRITICAL,
}
EQUATION = Interpretation(
    "Annex",
    Text(
        "The flow is that of a nozzle with κ = 1.3, and is never taken above its value at the critical drop.",
        "流量按 κ = 1.3 的喷嘴公式计算，且不超过临界压降下的值。",
        "Le débit est celui d’une tuyère avec κ = 1,3, sans jamais dépasser sa valeur à la chute critique.",
    ),
    Text(
        "Our copy scrambles the equation; this form gives the leaflet’s examples within 2 %. "
        "For a gas it would peak 0.06 % too high just before the drop of 47 %.",
        "所据文本的公式已乱码；此形式与说明书各例相差不超过 2%。对气体，它在压降接近 47% 前会高出 0.06%。",
        "L’équation est brouillée dans notre copie ; cette forme redonne les exemples à 2 % près. "
        "Pour un gaz, elle culminerait 0,06 % trop haut juste avant la chute de 47 %.",
    ),
)


def law(k: float, p1: float, critical_drop: float, per_unit: float = 1, unit: str = "kg/h") -> Law:
    """`p1` is in bar, and `per_unit` is the kg/h in one `unit` of flow."""
    inlet = p1 * BAR
    return Law(
        flow=lambda kv, dp: kv * 848.3 / k * _outflow(dp / inlet, critical_drop) / per_unit,
        unit=unit,
        choking=lambda kv: critical_drop * inlet,
        p1=inlet,
    )


def result(equation: Law, point: Point, values: Mapping[str, float], steps: Sequence[Step]) -> Result:
    """`values` has `w` and `k`, and `steps` lead to k."""
    choking = equation.choking(point.kv)
    drop, critical_drop = point.dp / equation.p1, choking / equation.p1
    return Result(
        values={**values, **scales.values_of(point), "dp_critical": choking / BAR},
        checks=[cautions.choked("4.2", point.dp, choking)] if point.choked else [],
        points=[
            *steps,
            step(f"r = max(p2/p1, {1 - critical_drop:.2f})", 1 - min(drop, critical_drop)),
            step("ψ = √(1.3/0.3·(r^(2/1.3) − r^(2.3/1.3)))", _outflow(drop, critical_drop)),
            step("Kv", point.kv, "m3/h"),
            step("w = Kv·848.3/k·ψ", values["w"], "kg/h"),
        ],
        plots=[flow_plot({METHOD: equation}, point)],
        interpretations=[EQUATION],
        notes=cautions.no_single_dp(point),
    )


def _outflow(drop: float, critical_drop: float) -> float:
    def psi(r: float) -> float:
        return math.sqrt(1.3 / 0.3 * (math.pow(r, 2 / 1.3) - math.pow(r, 2.3 / 1.3)))

    return min(psi(1 - min(drop, critical_drop)), psi(1 - critical_drop))
