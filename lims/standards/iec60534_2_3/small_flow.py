"""The flow coefficient of small-flow trim (10.6, 11.8)."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from lims.standards.advice import expected_kv, rounded
from lims.standards.checks import Check, Status, within
from lims.standards.iec60534_2_3 import STANDARD, coefficient
from lims.standards.iec60534_2_3.by_travel import (
    P1_OUTPUT,
    planned_travels,
    reduce_by_travel,
    rows_at_each_travel,
)
from lims.standards.iec60534_2_3.conditions import counted, each, under
from lims.standards.iec60534_2_3.gases import N22, GasReading, GasRun
from lims.standards.method import Interpretation, Method, Result
from lims.standards.physics import gas
from lims.standards.repeats import mean_of_repeats
from lims.standards.text import Text

_N21 = Interpretation(
    "10.6",
    Text(
        "The least inlet pressure is 13/(Fd·√(C·FL)) kPa.",
        "最低阀前压力为 13/(Fd·√(C·FL)) kPa。",
        "La pression amont minimale est 13/(Fd·√(C·FL)) kPa.",
    ),
    Text(
        "Table 3 gives N21 as 0.13 for bar but 0.0013 for kPa. Only the first reaches Rev 10 000.",
        "表 3 的 N21 以 bar 计为 0.13，以 kPa 计却为 0.0013；仅前者可使 Rev 达到 10 000。",
        "Le tableau 3 donne N21 = 0,13 en bar mais 0,0013 en kPa. Seul le premier atteint Rev 10 000.",
    ),
)
_UNCONFIRMED = Interpretation(
    "11.8",
    Text(
        "Kv is Q/N22·√(M·T1/(0.75·p1·Δp)). The place of the 0.75 is unconfirmed.",
        "Kv = Q/N22·√(M·T1/(0.75·p1·Δp))，其中 0.75 的位置未经核实。",
        "Kv vaut Q/N22·√(M·T1/(0,75·p1·Δp)). La place du 0,75 n’est pas confirmée.",
    ),
    Text(
        "The equation is scrambled in our copy, and no clean copy was at hand.",
        "所据文本的该公式有缺损，且无完好文本可供核对。",
        "L’équation est brouillée dans notre copie, et aucune copie nette n’était disponible.",
    ),
)
_READINGS = Text("Readings", "读数个数", "Relevés")
_ANNEX_D = Text(
    "Flow may not be turbulent. Annex D has other methods.",
    "可能未达到紊流，附录 D 给出了其他方法。",
    "L’écoulement peut ne pas être turbulent : voyez l’annexe D.",
)
_TOO_LARGE = Text(
    "Use the ordinary test of 8.1 or 10.1.",
    "应采用 8.1 或 10.1 的常规试验。",
    "Faites l’essai ordinaire de 8.1 ou 10.1.",
)
_OUTLET = Text(
    "Keep the outlet under 30 % of the absolute inlet pressure.",
    "阀后压力应低于阀前绝对压力的 30%。",
    "Gardez la pression aval sous 30 % de la pression amont absolue.",
)
_SET_POINT = Text(
    "At {travel} % travel, keep the inlet at {p1} kPa abs or more; there, Δp {dp} kPa gives {q} Nm³/h.",
    "{travel}% 行程时阀前绝对压力应不低于 {p1} kPa；此时压差 {dp} kPa 的流量为 {q} Nm³/h。",
    "À {travel} % de course, gardez au moins {p1} kPa abs en amont ; Δp {dp} kPa y donne {q} Nm³/h.",
)


@dataclass(frozen=True, kw_only=True)
class Parameters(coefficient.Declared, GasRun):
    pass


def reduce(readings: Sequence[GasReading], parameters: Parameters) -> Result:
    result = reduce_by_travel(readings, parameters, lambda group, travel: _at_one_travel(group, parameters))
    return coefficient.completed(result, parameters)


def _at_one_travel(readings: Sequence[GasReading], given: Parameters) -> Result:
    kvs = [r.q / _flow_per_kv(r.p1, r.dp, r.kelvin, given.m) for r in readings]
    kv = mean_of_repeats(kvs)

    def inlet(r: GasReading) -> Check:
        least = _least_p1(kv, given.fl, given.fd)
        return within(
            "10.6", P1_OUTPUT.label, r.p1, "kPa", low=least, otherwise=Status.DEVIATION, advice=_ANNEX_D
        )

    return Result(
        values=coefficient.coefficients(kv),
        points=[{"spread": max(((one / kv - 1) * 100 for one in kvs), key=abs)}],
        checks=[
            counted("10.6", _READINGS, len(readings), 3),
            *each(
                readings, lambda r: under("10.6", Text.same("p2/p1"), 1 - r.x, 0.3, Status.INVALID, _OUTLET)
            ),
            *each(readings, inlet),
            under("10.6", Text.same("Kv"), kv, 0.043, Status.DEVIATION, _TOO_LARGE),
            *given.gas_checks(),
        ],
        interpretations=[_UNCONFIRMED, _N21],
    )


def _flow_per_kv(p1: float, dp: float, kelvin: float, molar_mass: float) -> float:
    return N22 * math.sqrt(0.75 * p1 * dp / (molar_mass * kelvin))


def _least_p1(kv: float, fl: float, fd: float) -> float:
    return 13 / (fd * math.sqrt(kv * fl))


def _advise(parameters: Mapping[str, Any]) -> list[Text]:
    fl, fd, advice = parameters.get("fl"), parameters.get("fd"), [_OUTLET]
    for travel in planned_travels(parameters):
        if fl and fd and (kv := expected_kv(parameters, travel)):
            # From 410 kPa, a quarter of the inlet pressure is still above the atmosphere.
            p1 = math.ceil(max(_least_p1(kv, fl, fd), 410))
            q = kv * _flow_per_kv(p1, 0.75 * p1, 293.15, parameters.get("molar_mass") or gas.AIR.molar_mass)
            advice.append(_SET_POINT.format(travel=travel, p1=p1, dp=rounded(0.75 * p1), q=rounded(q)))
    return advice


DECLARATION = Method(
    name="iec60534-2-3.small-flow",
    standard=STANDARD,
    title=Text(
        "Flow coefficient of small-flow trim",
        "小流量阀内件的流量系数",
        "Coefficient de débit d’un microdébit",
    ),
    summary=Text(
        "For Kv under 0.043. Take three readings with a gas, the outlet under 30 % of the inlet pressure.",
        "用于 Kv 小于 0.043 的阀内件。用气体测量三次，阀后压力低于阀前压力的 30%。",
        "Pour un Kv sous 0,043. Faites trois relevés au gaz, l’aval sous 30 % de la pression amont.",
    ),
    clauses=("10.6", "11.8"),
    reading=GasReading,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=rows_at_each_travel(3),
    advise=_advise,
    values=coefficient.VALUES,
    points=coefficient.POINTS,
    interpretations=(_UNCONFIRMED, _N21),
)
