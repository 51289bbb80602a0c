"""A liquid of any density (2.2), with the correction for viscosity (4.3)."""

import math
from dataclasses import dataclass
from typing import Annotated

from lims.standards import control_valve as valve
from lims.standards.checks import Check
from lims.standards.columns import DENSITY, STANDARD_BAROMETER, T1
from lims.standards.fields import Number, Quantity
from lims.standards.method import Calculation, Interpretation, Output, Result
from lims.standards.needs import needed
from lims.standards.physics import fluids
from lims.standards.sauter import METHOD, STANDARD, scales
from lims.standards.sauter.scales import BAR
from lims.standards.sizing import cautions, inputs, viscosity
from lims.standards.sizing.solving import Law, solve
from lims.standards.sizing.working import COLUMNS, flow_plot, step
from lims.standards.text import Text

WATER = 1000  # kg/m3

_FACTOR = Number(
    Text("Viscosity factor", "黏度修正系数", "Facteur de viscosité"),
    Quantity.FACTOR,
    help=Text(
        "If you have read one from the leaflet’s chart. It replaces FR.",
        "若已由说明书的图表查得，则用以代替 FR。",
        "Si vous l’avez lu sur l’abaque de la notice. Il remplace FR.",
    ),
    above=0,
    at_most=1,
)
IEC_FACTOR = Interpretation(
    "4.3",
    Text(
        "The viscosity factor is FR of IEC 60534-2-1, unless one is typed.",
        "未输入黏度修正系数时，采用 IEC 60534-2-1 的 FR。",
        "Le facteur de viscosité est le FR de la CEI 60534-2-1, sauf s’il est saisi.",
    ),
    Text(
        "Our copy of the leaflet has lost its chart.",
        "所据说明书缺少该图表。",
        "L’abaque manque dans notre copie de la notice.",
    ),
)


@dataclass(frozen=True, kw_only=True)
class Parameters:
    q: Annotated[float | None, inputs.Q] = None
    w: Annotated[float | None, inputs.W] = None
    dp: Annotated[float | None, scales.DP] = None
    kv: Annotated[float | None, inputs.KV] = None
    density: Annotated[float | None, DENSITY] = None
    medium: Annotated[str | None, fluids.LIQUID] = None
    t1: Annotated[float | None, T1] = None
    p1: Annotated[float | None, scales.P1] = None
    p2: Annotated[float | None, scales.P2] = None
    viscosity: Annotated[float | None, inputs.VISCOSITY] = None
    viscosity_factor: Annotated[float | None, _FACTOR] = None
    fl: Annotated[float | None, valve.FL] = None
    fd: Annotated[float | None, inputs.FD] = None
    size: Annotated[float | None, valve.SIZE] = None


def law(given: Parameters) -> Law:
    density, friction = _properties(given)

    def flow(kv: float, dp: float) -> float:
        q = _turbulent(kv, dp, density)
        return q * (friction.factor(q, kv) if friction else given.viscosity_factor or 1)

    return Law(flow=flow, unit="m3/h", p1=scales.in_kpa(given.p1) or math.inf)


def calculate(given: Parameters) -> Result:
    density, friction = _properties(given)
    name, flow = inputs.one_flow(q=given.q, w=given.w and given.w / density)
    equation = law(given)
    point = solve(equation, name, flow, scales.differential(given.p1, given.p2, given.dp), given.kv)
    values = {"q": point.flow, "w": point.flow * density, **scales.values_of(point)}
    steps = [step("ρ", density / WATER, "kg/dm3"), step("Δp", point.dp / BAR, "bar")]
    checks: list[Check] = []

    turbulent = _turbulent(point.kv, point.dp, density)
    fr = friction.factor(turbulent, point.kv) if friction else given.viscosity_factor or 1
    if given.viscosity:
        values["relative_reynolds"] = relative = turbulent / point.kv / given.viscosity
        steps.append(step("Re = (1 cSt/ν)·q/(Kv·FR)", relative))
    if friction:
        reynolds = friction.reynolds(point.flow, point.kv)
        values |= {"reynolds": reynolds, "fr": fr}
        steps += viscosity.steps(reynolds, fr)
        checks += [cautions.viscous("4.3", reynolds, fr)] if fr < 1 else []
    elif given.viscosity_factor:
        values["fr"] = fr
        steps.append(step("FR", fr))
    elif given.viscosity:
        checks.append(cautions.uncorrected("4.3", given.viscosity))
    product = "Kv" if fr == 1 else "FR·Kv"
    steps += [step("Kv", point.kv, "m3/h"), step(f"q = {product}·√(Δp/ρ)", point.flow, "m3/h")]
    return Result(
        values=values,
        checks=checks,
        points=steps,
        plots=[flow_plot({METHOD: equation}, point)],
        interpretations=[IEC_FACTOR] if friction and fr < 1 else [],
    )


def _turbulent(kv: float, dp: float, density: float) -> float:
    return kv * math.sqrt(dp / BAR / (density / WATER))


def _properties(given: Parameters) -> tuple[float, viscosity.Friction | None]:
    density, centistokes = given.density, given.viscosity
    if given.medium not in (None, "water") or (given.t1 is not None and (given.medium or not density)):
        name = given.medium or "water"
        [t1] = needed(inputs.FOR_NAMED_FLUID, t1=given.t1)
        # A liquid's density hardly depends on its pressure, so any that keeps it liquid will do.
        p1 = scales.in_kpa(given.p1) or STANDARD_BAROMETER + (fluids.vapour_pressure(name, t1) or 0)
        state = fluids.liquid(name, p1, t1)
        density = density or state.density
        centistokes = centistokes or (state.viscosity and state.viscosity / inputs.CENTISTOKES)
    friction = viscosity.Friction.known(centistokes, given.fl, given.fd, given.size)
    return density or WATER, None if given.viscosity_factor else friction


DECLARATION = Calculation(
    name="sauter.liquid",
    standard=STANDARD,
    title=Text("Slide rule: liquid", "计算尺：液体", "Curseur : liquide"),
    summary=inputs.SOLVES,
    clauses=("2.2", "4.3"),
    parameters=Parameters,
    calculate=calculate,
    values={
        "q": Output(inputs.Q.label, "m3/h"),
        "w": Output(inputs.W.label, "kg/h"),
        **scales.OUTPUTS,
        "relative_reynolds": Output(Text("Relative Reynolds number", "相对雷诺数", "Reynolds relatif")),
        **viscosity.OUTPUTS,
    },
    points=COLUMNS,
    interpretations=(IEC_FACTOR,),
)
