"""Gases and vapours (2.4)."""

import math
from dataclasses import dataclass, replace
from typing import Annotated

from lims.standards.columns import T1
from lims.standards.fields import Number, Quantity
from lims.standards.method import Calculation, Output, Result
from lims.standards.needs import needed
from lims.standards.physics import fluids
from lims.standards.sauter import STANDARD, nozzle, scales
from lims.standards.sizing import inputs
from lims.standards.sizing.solving import Law, solve
from lims.standards.sizing.working import COLUMNS, step
from lims.standards.text import Text

_CRITICAL_DROP = 0.47
_NORMAL_DENSITY = Number(
    Text("Normal density", "标准状态密度", "Masse volumique normale"),
    Quantity.DENSITY,
    "kg/m3",
    help=Text("At 0 °C and 101.325 kPa.", "0 °C、101.325 kPa 下。", "À 0 °C et 101,325 kPa."),
    above=0,
)


@dataclass(frozen=True, kw_only=True)
class Parameters:
    medium: Annotated[str | None, fluids.GAS] = None
    normal_density: Annotated[float | None, _NORMAL_DENSITY] = None
    w: Annotated[float | None, inputs.W] = None
    q: Annotated[float | None, inputs.QN] = None
    p1: Annotated[float, scales.P1]
    t1: Annotated[float, replace(T1, above=-273)]
    dp: Annotated[float | None, scales.DP] = None
    p2: Annotated[float | None, scales.P2] = None
    kv: Annotated[float | None, inputs.KV] = None

    def __post_init__(self) -> None:
        if self.medium:
            fluids.gas(self.medium, self.p1 * scales.BAR, self.t1)

    @property
    def rho(self) -> float:
        named = fluids.normal_density(self.medium) if self.medium else None
        return needed(inputs.NAME_OR_GIVE, normal_density=self.normal_density or named)[0]

    @property
    def k(self) -> float:
        return 27 / self.p1 * math.sqrt((273 + self.t1) / (273 * self.rho))


def law(given: Parameters) -> Law:
    if given.q is None:
        return nozzle.law(given.k, given.p1, _CRITICAL_DROP)
    return nozzle.law(given.k, given.p1, _CRITICAL_DROP, given.rho, "Nm3/h")


def calculate(given: Parameters) -> Result:
    name, flow = inputs.one_flow(w=given.w, q=given.q)
    equation = law(given)
    point = solve(equation, name, flow, scales.differential(given.p1, given.p2, given.dp), given.kv)
    w = point.flow * (given.rho if name == "q" else 1)
    steps = [step("ρ0", given.rho, "kg/Nm3"), step("k = 27/p1·√((273 + t1)/(273·ρ0))", given.k)]
    return nozzle.result(equation, point, {"k": given.k, "w": w, "q": w / given.rho}, steps)


DECLARATION = Calculation(
    name="sauter.gas",
    standard=STANDARD,
    title=Text("Slide rule: gas", "计算尺：气体", "Curseur : gaz"),
    summary=inputs.SOLVES,
    clauses=("2.4", "4.2"),
    parameters=Parameters,
    calculate=calculate,
    values={**nozzle.OUTPUTS, "q": Output(inputs.QN.label, "Nm3/h")},
    points=COLUMNS,
    interpretations=(nozzle.EQUATION,),
)
