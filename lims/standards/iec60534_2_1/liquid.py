"""A liquid, with choking, reducers and viscosity."""

import math
from dataclasses import dataclass
from typing import Annotated

from lims.standards import control_valve as valve
from lims.standards.columns import DENSITY, DP, P1, P2, T1
from lims.standards.iec60534_2_1 import METHOD, STANDARD, piping
from lims.standards.method import Calculation, Output, Result
from lims.standards.needs import needed
from lims.standards.physics import fluids, liquid, water
from lims.standards.physics.reducers import LINE_SIZED
from lims.standards.sizing import cautions, inputs, viscosity
from lims.standards.sizing.solving import Law, least, solve
from lims.standards.sizing.working import COLUMNS, flow_plot, step
from lims.standards.text import Text

_UNDER_PV = Text(
    "The critical pressure cannot be less than the vapour pressure.",
    "临界压力不能小于饱和蒸汽压力。",
    "La pression critique ne peut être inférieure à la pression de vapeur.",
)


@dataclass(frozen=True, kw_only=True)
class _Duty:
    q: Annotated[float | None, inputs.Q] = None
    w: Annotated[float | None, inputs.W] = None
    p1: Annotated[float, P1]
    p2: Annotated[float | None, P2] = None
    dp: Annotated[float | None, DP] = None
    kv: Annotated[float | None, inputs.KV] = None
    medium: Annotated[str | None, fluids.LIQUID] = None
    t1: Annotated[float | None, T1] = None
    density: Annotated[float | None, DENSITY] = None
    vapour_pressure: Annotated[float | None, inputs.VAPOUR_PRESSURE] = None
    critical_pressure: Annotated[float | None, inputs.CRITICAL_PRESSURE] = None
    viscosity: Annotated[float | None, inputs.VISCOSITY] = None
    fl: Annotated[float | None, valve.FL] = None
    fd: Annotated[float | None, inputs.FD] = None
    rated_kv: Annotated[float | None, valve.RATED_KV] = None


@dataclass(frozen=True, kw_only=True)
class Parameters(piping.Piping, _Duty):
    flp: Annotated[float | None, piping.FLP] = None


class Equations:
    """A figure that is given replaces the named fluid's."""

    def __init__(self, given: Parameters) -> None:
        self.given, self.reducers = given, given.reducers()
        density, pv, pc = given.density, given.vapour_pressure, given.critical_pressure
        centistokes = given.viscosity
        if given.medium:
            state = fluids.liquid(given.medium, given.p1, *needed(inputs.FOR_NAMED_FLUID, t1=given.t1))
            density, pc = density or state.density, pc or state.critical_pressure
            pv = min(given.p1, state.vapour_pressure or 0) if pv is None else pv
            centistokes = centistokes or (state.viscosity and state.viscosity / inputs.CENTISTOKES)
        self.density, self.pv, pc = needed(
            inputs.NAME_OR_GIVE, density=density, vapour_pressure=pv, critical_pressure=pc
        )
        inputs.require_liquid(given.p1, self.pv)
        if pc < self.pv:
            raise inputs.refusal("critical_pressure", _UNDER_PV)
        if given.fp and self.reducers is LINE_SIZED:
            needed(piping.WITH_MEASURED_FP, flp=given.flp)
        [self.fl] = needed(piping.NO_DEFAULT, fl=given.fl or given.flp)
        self.gravity = self.density / water.REFERENCE_DENSITY
        self.ff = 0.96 - 0.28 * math.sqrt(self.pv / pc)
        self.friction = viscosity.Friction.known(centistokes, given.fl, given.fd, given.size, given.rated_kv)

    def fp(self, kv: float) -> float:
        return self.given.fp or self.reducers.fp(kv)

    def flp(self, kv: float) -> float:
        return self.given.flp or self.reducers.flp(kv, self.fl)

    def turbulent_choking(self, kv: float) -> float:
        return liquid.choking_dp(self.flp(kv) / self.fp(kv), self.given.p1, self.ff, self.pv)

    def fr(self, kv: float, dp: float) -> float:
        return self.friction.factor(liquid.flow(kv, dp, self.gravity), kv) if self.friction else 1.0

    def turbulent_flow(self, kv: float, dp: float) -> float:
        return liquid.flow(self.fp(kv) * kv, min(dp, self.turbulent_choking(kv)), self.gravity)

    def flow(self, kv: float, dp: float) -> float:
        turbulent, fr = self.turbulent_flow(kv, dp), self.fr(kv, dp)
        return turbulent if fr == 1 else min(turbulent, fr * liquid.flow(kv, dp, self.gravity))

    def choking(self, kv: float) -> float:
        """Friction holds a viscous flow back, so that it reaches the choked flow later, or never."""
        start, p1 = self.turbulent_choking(kv), self.given.p1
        most = self.turbulent_flow(kv, start)
        if start >= p1 or self.flow(kv, start) >= most:
            return start
        return (
            least(lambda dp: self.flow(kv, dp) >= most, start, p1) if self.flow(kv, p1) >= most else math.inf
        )

    def law(self) -> Law:
        greatest = math.inf if self.given.fp else self.reducers.greatest_kv
        return Law(flow=self.flow, unit="m3/h", choking=self.choking, p1=self.given.p1, greatest_kv=greatest)


