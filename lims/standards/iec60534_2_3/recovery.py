"""What the short and the long test of FL share, and what a lower bound does to results that use it."""

from dataclasses import replace

from lims.standards import choking
from lims.standards import control_valve as valve
from lims.standards.checks import Check, Status
from lims.standards.iec60534_2_3.inputs import WaterReading
from lims.standards.limits import at_most
from lims.standards.method import Output, Reported, Result
from lims.standards.physics import liquid, water
from lims.standards.text import Text

CHOKED_WITHIN = 2  # %

FLP = Text(
    "Combined recovery and piping factor FLP", "压力恢复与管道几何形状复合系数 FLP", "Facteur combiné FLP"
)
VALUES = {
    "fl": Output(valve.FL.label),
    "flp": Output(FLP),
    "q_max": Output(choking.Q_MAX, "m3/h", 4),
    "flow_change": Output(choking.CHANGE, "%", 2, diagnostic=True),
}
POINTS = {"fl": Output(Text.same("FL")), "flp": Output(Text.same("FLP"))}

_ONLY_A_BOUND = Text(
    "The flow is not shown to be choked, so the result is a lower bound. Repeat at a higher inlet pressure, "
    "or confirm in the reason that the rig has none.",
    "未能证明已达到阻塞流，结果仅为下限。应提高阀前压力重新试验，或在偏离理由中确认装置已无更高压力。",
    "L’engorgement n’est pas démontré : le résultat est une borne inférieure. Recommencez à une pression "
    "amont plus élevée, ou confirmez dans le motif que le banc n’en a pas.",
)
_FROM_A_BOUND = Text(
    "The FL used is only a lower bound, so this result is one too.",
    "所用 FL 仅为下限，故本结果也仅为下限。",
    "Le FL utilisé n’est qu’une borne inférieure : ce résultat en est une aussi.",
)


def recovery(
    top: WaterReading, q_max: float, kv: float, flow_change: float, fittings: bool
) -> tuple[dict[str, float | Reported], Check, list[Text]]:
    """The values, the check that flow was choked, and the notes. `top` has the greatest differential."""
    fl = liquid.recovery_factor(q_max, kv, top.p1, water.FF, water.vapour_pressure(top.t1), top.gravity)
    choked = choking.choked_check("8.2.3", flow_change, CHOKED_WITHIN, Status.DEVIATION, _ONLY_A_BOUND)
    factor = fl if choked.met else Reported.lower_bound(fl)
    values = {"flp" if fittings else "fl": factor, "q_max": q_max, "flow_change": flow_change}
    return values, choked, [] if fittings or at_most(fl, 1) else [choking.OVER_ONE]


def bounded_with_fl(result: Result, name: str, fl_flow_change: float | None) -> Result:
    """For a value that rises with FL."""
    value = result.values.get(name)
    if fl_flow_change is None or at_most(abs(fl_flow_change), CHOKED_WITHIN) or not isinstance(value, float):
        return result
    values = {**result.values, name: Reported.lower_bound(value)}
    return replace(result, values=values, notes=[*result.notes, _FROM_A_BOUND])
