"""A gas or a vapour in turbulent flow, with choking and reducers."""

import math
from dataclasses import dataclass
from typing import Annotated

from lims.standards import control_valve as valve
from lims.standards.columns import DP, P1, P2
from lims.standards.iec60534_2_1 import METHOD, STANDARD, piping
from lims.standards.method import Calculation, Output, Result
from lims.standards.needs import needed
from lims.standards.physics import fluids, gas
from lims.standards.physics.reducers import LINE_SIZED
from lims.standards.physics.water import ZERO_CELSIUS
from lims.standards.sizing import cautions, inputs
from lims.standards.sizing.solving import Law, solve
from lims.standards.sizing.working import COLUMNS, flow_plot, step
from lims.standards.text import Text

_GAS_CONSTANT = 8.314462618  # kJ/(kmol·K)
_IDEAL = Text(
    "Z was not given, so the gas is taken as ideal: Z = 1.",
    "未给出 Z，按理想气体计：Z = 1。",
    "Faute de Z, le gaz est pris parfait : Z = 1.",
)
_GAS_NEEDS_T1 = Text("A gas needs it.", "气体须给出此项。", "Un gaz la demande.")


@dataclass(frozen=True, kw_only=True)
class _Duty:
    q: Annotated[float | None, inputs.QN] = None
    w: Annotated[float | None, inputs.W] = None
    p1: Annotated[float, P1]
    p2: Annotated[float | None, P2] = None
    dp: Annotated[float | None, DP] = None
    kv: Annotated[float | None, inputs.KV] = None
    medium: Annotated[str | None, fluids.GAS] = None
    t1: Annotated[float | None, inputs.STEAM_T1] = None
    molar_mass: Annotated[float | None, inputs.MOLAR_MASS] = None
    gamma: Annotated[float | None, inputs.GAMMA] = None
    z: Annotated[float | None, inputs.Z] = None
    xt: Annotated[float | None, valve.XT] = None


@dataclass(frozen=True, kw_only=True)
class Parameters(piping.Piping, _Duty):
    xtp: Annotated[float | None, piping.XTP] = None


class Equations:
    """A figure that is given replaces the named fluid's."""

    def __init__(self, given: Parameters) -> None:
        self.given, self.reducers = given, given.reducers()
        molar_mass, gamma, z, t1 = given.molar_mass, given.gamma, given.z, given.t1
        if given.medium and (t1 is not None or given.medium == "steam"):
            state = fluids.gas(given.medium, given.p1, t1)
            molar_mass, gamma = molar_mass or state.molar_mass, gamma or state.kappa
            z, t1 = z or state.z, state.t
        [self.t1] = needed(_GAS_NEEDS_T1, t1=t1)
        self.gas = gas.Gas(*needed(inputs.NAME_OR_GIVE, molar_mass=molar_mass, gamma=gamma))
        self.z = z or 1.0
        if given.fp and self.reducers is LINE_SIZED:
            needed(piping.WITH_MEASURED_FP, xtp=given.xtp)
        [self.xt] = needed(piping.NO_DEFAULT, xt=given.xt or given.xtp)
        self.density = given.p1 * self.gas.molar_mass / (self.z * _GAS_CONSTANT * (self.t1 + ZERO_CELSIUS))
        self.f_gamma = self.gas.gamma / gas.AIR.gamma

    def fp(self, kv: float) -> float:
        return self.given.fp or self.reducers.fp(kv)

    def xtp(self, kv: float) -> float:
        return self.given.xtp or self.reducers.xtp(kv, self.xt, self.given.fp)

    def choking(self, kv: float) -> float:
        return self.f_gamma * self.xtp(kv) * self.given.p1

    def normal_flow(self, kv: float, dp: float) -> float:
        ideal = gas.normal_flow(self.fp(kv) * kv, self.xtp(kv), self.given.p1, dp, self.t1, self.gas)
        return ideal / math.sqrt(self.z)

    def mass_flow(self, kv: float, dp: float) -> float:
        return gas.mass_flow(self.fp(kv) * kv, self.xtp(kv), self.given.p1, dp, self.density, self.gas.gamma)

    def law(self) -> Law:
        by_volume = self.given.q is not None
        return Law(
            flow=self.normal_flow if by_volume else self.mass_flow,
            unit="Nm3/h" if by_volume else "kg/h",
            choking=self.choking,
            p1=self.given.p1,
            greatest_kv=math.inf if self.given.fp else self.reducers.greatest_kv,
        )