def law(given: Parameters) -> Law:
    return Equations(given).law()


def calculate(given: Parameters) -> Result:
    found = Equations(given)
    name, flow = inputs.one_flow(q=given.q, w=given.w and given.w / found.density)
    point = solve(found.law(), name, flow, inputs.differential(given.p1, given.p2, given.dp), given.kv)
    kv, dp = point.kv, point.dp
    choking = found.turbulent_choking(kv)
    values = {"q": point.flow, "w": point.flow * found.density, **piping.values_of(point, given.p1)}
    values |= {"dp_choked": choking, "ff": found.ff, "fp": found.fp(kv), "flp": found.flp(kv)}
    estimated = not given.flp and found.reducers is not LINE_SIZED
    steps = [
        step("G = ρ/999.1", found.gravity),
        step("pv", found.pv, "kPa"),
        step("FF = 0.96 − 0.28·√(pv/pc)", found.ff),
        *given.fp_steps(kv),
        step("FLP = FL/√(1 + FL²·ζi/N2·(Kv/d²)²)" if estimated else "FLP", found.flp(kv)),
        step("Δpc = (FLP/FP)²·(p1 − FF·pv)", choking, "kPa"),
        step("Δp", dp, "kPa"),
        step("Kv", kv, "m3/h"),
    ]

    checks = [cautions.choked("FL", dp, choking)] if point.choked else []
    if given.p1 - dp <= found.pv:
        checks.append(cautions.flashing("FL", given.p1 - dp, found.pv))
    elif point.choked:
        checks.append(cautions.cavitation("FL", dp, choking))
    fr = found.fr(kv, dp)
    if found.friction:
        reynolds = found.friction.reynolds(point.flow, kv)
        values |= {"reynolds": reynolds, "fr": fr}
        steps += viscosity.steps(reynolds, fr)
        checks += [cautions.viscous("FR", reynolds, fr)] if fr < 1 else []
    elif given.viscosity:
        checks.append(cautions.uncorrected("FR", given.viscosity))
    by_friction = found.flow(kv, dp) < found.turbulent_flow(kv, dp)
    equation = "q = N1·FR·Kv·√(Δp/G)" if by_friction else "q = N1·FP·Kv·√(min(Δp, Δpc)/G)"
    return Result(
        values=values,
        checks=checks,
        points=[*steps, step(equation, found.flow(kv, dp), "m3/h")],
        plots=[flow_plot({METHOD: found.law()}, point)],
        interpretations=[viscosity.AT_MOST_TURBULENT] if fr < 1 and not by_friction else [],
        notes=[*cautions.no_single_dp(point), *given.accuracy_notes(kv)],
    )


DECLARATION = Calculation(
    name="iec60534-2-1.liquid",
    standard=STANDARD,
    title=Text("Sizing for a liquid", "液体选型计算", "Dimensionnement pour un liquide"),
    summary=inputs.SOLVES,
    clauses=("FP", "FL", "FR"),
    parameters=Parameters,
    calculate=calculate,
    values={
        "q": Output(inputs.Q.label, "m3/h", 4),
        "w": Output(inputs.W.label, "kg/h", 4),
        **piping.OUTPUTS,
        "ff": Output(Text.same("FF")),
        "flp": Output(Text.same("FLP")),
        **viscosity.OUTPUTS,
    },
    points=COLUMNS,
    interpretations=(viscosity.AT_MOST_TURBULENT,),
)
