"""FR and Fd from readings of flow that is not turbulent, whatever the fluid (9.7, 9.8)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Annotated

from lims.standards import control_valve as valve
from lims.standards.checks import Check, Status, holds, within
from lims.standards.choking import MEASURED
from lims.standards.columns import DENSITY, TRAVEL
from lims.standards.fields import Number, Quantity
from lims.standards.iec60534_2_3.by_travel import READING_OUTPUTS, TRAVEL_OUTPUT
from lims.standards.iec60534_2_3.coefficient import REYNOLDS
from lims.standards.iec60534_2_3.conditions import counted, each
from lims.standards.iec60534_2_3.gases import GasReading, ViscousGasRun
from lims.standards.iec60534_2_3.inputs import FL_FLOW_CHANGE, FULL, KV, Reading, Run
from lims.standards.iec60534_2_3.recovery import bounded_with_fl
from lims.standards.limits import at_least, at_most
from lims.standards.method import Interpretation, Output, Result
from lims.standards.physics import liquid, viscous, water
from lims.standards.plots import Plot, Series
from lims.standards.repeats import mean_of_repeats
from lims.standards.set_points import PERCENT
from lims.standards.text import Text

N26 = 1.28e7
N31 = 2.1e4
LAMINAR_REV = 100

FR = Text("Reynolds number factor FR", "雷诺数系数 FR", "Facteur du nombre de Reynolds FR")
FR_VALUES = {"fr_min": Output(Text("Least FR", "最小 FR", "Plus petit FR"))}
FR_POINTS = {
    **TRAVEL_OUTPUT,
    "dp": READING_OUTPUTS["dp"],
    "reynolds": Output(Text.same("Rev"), diagnostic=True),
    "fr": Output(Text.same("FR")),
}
FD_VALUES = {"fd": Output(valve.FD.label)}
FD_POINTS = {**FR_POINTS, "laminar_fd": Output(Text("Fd, if laminar", "层流时的 Fd", "Fd, si laminaire"))}
INVERSE_OF_FR = Interpretation(
    "9.8",
    Text(
        "Both equations for Fd are the inverse of the laminar FR of IEC 60534-2-1.",
        "Fd 的两个公式均取 IEC 60534-2-1 层流 FR 公式的反函数。",
        "Les deux équations de Fd sont l’inverse du FR laminaire de la CEI 60534-2-1.",
    ),
    Text(
        "Our copy scrambles them. These forms give back its constants N26 and N31 within 2.5 %.",
        "所据文本的两式有缺损；按此形式可得到其常数 N26 和 N31，相差不超过 2.5%。",
        "Notre copie les brouille. Ces formes redonnent ses constantes N26 et N31 à 2,5 % près.",
    ),
)

_VISCOSITY = Number(
    Text("Kinematic viscosity", "运动黏度", "Viscosité cinématique"), Quantity.VISCOSITY, "mm2/s", above=0
)
_LAMINAR = Text("Laminar readings", "层流读数个数", "Relevés laminaires")
_GO_LAMINAR = Text(
    "Flow is laminar where FR < 0.26 or Rev < 100: lower the differential, or raise the viscosity.",
    "FR < 0.26 或 Rev < 100 时为层流：应减小压差或提高黏度。",
    "L’écoulement est laminaire si FR < 0,26 ou Rev < 100 : réduisez Δp, ou augmentez la viscosité.",
)
_CONSTANT = Text(
    "Departure of √Rev/FR from its mean", "√Rev/FR 与平均值的偏差", "Écart de √Rev/FR à sa moyenne"
)


@dataclass(frozen=True, kw_only=True)
class Valve(Run):
    kv: Annotated[float, KV]
    fl: Annotated[float, valve.FL]
    size: Annotated[float, valve.SIZE]


@dataclass(frozen=True, kw_only=True)
class UnknownStyle(Valve):
    rated_kv: Annotated[float | None, valve.RATED_KV] = None  # picks the equation at part travel
    fl_flow_change: Annotated[float | None, FL_FLOW_CHANGE] = None


@dataclass(frozen=True, kw_only=True)
class LiquidRun(Run):
    density: Annotated[float, DENSITY]
    viscosity: Annotated[float, _VISCOSITY]


@dataclass(frozen=True, kw_only=True)
class Flow(Reading):
    """A reading with `q` as the volume at the inlet."""

    viscosity: float  # m2/s, at the inlet
    fr: float

    def reynolds(self, kv: float, given: Valve, fd: float) -> float:
        return viscous.reynolds(self.q, self.viscosity, kv, given.fl, fd, given.size)


def liquid_flows(readings: Sequence[Reading], run: LiquidRun, kv: float) -> list[Flow]:
    gravity = run.density / water.REFERENCE_DENSITY
    return [
        Flow(**vars(r), viscosity=run.viscosity * 1e-6, fr=r.q / liquid.flow(kv, r.dp, gravity))
        for r in readings
    ]


def gas_flows(readings: Sequence[GasReading], run: ViscousGasRun, kv: float) -> list[Flow]:
    return [
        Flow(**vars(r) | {"q": r.inlet_volume}, viscosity=run.inlet_viscosity(r), fr=run.apparent_kv(r) / kv)
        for r in readings
    ]


def is_laminar(fr: float, reynolds: float) -> bool:
    return not (at_least(fr, 0.26) and at_least(reynolds, LAMINAR_REV))


def reynolds_factors(flows: Sequence[Flow], kv: float, given: Valve, fd: float) -> Result:
    measured = [(flow.reynolds(kv, given, fd), flow.fr) for flow in flows]
    return Result(
        values={"fr_min": min(flow.fr for flow in flows)},
        points=[
            {"dp": f.dp, "reynolds": rev, "fr": fr} for f, (rev, fr) in zip(flows, measured, strict=True)
        ],
        plots=[
            Plot(
                title=FR,
                x_label=REYNOLDS,
                y_label=Text.same("FR"),
                series=[Series(MEASURED, sorted(measured))],
                log_x=True,
            )
        ],
    )


def style_modifier(flows: Sequence[Flow], travel: float | None, given: UnknownStyle) -> Result:
    is_rated = travel in (None, FULL)
    rated_kv = given.kv if is_rated else given.rated_kv or given.kv
    own = {flow: _own_fd(flow, given, rated_kv) for flow in flows}
    laminar = [flow for flow in flows if is_laminar(flow.fr, flow.reynolds(given.kv, given, own[flow]))]
    checks = [counted("9.8", _LAMINAR, len(laminar), 3, _GO_LAMINAR)]
    if travel is not None:
        found, required = PERCENT.format(number=travel), PERCENT.format(number=FULL)
        checks.append(
            holds("9.8", TRAVEL.label, is_rated, found=found, required=required, otherwise=Status.DEVIATION)
        )
    if not laminar:
        return Result(
            checks=checks, points=[{"dp": f.dp, "fr": f.fr} for f in flows], interpretations=[INVERSE_OF_FR]
        )

    fd = mean_of_repeats(own[flow] for flow in laminar)
    ratios = {flow: math.sqrt(flow.reynolds(given.kv, given, fd)) / flow.fr for flow in laminar}

    def constant(flow: Flow) -> Check:
        departure = (ratios[flow] / fmean(map(ratios.__getitem__, laminar)) - 1) * 100
        return within("8.6", _CONSTANT, departure, "%", low=-5, high=5, otherwise=Status.INVALID)

    series = reynolds_factors(flows, given.kv, given, fd)
    result = replace(
        series,
        values={"fd": fd},
        checks=[*checks, *each(laminar, constant)],
        points=[
            {**point, "laminar_fd": own[flow] if flow in ratios else None}
            for flow, point in zip(flows, series.points, strict=True)
        ],
        interpretations=[INVERSE_OF_FR],
    )
    return bounded_with_fl(result, "fd", given.fl_flow_change)


def _own_fd(flow: Flow, given: Valve, rated_kv: float) -> float:
    kv, fl, d = given.kv, given.fl, given.size
    common = flow.viscosity * (flow.fr * fl) ** 2 * math.sqrt(kv * fl) / flow.q
    if at_most(rated_kv / d**2, 0.016 * viscous.N18):
        return N31 * common / (1 + viscous.N32 * math.pow(kv / d**2, 2 / 3))
    return N26 * common * (kv / d**2) ** 2 / math.pow(fl**2 * kv**2 / (viscous.N2 * d**4) + 1, 0.25)
