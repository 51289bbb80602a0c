"""The flow coefficient and FP with a gas (10.1, 10.3, 11.2, 11.5)."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from lims.standards import advice
from lims.standards.checks import Check, Status, within
from lims.standards.iec60534_2_3 import STANDARD, coefficient
from lims.standards.iec60534_2_3.by_travel import planned_travels, reduce_by_travel, rows_at_each_travel
from lims.standards.iec60534_2_3.conditions import each, three_differentials
from lims.standards.iec60534_2_3.gases import GasReading, ViscousGasRun
from lims.standards.method import Interpretation, Method, Output, Result
from lims.standards.physics import gas, viscous
from lims.standards.text import Text

_DISTINCT = Interpretation(
    "10.1.3",
    Text(
        "Differentials less than 2 % apart count as one.",
        "相差不足 2% 的压差视为同一压差。",
        "Des pressions différentielles à moins de 2 % l’une de l’autre comptent pour une.",
    ),
    Text(
        "The clause sets no spacing, and a pressure need only be measured to 2 %.",
        "条文未规定间隔，而压力的测量精度为 2%。",
        "L’article ne fixe pas d’écart, et une pression n’est mesurée qu’à 2 % près.",
    ),
)
_THREE = Text("three different ones", "三个不同的压差", "trois différentes")
_X = Text("Pressure ratio x", "压差比 x", "Rapport de pression x")
_LOWER_X = Text(
    "Lower the differential, or raise the inlet pressure.",
    "应减小压差或提高阀前压力。",
    "Réduisez Δp, ou augmentez la pression amont.",
)
_INLET = Text(
    "Keep the inlet at 50 times the differential or more. The flows here are for 600 kPa abs and 20 °C.",
    "阀前绝对压力应不小于压差的 50 倍。此处的流量按 600 kPa（绝压）、20 °C 计。",
    "Gardez en amont au moins 50 fois Δp. Les débits donnés ici valent à 600 kPa abs et 20 °C.",
)


@dataclass(frozen=True, kw_only=True)
class Parameters(coefficient.Specimen, ViscousGasRun):
    pass


def reduce(readings: Sequence[GasReading], parameters: Parameters) -> Result:
    result = reduce_by_travel(readings, parameters, lambda group, travel: _at_one_travel(group, parameters))
    return coefficient.completed(result, parameters, is_bare=parameters.is_bare, bare_kv=parameters.bare_kv)


def _at_one_travel(readings: Sequence[GasReading], given: Parameters) -> Result:
    def reynolds(r: GasReading, kv: float) -> float:
        return viscous.reynolds(r.inlet_volume, given.inlet_viscosity(r), kv, given.fl, given.fd, given.size)

    values, point, checks = coefficient.at_one_travel(readings, given, given.yc, reynolds, ("10.1.3", "11.2"))
    return Result(
        values=values,
        points=[point],
        checks=[
            three_differentials("10.1.3", readings, 1.02, _THREE),
            *each(readings, _incompressible),
            *given.gas_checks(),
            *checks,
        ],
        interpretations=[_DISTINCT],
        notes=given.viscosity_notes(),
    )


def _incompressible(reading: GasReading) -> Check:
    return within("10.1.3", _X, reading.x, "", high=0.02, otherwise=Status.INVALID, advice=_LOWER_X)


def _advise(parameters: Mapping[str, Any]) -> list[Text]:
    dps, m = (4, 7, 11), parameters.get("molar_mass") or gas.AIR.molar_mass
    flows = [gas.N9 * math.sqrt(600 * dp / (m * 293.15)) for dp in dps]
    return [
        advice.DIFFERENTIALS.format(dps=advice.figures(dps)),
        _INLET,
        *advice.expected_flows(parameters, planned_travels(parameters), flows, "Nm³/h"),
    ]


DECLARATION = Method(
    name="iec60534-2-3.c-gas",
    standard=STANDARD,
    title=Text("Flow coefficient, with a gas", "流量系数（气体）", "Coefficient de débit, au gaz"),
    summary=Text(
        "At each travel, read the flow at three differentials of at most 2 % of the absolute inlet pressure.",
        "在每个行程下，于三个压差测量流量，压差均不超过阀前绝对压力的 2%。",
        "À chaque course, relevez le débit à trois Δp, d’au plus 2 % de la pression amont absolue.",
    ),
    clauses=("10.1", "10.3", "11.2", "11.5"),
    reading=GasReading,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=rows_at_each_travel(3),
    advise=_advise,
    values={**coefficient.VALUES, "fp": Output(coefficient.FP)},
    points=coefficient.POINTS,
    interpretations=(_DISTINCT,),
)