def law(given: Parameters) -> Law:
    return Equations(given).law()


def calculate(given: Parameters) -> Result:
    found = Equations(given)
    name, flow = inputs.one_flow(w=given.w, q=given.q)
    point = solve(found.law(), name, flow, inputs.differential(given.p1, given.p2, given.dp), given.kv)
    kv, dp = point.kv, point.dp
    choking = found.choking(kv)
    x = min(dp, choking) / given.p1
    y = 1 - min(dp, choking) / (3 * choking)
    flows = {"q": found.normal_flow(kv, dp), "w": found.mass_flow(kv, dp)}
    if flow is not None:
        # N6 and N9 are rounded, so a flow that is given is restated by its molar mass instead.
        per_normal = found.gas.molar_mass / fluids.MOLAR_VOLUME
        flows = {"q": flow, "w": flow * per_normal} if name == "q" else {"q": flow / per_normal, "w": flow}
    estimated = not given.xtp and found.reducers is not LINE_SIZED
    steps = [
        step("M", found.gas.molar_mass, "kg/kmol"),
        step("Z", found.z),
        step("ρ1 = p1·M/(Z·R·T1)", found.density, "kg/m3"),
        step(f"Fγ = γ/1.4, γ = {found.gas.gamma:.3f}", found.f_gamma),
        *given.fp_steps(kv),
        step("xTP = xT/FP²/(1 + xT·ζi/N5·(Kv/d²)²)" if estimated else "xTP", found.xtp(kv)),
        step("x = min(Δp/p1, Fγ·xTP)", x),
        step("Y = 1 − x/(3·Fγ·xTP)", y),
        step("Kv", kv, "m3/h"),
        step("q = N9·FP·Kv·p1·Y·√(x/(M·T1·Z))", point.flow, "Nm3/h")
        if name == "q"
        else step("w = N6·FP·Kv·Y·√(x·p1·ρ1)", point.flow, "kg/h"),
    ]
    factors = {"dp_choked": choking, "x": x, "y": y, "fp": found.fp(kv), "xtp": found.xtp(kv)}
    ideal = [] if given.z or given.medium else [_IDEAL]
    return Result(
        values={**flows, **piping.values_of(point, given.p1), **factors},
        checks=[cautions.choked("xT", dp, choking)] if point.choked else [],
        points=steps,
        plots=[flow_plot({METHOD: found.law()}, point)],
        notes=[*cautions.no_single_dp(point), *ideal, *given.accuracy_notes(kv)],
    )


DECLARATION = Calculation(
    name="iec60534-2-1.gas",
    standard=STANDARD,
    title=Text(
        "Sizing for a gas or steam", "气体或水蒸气选型计算", "Dimensionnement pour un gaz ou la vapeur"
    ),
    summary=inputs.SOLVES,
    clauses=("FP", "xT"),
    parameters=Parameters,
    calculate=calculate,
    values={
        "q": Output(inputs.QN.label, "Nm3/h", 4),
        "w": Output(inputs.W.label, "kg/h", 4),
        **piping.OUTPUTS,
        "x": Output(Text("Pressure ratio x", "压差比 x", "Rapport de pression x")),
        "y": Output(Text("Expansion factor Y", "膨胀系数 Y", "Facteur de détente Y")),
        "xtp": Output(Text.same("xTP")),
    },
    points=COLUMNS,
)
