"""Rated flow coefficient and inherent characteristic (5.3, Annex D)."""

from collections.abc import Mapping, Sequence
from typing import Any

from lims.standards.advice import liquid_set_points
from lims.standards.checks import Check, Status, within
from lims.standards.columns import TRAVEL
from lims.standards.gb10869 import STANDARD
from lims.standards.gb10869.characteristic import (
    DECLARED,
    INTERPRETATIONS,
    MEASURED,
    TOLERANCE,
    Characteristic,
)
from lims.standards.gb10869.declared_curve import STEPS
from lims.standards.gb10869.flow_conditions import FULL, conditions, set_points
from lims.standards.gb10869.flow_inputs import Parameters, Reading
from lims.standards.gb10869.table_d3 import BETWEEN_ENTRIES, least_inlet_pressure
from lims.standards.limits import faithful_digits, significant
from lims.standards.method import Interpretation, Method, Output, Reported, Result
from lims.standards.plots import Band, Plot, Series
from lims.standards.repeats import mean_of_repeats
from lims.standards.set_points import grouped
from lims.standards.text import Text

TOPIC = "rated-kv"
RATED_KV = Text("Rated flow coefficient", "额定流量系数", "Coefficient de débit nominal")

_KV_DEVIATION = Text("Deviation from the rated Kv", "额定流量系数偏差", "Écart au Kv nominal")
_NOT_JUDGED = Interpretation(
    "5.3.3",
    Text(
        "Above DN 300, the Kv that a characteristic test gives at rated travel is reported and not judged.",
        "大于 DN 300 时，流量特性试验测得的额定行程 Kv 只报告、不判定。",
        "Au-delà de DN 300, le Kv relevé à la course nominale avec la caractéristique est donné sans être "
        "jugé.",
    ),
    Text(
        "Table A.1 exempts such a valve from that item, and not from the characteristic.",
        "表 A.1 对此类阀门免试该项，但不免试流量特性。",
        "Le tableau A.1 dispense une telle vanne de ce point, mais non de la caractéristique.",
    ),
)
_NO_CURVE = Text(
    "No characteristic was given to test against, so only the Kv at rated travel is judged.",
    "未给出供比对的流量特性，仅判定额定行程下的 Kv。",
    "Aucune caractéristique n’est donnée à vérifier : seul le Kv à la course nominale est jugé.",
)


def reduce(readings: Sequence[Reading], parameters: Parameters) -> Result:
    by_travel = grouped(readings, lambda reading: reading.travel, (*STEPS, FULL))
    measured = {travel: mean_of_repeats(r.kv for r in group) for travel, group in by_travel.items()}
    curve = parameters.curve()
    shape = Characteristic(measured, curve, parameters) if curve else None

    values: dict[str, float | Reported] = {}
    checks: list[Check] = []
    plots: list[Plot] = []
    if FULL in measured:
        deviation = (measured[FULL] / parameters.rated_kv - 1) * 100
        values |= {"kv": _reported_kv(measured[FULL], parameters), "kv_deviation": deviation}
        if not parameters.kv_exempt:
            checks.append(_rated_check(deviation, parameters))
    if shape:
        values |= shape.values()
        checks += shape.checks()
        plots.append(shape.plot())
    elif FULL in measured:
        plots.append(_rated_plot(by_travel[FULL], parameters))

    return Result(
        values=values,
        checks=[*checks, *conditions(by_travel, parameters.fl)],
        points=[
            {"travel": travel, "kv": kv, **(shape.point(travel) if shape else {})}
            for travel, kv in measured.items()
        ],
        plots=plots,
        interpretations=[
            *(shape.interpretations() if shape else []),
            *([_NOT_JUDGED] if parameters.kv_exempt else []),
            BETWEEN_ENTRIES,
        ],
        notes=[_NO_CURVE] if not shape and measured.keys() != {FULL} else [],
    )


def _tolerance(parameters: Parameters) -> float:
    return parameters.kv_deviation_limit or 10


def _allowed_kv(parameters: Parameters) -> tuple[float, float]:
    margin = parameters.rated_kv * _tolerance(parameters) / 100
    return parameters.rated_kv - margin, parameters.rated_kv + margin


