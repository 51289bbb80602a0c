"""The liquid critical pressure ratio factor FF (8.4, 9.6)."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Any

from lims.standards import choking
from lims.standards import control_valve as valve
from lims.standards.checks import Status
from lims.standards.columns import DENSITY
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Number, Quantity
from lims.standards.iec60534_2_3 import STANDARD, recovery
from lims.standards.iec60534_2_3.by_travel import (
    TRAVEL_OUTPUT,
    reduce_with_kv,
    rows_at_each_travel,
)
from lims.standards.iec60534_2_3.conditions import each, under
from lims.standards.iec60534_2_3.inputs import FL_FLOW_CHANGE, KV, Reading, Run
from lims.standards.method import Method, Output, Result
from lims.standards.physics import liquid, water
from lims.standards.physics.choked_pair import choked_pair
from lims.standards.text import Text

TITLE = Text("Critical pressure ratio factor FF", "临界压力比系数 FF", "Facteur de pression critique FF")

_ABOUT_NINETY = choking.about_ninety("8.4")
_VAPOUR_PRESSURE = Number(
    Text("Vapour pressure", "饱和蒸汽压力", "Pression de vapeur"), Quantity.FLUID_PRESSURE, "kPa", above=0
)
_CRITICAL_PRESSURE = Number(
    Text("Critical pressure", "临界压力", "Pression critique"),
    Quantity.FLUID_PRESSURE,
    "kPa",
    help=Text(
        "To compare with the estimate for a pure liquid.",
        "用于与纯液体的估算值比较。",
        "Pour comparer à l’estimation d’un corps pur.",
    ),
    above=0,
)
_SUPERCRITICAL = Text(
    "It must be above the vapour pressure.",
    "须高于饱和蒸汽压力。",
    "Elle doit dépasser la pression de vapeur.",
)
_BOILS = Text("The liquid boils at the inlet.", "液体在入口处已汽化。", "Le liquide bout à l’entrée.")
_IMPOSSIBLE = Text(
    "FF lies between 0 and 1. Check Kv, FL and the liquid’s properties.",
    "FF 应在 0 与 1 之间，请核对 Kv、FL 及液体的物性。",
    "FF est compris entre 0 et 1. Vérifiez Kv, FL et les propriétés du liquide.",
)
_ABOVE_VAPOUR = Text(
    "Keep the inlet above the vapour pressure, {pv} kPa abs.",
    "阀前绝对压力须高于饱和蒸汽压力 {pv} kPa。",
    "Gardez l’amont au-dessus de la pression de vapeur, {pv} kPa abs.",
)


@dataclass(frozen=True, kw_only=True)
class Parameters(Run):
    kv: Annotated[float, KV]
    fl: Annotated[float, valve.FL]
    density: Annotated[float, DENSITY]
    vapour_pressure: Annotated[float, _VAPOUR_PRESSURE]
    critical_pressure: Annotated[float | None, _CRITICAL_PRESSURE] = None
    fl_flow_change: Annotated[float | None, FL_FLOW_CHANGE] = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.critical_pressure is not None and self.critical_pressure <= self.vapour_pressure:
            raise InputError(Problem(_SUPERCRITICAL, parameter="critical_pressure"))


def reduce(readings: Sequence[Reading], parameters: Parameters) -> Result:
    return reduce_with_kv(
        readings, parameters, parameters.kv, None, lambda group, *_: _at_one_travel(group, parameters)
    )


def _at_one_travel(readings: Sequence[Reading], given: Parameters) -> Result:
    pair, pv = choked_pair(readings), given.vapour_pressure
    checks = [
        choking.pair_check("8.4", pair),
        *each(readings, lambda r: under("8.4", Text.same("pv/p1"), pv / r.p1, 1, Status.INVALID, _BOILS)),
    ]
    if pair is None:
        return Result(checks=checks, interpretations=[_ABOUT_NINETY])
    top, gravity = pair.first, given.density / water.REFERENCE_DENSITY
    ff = (top.p1 - (top.q / liquid.flow(given.fl * given.kv, 1, gravity)) ** 2) / pv
    values = {"ff": ff, "q_max": top.q}
    if given.critical_pressure:
        values["ff_estimate"] = 0.96 - 0.28 * math.sqrt(pv / given.critical_pressure)
    result = Result(
        values=values,
        checks=[
            *checks,
            choking.choked_check("8.4", pair.flow_change, recovery.CHOKED_WITHIN, Status.INVALID),
        ],
        plots=[choking.plot(readings, top.q, given.kv, gravity)],
        interpretations=[_ABOUT_NINETY],
        notes=[] if 0 < ff <= 1 else [_IMPOSSIBLE],
    )
    return recovery.bounded_with_fl(result, "ff", given.fl_flow_change)


def _advise(parameters: Mapping[str, Any]) -> list[Text]:
    pv = parameters.get("vapour_pressure")
    return [choking.PAIR_ADVICE, *([_ABOVE_VAPOUR.format(pv=pv)] if pv else [])]


DECLARATION = Method(
    name="iec60534-2-3.ff",
    standard=STANDARD,
    title=TITLE,
    summary=Text(
        "With the liquid of interest and a valve of known Kv and FL, take the choked pair as for FL.",
        "用所研究的液体和已知 Kv、FL 的阀门，按测量 FL 的方法测取两次阻塞流读数。",
        "Avec le liquide étudié et une vanne de Kv et FL connus, faites les deux relevés comme pour FL.",
    ),
    clauses=("8.4", "9.6"),
    reading=Reading,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=rows_at_each_travel(2),
    advise=_advise,
    values={
        "ff": Output(TITLE),
        "ff_estimate": Output(
            Text("Estimate for a pure liquid", "纯液体的估算值", "Estimation pour un corps pur")
        ),
        "q_max": recovery.VALUES["q_max"],
    },
    points={**TRAVEL_OUTPUT, "ff": Output(Text.same("FF")), "q_max": recovery.VALUES["q_max"]},
    interpretations=(_ABOUT_NINETY,),
)
