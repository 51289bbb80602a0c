"""Steam (2.3)."""

import math
from dataclasses import dataclass
from typing import Annotated

from lims.standards.limits import at_least, between, significant
from lims.standards.method import Calculation, Output, Result
from lims.standards.sauter import STANDARD, nozzle, scales
from lims.standards.sizing import inputs
from lims.standards.sizing.solving import Law, solve
from lims.standards.sizing.working import COLUMNS, step
from lims.standards.text import Text

_CRITICAL_DROP = 0.45
_OFF_THE_SCALE = Text(
    "The slide rule’s steam scale runs from 1 to 60 bar abs only.",
    "计算尺的水蒸气刻度仅适用于 1～60 bar（绝压）。",
    "L’échelle vapeur du curseur ne va que de 1 à 60 bar abs.",
)
_WET = Text(
    "Steam at {p1} bar abs condenses below its saturation temperature, {ts} °C. "
    "Leave the temperature empty for saturated steam.",
    "{p1} bar（绝压）的水蒸气低于饱和温度 {ts} °C 时会凝结。饱和蒸汽请不填温度。",
    "À {p1} bar abs, la vapeur se condense sous sa température de saturation, {ts} °C. "
    "Laissez la température vide pour la vapeur saturée.",
)


@dataclass(frozen=True, kw_only=True)
class Parameters:
    w: Annotated[float | None, inputs.W] = None
    p1: Annotated[float, scales.P1]
    t1: Annotated[float | None, inputs.STEAM_T1] = None
    dp: Annotated[float | None, scales.DP] = None
    p2: Annotated[float | None, scales.P2] = None
    kv: Annotated[float | None, inputs.KV] = None

    def __post_init__(self) -> None:
        if not between(self.p1, 1, 60):
            raise inputs.refusal("p1", _OFF_THE_SCALE)
        if self.t1 is not None and not at_least(self.t1, ts := saturation(self.p1)):
            raise inputs.refusal("t1", _WET.format(p1=self.p1, ts=Text.figure(significant(ts, 5))))

    @property
    def k(self) -> float:
        ts = saturation(self.p1)
        superheat = 0 if self.t1 is None else self.t1 - ts
        return 1.81 / self.p1 * math.sqrt(273 + ts) * math.sqrt(1 + superheat / 350)


def saturation(p1: float) -> float:
    z = math.log(1000 * p1 / 6.1078)
    return 229.662 * z / (16.85 - z)


def law(given: Parameters) -> Law:
    return nozzle.law(given.k, given.p1, _CRITICAL_DROP)


def calculate(given: Parameters) -> Result:
    equation, ts = law(given), saturation(given.p1)
    point = solve(equation, "w", given.w, scales.differential(given.p1, given.p2, given.dp), given.kv)
    steps = [
        step("ts = 229.662·z/(16.85 − z), z = ln(1000·p1/6.1078)", ts, "°C"),
        step("k = 1.81/p1·√(273 + ts)·√(1 + (t1 − ts)/350)", given.k),
    ]
    return nozzle.result(equation, point, {"ts": ts, "k": given.k, "w": point.flow}, steps)


DECLARATION = Calculation(
    name="sauter.steam",
    standard=STANDARD,
    title=Text("Slide rule: steam", "计算尺：水蒸气", "Curseur : vapeur d’eau"),
    summary=inputs.SOLVES,
    clauses=("2.3", "4.2"),
    parameters=Parameters,
    calculate=calculate,
    values={
        **nozzle.OUTPUTS,
        "ts": Output(Text("Saturation temperature", "饱和温度", "Température de saturation"), "°C", 4),
    },
    points=COLUMNS,
    interpretations=(nozzle.EQUATION,),
)
