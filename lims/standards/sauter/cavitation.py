"""The differential at which a liquid begins to cavitate (4.1)."""

from dataclasses import dataclass, replace
from typing import Annotated

from lims.standards.columns import T1
from lims.standards.limits import at_most
from lims.standards.method import Calculation, Output, Result
from lims.standards.needs import needed
from lims.standards.physics import fluids
from lims.standards.sauter import STANDARD, scales
from lims.standards.sauter.scales import BAR
from lims.standards.sizing import cautions, inputs
from lims.standards.sizing.working import COLUMNS, step
from lims.standards.text import Text

_T1_OR_PV = Text(
    "Give the temperature or the vapour pressure.",
    "请给出温度或饱和蒸汽压力。",
    "Donnez la température ou la pression de vapeur.",
)


@dataclass(frozen=True, kw_only=True)
class Parameters:
    p1: Annotated[float, scales.P1]
    medium: Annotated[str, fluids.LIQUID] = "water"
    t1: Annotated[float | None, T1] = None
    vapour_pressure: Annotated[float | None, replace(inputs.VAPOUR_PRESSURE, unit="bar")] = None
    z: Annotated[float, inputs.CAVITATION_Z] = 0.5
    dp: Annotated[float | None, scales.DP] = None
    p2: Annotated[float | None, scales.P2] = None


def calculate(given: Parameters) -> Result:
    pv = _vapour_pressure(given)
    critical = given.z * (given.p1 - pv)
    dp = scales.differential(given.p1, given.p2, given.dp)
    cavitates = dp is not None and not at_most(dp, critical * BAR)
    return Result(
        values={"dp_critical": critical, "vapour_pressure": pv},
        checks=[cautions.cavitation("4.1", dp, critical * BAR)] if dp and cavitates else [],
        points=[step("pv", pv, "bar"), step(f"Δp,crit = {given.z:g}·(p1 − pv)", critical, "bar")],
    )


def _vapour_pressure(given: Parameters) -> float:
    if given.vapour_pressure is not None:
        inputs.require_liquid(given.p1 * BAR, given.vapour_pressure * BAR)
        return given.vapour_pressure
    [t1] = needed(_T1_OR_PV, t1=given.t1)
    return min(given.p1, (fluids.liquid(given.medium, given.p1 * BAR, t1).vapour_pressure or 0) / BAR)


DECLARATION = Calculation(
    name="sauter.cavitation",
    standard=STANDARD,
    title=Text("Slide rule: cavitation", "计算尺：空化", "Curseur : cavitation"),
    summary=Text(
        "The greatest differential that a liquid takes without cavitating.",
        "液体不发生空化的最大压差。",
        "La plus forte pression différentielle qu’un liquide supporte sans caviter.",
    ),
    clauses=("4.1",),
    parameters=Parameters,
    calculate=calculate,
    values={
        "dp_critical": scales.DP_CRITICAL,
        "vapour_pressure": Output(inputs.VAPOUR_PRESSURE.label, "bar"),
    },
    points=COLUMNS,
)