def _reported_kv(kv: float, parameters: Parameters) -> Reported:
    """The check is on the deviation, but a Kv that fails must not print as its limit either."""
    return Reported(kv, significant(kv, faithful_digits(kv, *_allowed_kv(parameters))), is_final=False)


def _rated_check(deviation: float, parameters: Parameters) -> Check:
    return within(
        "5.3.3",
        _KV_DEVIATION,
        deviation,
        "%",
        low=-_tolerance(parameters),
        high=_tolerance(parameters),
        otherwise=Status.FAIL,
        topic=TOPIC,
        agreed=parameters.kv_deviation_limit is not None,
    )


def _rated_plot(readings: Sequence[Reading], parameters: Parameters) -> Plot:
    points = sorted((reading.dp, reading.kv) for reading in readings)
    ends = (points[0][0], points[-1][0])
    rated = parameters.rated_kv
    return Plot(
        title=RATED_KV,
        x_label=Text("Differential (kPa)", "压差（kPa）", "Pression différentielle (kPa)"),
        y_label=Text.same("Kv (m³/h)"),
        series=[Series(DECLARED, [(dp, rated) for dp in ends], "line"), Series(MEASURED, points, "points")],
        band=Band(TOLERANCE, [(dp, *_allowed_kv(parameters)) for dp in ends]),
    )


def _suggest_rows(parameters: Mapping[str, Any]) -> list[dict[str, str]]:
    return set_points(bool(parameters.get("characteristic") or parameters.get("declared_kv")))


def _advise(parameters: Mapping[str, Any]) -> list[Text]:
    fl = parameters.get("fl")
    travels = sorted({float(row["travel"]) for row in _suggest_rows(parameters)})
    return liquid_set_points(
        parameters, (40, 65, 90), (lambda dp: least_inlet_pressure(dp, fl)) if fl else None, travels
    )


DECLARATION = Method(
    name="gb10869.flow",
    standard=STANDARD,
    title=Text(
        "Flow coefficient and characteristic",
        "额定流量系数和固有流量特性",
        "Coefficient de débit et caractéristique",
    ),
    summary=Text(
        "With water at 5 to 40 °C, read the flow at three differentials from 35 to 100 kPa, at least 15 kPa "
        "apart. Do so at rated travel and, for a characteristic, every 10 % and once below 10 %.",
        "用 5～40 °C 的水，在 35～100 kPa 内取间隔不小于 15 kPa 的三个压差测量流量。在额定行程下测量；"
        "测流量特性时，还应每隔 10% 行程及在 10% 以下的一点测量。",
        "Avec de l’eau de 5 à 40 °C, relevez le débit à trois pressions différentielles de 35 à 100 kPa, "
        "espacées d’au moins 15 kPa : à la course nominale et, pour une caractéristique, tous les 10 % "
        "et une fois sous 10 %.",
    ),
    clauses=("5.3", "D.4", "D.5", "D.6", "D.7"),
    reading=Reading,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=_suggest_rows,
    advise=_advise,
    values={
        "kv": Output(Text("Kv at rated travel", "额定行程下的 Kv", "Kv à la course nominale"), "m3/h"),
        "kv_deviation": Output(_KV_DEVIATION, "%"),
        "slope_ratio_min": Output(Text("Least slope ratio", "最小斜率比", "Plus petit rapport de pente")),
        "slope_ratio_max": Output(Text("Greatest slope ratio", "最大斜率比", "Plus grand rapport de pente")),
        "rangeability": Output(Text("Measured rangeability", "实测可调比", "Coefficient de réglage mesuré")),
    },
    points={
        "travel": Output(TRAVEL.label, "%"),
        "kv": Output(MEASURED, "m3/h"),
        "declared_kv": Output(DECLARED, "m3/h", diagnostic=True),
        "deviation": Output(Text("Deviation", "偏差", "Écart"), "%"),
        "tolerance": Output(Text("Tolerance ±", "允差 ±", "Tolérance ±"), "%", diagnostic=True),
        "slope_ratio": Output(Text("Slope ratio", "斜率比", "Rapport de pente")),
    },
    interpretations=(*INTERPRETATIONS, _NOT_JUDGED, BETWEEN_ENTRIES),
)
