"""The flow coefficient and the inherent characteristic (3, 5)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any

from lims.standards import control_valve as valve
from lims.standards.advice import liquid_set_points
from lims.standards.checks import Status, within
from lims.standards.choking import MEASURED
from lims.standards.columns import STANDARD_BAROMETER
from lims.standards.errors import InputError, Problem
from lims.standards.gb10869 import flow as alike
from lims.standards.iec534_1 import STANDARD, slopes
from lims.standards.iec534_1.flow_conditions import WAYS, Reading, conditions
from lims.standards.iec60534_2_3.by_travel import TRAVEL_OUTPUT, UNRECORDED, travel_plot
from lims.standards.iec60534_2_3.coefficient import COEFFICIENTS
from lims.standards.iec60534_2_3.inputs import CHARACTERISTIC_TRAVELS, FLOW_DIRECTION, FULL
from lims.standards.limits import faithful_digits, significant
from lims.standards.method import Interpretation, Method, Output, Reported, Result
from lims.standards.needs import needed
from lims.standards.physics.curves import NAMED_CURVES
from lims.standards.physics.viscous import N18
from lims.standards.plots import Plot, Series
from lims.standards.repeats import mean_of_repeats
from lims.standards.set_points import grouped
from lims.standards.text import Text

TOPIC = "rated-kv"

_EXACT_UNITS = Interpretation(
    "2.3",
    Text(
        "Av is Kv/36 000, and Cv is Kv/0.865.",
        "Av = Kv/36 000，Cv = Kv/0.865。",
        "Av vaut Kv/36 000, et Cv vaut Kv/0,865.",
    ),
    Text(
        "The printed factors 28 and 24 are roundings; the exact ones agree with the other standards.",
        "标准中的系数 28 和 24 为圆整值；采用精确值可与其他标准一致。",
        "Les facteurs imprimés 28 et 24 sont arrondis ; les valeurs exactes s’accordent aux autres normes.",
    ),
)
_ONE_CURVE = Interpretation(
    "5.3",
    Text(
        "A travel’s Kv is the mean of both directions, and Φ is that over the Kv measured at rated travel.",
        "各行程的 Kv 取上、下行的平均值；Φ 为其与额定行程下实测 Kv 之比。",
        "Le Kv d’une course est la moyenne des deux sens, et Φ son rapport au Kv mesuré à 100 %.",
    ),
    Text(
        "The clause draws one curve from both directions, and does not say which rated Kv to use.",
        "条文要求由两个方向的数据绘出一条曲线，且未指明采用哪个额定 Kv。",
        "L’article tire une seule courbe des deux sens, sans dire quel Kv nominal prendre.",
    ),
)
_NEEDS_R = Text(
    "A characteristic needs its rangeability.",
    "流量特性须给出可调比。",
    "Une caractéristique demande son coefficient de réglage.",
)
NO_SLOPE = Text(
    "IEC 534-1 gives a slope only for linear and equal-percentage characteristics.",
    "IEC 534-1 仅规定了直线和等百分比特性的斜率。",
    "La CEI 534-1 ne donne de pente que pour les caractéristiques linéaire et égal pourcentage.",
)
_NO_CURVE = Text(
    "No characteristic was given, so only the Kv at rated travel is judged.",
    "未给出流量特性，仅判定额定行程下的 Kv。",
    "Aucune caractéristique n’est donnée : seul le Kv à la course nominale est jugé.",
)
_SHARED = alike.DECLARATION.values


@dataclass(frozen=True, kw_only=True)
class Parameters:
    rated_kv: Annotated[float, valve.RATED_KV]
    characteristic: Annotated[str | None, valve.CHARACTERISTIC] = None
    rangeability: Annotated[float | None, valve.RANGEABILITY] = None
    rated_travel: Annotated[float | None, valve.RATED_TRAVEL] = None
    fl: Annotated[float | None, valve.FL] = None  # for the set points only
    flow_direction: Annotated[str | None, FLOW_DIRECTION] = None

    def __post_init__(self) -> None:
        if self.characteristic not in (None, *slopes.WITH_A_SLOPE):
            raise InputError(Problem(NO_SLOPE, parameter="characteristic"))
        if self.characteristic:
            needed(_NEEDS_R, rangeability=self.rangeability)


def reduce(readings: Sequence[Reading], given: Parameters) -> Result:
    by_travel = grouped(readings, lambda reading: reading.travel, CHARACTERISTIC_TRAVELS)
    kv = {travel: mean_of_repeats(r.kv for r in group) for travel, group in by_travel.items()}
    ratios = {}
    if given.characteristic and given.rangeability:
        ratios = slopes.slope_ratios(kv, given.characteristic, given.rangeability)

    rated = _rated(kv[FULL], given.rated_kv) if FULL in kv else Result()
    values = dict(rated.values)
    if judged := slopes.judged(ratios).values():
        values |= {"slope_ratio_min": min(judged), "slope_ratio_max": max(judged)}
    if rangeability := slopes.measured_rangeability(kv, ratios):
        values["rangeability"] = rangeability
    notes = [_NO_CURVE] if not given.characteristic and kv.keys() != {FULL} else []
    if not given.flow_direction:
        notes.append(UNRECORDED.format(what=FLOW_DIRECTION.label))
    ending_at = {high: ratio for (_, high), ratio in ratios.items()}
    is_curve = FULL in kv and len(kv) > 1
    return Result(
        values=values,
        checks=[
            *rated.checks,
            *slopes.slope_checks(ratios),
            *conditions(by_travel, bool(given.characteristic)),
        ],
        points=[
            {
                "travel": travel,
                "kv": each,
                "cv": each / N18,
                "phi": each / kv[FULL] if is_curve else None,
                "slope_ratio": ending_at.get(travel),
            }
            for travel, each in kv.items()
        ],
        plots=[_plot(kv, given)] if is_curve else [],
        interpretations=[_EXACT_UNITS, *([_ONE_CURVE] if is_curve else [])],
        notes=notes,
    )


def _rated(kv: float, rated_kv: float) -> Result:
    deviation, subject = (kv / rated_kv - 1) * 100, _SHARED["kv_deviation"].label
    # A Kv that fails must not print as its limit.
    shown = Reported(kv, significant(kv, faithful_digits(kv, 0.9 * rated_kv, 1.1 * rated_kv)), is_final=False)
    return Result(
        values={"kv": shown, "kv_deviation": deviation, "cv": kv / N18, "av": kv / 36_000},
        checks=[within("3.1", subject, deviation, "%", low=-10, high=10, otherwise=Status.FAIL, topic=TOPIC)],
    )


def _plot(kv: Mapping[float, float], given: Parameters) -> Plot:
    name, r = given.characteristic, given.rangeability
    theory = [(t, NAMED_CURVES[name](t / 100, r)) for t in range(0, 101, 2)] if name and r else []
    series = [
        Series(Text("Theoretical", "理论值", "Théorique"), theory, "line"),
        Series(MEASURED, [(travel, each / kv[FULL]) for travel, each in kv.items()]),
    ]
    plot = travel_plot(valve.CHARACTERISTIC.label, Text.same("Φ"), series)
    return replace(plot, log_y=name == "equal-percentage")


def _suggest_rows(parameters: Mapping[str, Any]) -> list[dict[str, str]]:
    if not parameters.get("characteristic"):
        return [{"travel": "100"} for _ in range(3)]
    sweeps = zip(WAYS, (CHARACTERISTIC_TRAVELS, CHARACTERISTIC_TRAVELS[::-1]), strict=True)
    return [
        {"travel": f"{t:g}", "direction": way} for way, travels in sweeps for t in travels for _ in range(3)
    ]


def _advise(parameters: Mapping[str, Any]) -> list[Text]:
    fl = parameters.get("fl")
    travels = CHARACTERISTIC_TRAVELS if parameters.get("characteristic") else (FULL,)
    # This standard sets no least inlet pressure; that of IEC 60534-2-3 keeps cavitation away.
    least_p1 = (lambda dp: max(2 * dp / fl**2, STANDARD_BAROMETER + 14 + dp)) if fl else None
    return liquid_set_points(parameters, (40, 65, 90), least_p1, travels)


DECLARATION = Method(
    name="iec534-1.flow",
    standard=STANDARD,
    title=alike.DECLARATION.title,
    summary=Text(
        "With water at 5 to 40 °C, read the flow at three differentials from 35 kPa, at least 20 kPa apart. "
        "Do so at rated travel and, for a characteristic, at 5, 10, 20 … 100 % going up and coming down.",
        "用 5～40 °C 的水，自 35 kPa 起取间隔不小于 20 kPa 的三个压差测量流量。在额定行程下测量；"
        "测流量特性时，在 5%、10%、20% … 100% 行程上行和下行各测一遍。",
        "Avec de l’eau de 5 à 40 °C, relevez le débit à trois Δp dès 35 kPa, espacés d’au moins 20 kPa : à "
        "la course nominale et, pour une caractéristique, à 5, 10, 20 … 100 % en montée puis en descente.",
    ),
    clauses=("3.1", "3.2", "5.2", "5.3"),
    reading=Reading,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=_suggest_rows,
    advise=_advise,
    values={**_SHARED, "cv": COEFFICIENTS["cv"], "av": Output(Text.same("Av"), "m2")},
    points={
        **TRAVEL_OUTPUT,
        **COEFFICIENTS,
        "phi": Output(Text.same("Φ")),
        "slope_ratio": alike.DECLARATION.points["slope_ratio"],
    },
    interpretations=(_EXACT_UNITS, _ONE_CURVE),
)
