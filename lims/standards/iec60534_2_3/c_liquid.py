"""The flow coefficient and FP with water (8.1, 8.3, 9.3, 9.5)."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Any

from lims.standards.advice import liquid_set_points
from lims.standards.checks import Check, Status, within
from lims.standards.columns import DP, STANDARD_BAROMETER
from lims.standards.iec60534_2_3 import STANDARD, coefficient
from lims.standards.iec60534_2_3.by_travel import (
    P1_OUTPUT,
    planned_travels,
    reduce_by_travel,
    rows_at_each_travel,
)
from lims.standards.iec60534_2_3.conditions import cold_water, each, three_differentials
from lims.standards.iec60534_2_3.inputs import WaterReading
from lims.standards.iec60534_2_3.section import LINE_SIZE
from lims.standards.method import Interpretation, Method, Output, Result
from lims.standards.physics import liquid, viscous, water
from lims.standards.text import Text

_FASTEST = 13.7  # m/s

_WELL_SPACED = Interpretation(
    "8.1.2",
    Text(
        "Differentials are widely spaced when each is at least 1.2 times the last.",
        "每个压差不小于前一个的 1.2 倍，即视为间隔足够大。",
        "Les pressions différentielles sont bien espacées si chacune vaut au moins 1,2 fois la précédente.",
    ),
    Text(
        "The clause suggests 100, 50 and 10 % of the highest, and sets no least spacing.",
        "条文建议取最高压差的 100%、50% 和 10%，但未规定最小间隔。",
        "L’article suggère 100, 50 et 10 % de la plus forte, sans fixer d’écart minimal.",
    ),
)
_TABLE_2_ROUNDS = Interpretation(
    "8.1.3",
    Text(
        "An inlet pressure up to 3 % under 2·Δp/FL² is accepted.",
        "阀前压力比 2·Δp/FL² 低 3% 以内仍可接受。",
        "Une pression amont inférieure de 3 % au plus à 2·Δp/FL² est acceptée.",
    ),
    Text(
        "The standard’s own Table 2 rounds down that far.",
        "标准的表 2 本身即向下圆整至此程度。",
        "Le tableau 2 de la norme arrondit lui-même d’autant vers le bas.",
    ),
)
_SPACED = Text(
    "three, each at least 1.2 times the last",
    "三个，每个不小于前一个的 1.2 倍",
    "trois, chacune d’au moins 1,2 fois la précédente",
)
_VELOCITY = Text("Line velocity", "管内流速", "Vitesse dans la ligne")
_RAISE_P1 = Text(
    "Throttle downstream to raise it.", "关小阀后节流阀以提高压力。", "Étranglez en aval pour l’augmenter."
)


@dataclass(frozen=True, kw_only=True)
class Parameters(coefficient.Specimen):
    line_size: Annotated[float | None, LINE_SIZE] = None


def reduce(readings: Sequence[WaterReading], parameters: Parameters) -> Result:
    result = reduce_by_travel(readings, parameters, lambda group, travel: _at_one_travel(group, parameters))
    return coefficient.completed(result, parameters, is_bare=parameters.is_bare, bare_kv=parameters.bare_kv)


def _at_one_travel(readings: Sequence[WaterReading], given: Parameters) -> Result:
    values, point, checks = coefficient.at_one_travel(
        readings,
        given,
        lambda r: liquid.flow_coefficient(r.q, r.dp, r.gravity),
        lambda r, kv: viscous.reynolds(r.q, water.viscosity(r.t1), kv, given.fl, given.fd, given.size),
        ("8.1.2", "9.3"),
    )
    fastest_flow = _fastest_flow(given.line_size or given.size)

    def velocity(reading: WaterReading) -> Check:
        speed = _FASTEST * reading.q / fastest_flow
        return within("8.1.3", _VELOCITY, speed, "m/s", high=_FASTEST, otherwise=Status.DEVIATION)

    def inlet(r: WaterReading) -> Check:
        least = max(0.97 * 2 * r.dp / given.fl**2, r.barometer + 14)
        return within(
            "8.1.3", P1_OUTPUT.label, r.p1, "kPa", low=least, otherwise=Status.INVALID, advice=_RAISE_P1
        )

    return Result(
        values=values,
        points=[point],
        checks=[
            three_differentials("8.1.2", readings, 1.2, _SPACED),
            *each(
                readings, lambda r: within("8.1.2", DP.label, r.dp, "kPa", low=10, otherwise=Status.DEVIATION)
            ),
            *each(readings, inlet),
            *each(readings, velocity),
            cold_water(readings),
            *checks,
        ],
        interpretations=[_WELL_SPACED, _TABLE_2_ROUNDS],
    )


def _fastest_flow(size: float) -> float:
    return _FASTEST * math.pi / 4 * (size / 1000) ** 2 * 3600


def _advise(parameters: Mapping[str, Any]) -> list[Text]:
    fl, kv = parameters.get("fl"), parameters.get("rated_kv")
    size = parameters.get("line_size") or parameters.get("size")
    highest = 200
    if kv and size:
        # Keep the line's velocity down, while a tenth of the highest stays above the least differential.
        highest = min(highest, max(120, int((_fastest_flow(size) / liquid.flow(kv, 1)) ** 2) // 10 * 10))
    return liquid_set_points(
        parameters,
        (highest / 10, highest / 2, highest),
        (lambda dp: max(2 * dp / fl**2, STANDARD_BAROMETER + 14)) if fl else None,
        planned_travels(parameters),
    )


DECLARATION = Method(
    name="iec60534-2-3.c-liquid",
    standard=STANDARD,
    title=Text("Flow coefficient, with water", "流量系数（水）", "Coefficient de débit, à l’eau"),
    summary=Text(
        "At each travel, read the flow of water at three differentials: the highest that does not cavitate, "
        "about half of it, and about a tenth.",
        "在每个行程下，于三个压差测量水的流量：不产生空化的最高压差，及其约 50% 和约 10%。",
        "À chaque course, relevez le débit d’eau à trois pressions différentielles : la plus forte sans "
        "cavitation, environ sa moitié et environ son dixième.",
    ),
    clauses=("8.1", "8.3", "9.3", "9.5"),
    reading=WaterReading,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=rows_at_each_travel(3),
    advise=_advise,
    values={**coefficient.VALUES, "fp": Output(coefficient.FP)},
    points=coefficient.POINTS,
    interpretations=(_WELL_SPACED, _TABLE_2_ROUNDS),
)
