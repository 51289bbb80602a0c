"""The Reynolds number factor FR with a gas (10.4, 11.6)."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any

from lims.standards import control_valve as valve
from lims.standards.advice import rounded
from lims.standards.fields import CurvePoints
from lims.standards.iec60534_2_3 import STANDARD, non_turbulent
from lims.standards.iec60534_2_3.by_travel import reduce_with_kv, rows_at_each_travel
from lims.standards.iec60534_2_3.gases import GasReading, ViscousGasRun
from lims.standards.iec60534_2_3.inputs import KV_CURVE
from lims.standards.method import Method, Result
from lims.standards.text import Text

_LEAST_P1 = Text(
    "Keep the inlet at 200 kPa abs or more.",
    "阀前绝对压力不宜低于 200 kPa。",
    "Gardez au moins 200 kPa abs en amont.",
)
_EXPECT = Text(
    "Expect flow that is not turbulent under {p1} kPa abs at the inlet.",
    "阀前绝对压力低于 {p1} kPa 时，预计为非紊流。",
    "Attendez un écoulement non turbulent sous {p1} kPa abs en amont.",
)


@dataclass(frozen=True, kw_only=True)
class Parameters(ViscousGasRun, non_turbulent.Valve):
    fd: Annotated[float, valve.FD]
    kv_curve: Annotated[CurvePoints | None, KV_CURVE] = None


def reduce(readings: Sequence[GasReading], given: Parameters) -> Result:
    def at_one_travel(group: Sequence[GasReading], travel: float | None, kv: float) -> Result:
        result = non_turbulent.reynolds_factors(
            non_turbulent.gas_flows(group, given, kv), kv, given, given.fd
        )
        return replace(result, checks=given.gas_checks(), notes=given.viscosity_notes())

    return reduce_with_kv(readings, given, given.kv, given.kv_curve, at_one_travel)


def advise(parameters: Mapping[str, Any]) -> list[Text]:
    kv, fl, fd = (parameters.get(name) for name in ("kv", "fl", "fd"))
    if not (kv and fl and fd):
        return [_LEAST_P1]
    return [_EXPECT.format(p1=rounded(3.5 / (fd * math.sqrt(kv * fl)))), _LEAST_P1]


DECLARATION = Method(
    name="iec60534-2-3.fr-gas",
    standard=STANDARD,
    title=Text("Reynolds number factor FR, with a gas", "雷诺数系数 FR（气体）", "Facteur FR, avec un gaz"),
    summary=Text(
        "For very small trim. Vary the inlet pressure so that the flow of gas leaves the turbulent range.",
        "用于极小的阀内件。改变阀前压力，使气体流动脱离紊流范围。",
        "Pour de très petits passages. Faites varier la pression amont pour quitter le régime turbulent.",
    ),
    clauses=("10.4", "11.6"),
    reading=GasReading,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=rows_at_each_travel(8),
    advise=advise,
    values=non_turbulent.FR_VALUES,
    points=non_turbulent.FR_POINTS,
)
