"""FL and FLP from the whole curve of flow against differential (Annex E)."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Annotated, Any

from lims.standards import choking
from lims.standards import control_valve as valve
from lims.standards.checks import Check, Status, within
from lims.standards.fields import Choice, Option
from lims.standards.iec60534_2_3 import STANDARD, knee, recovery
from lims.standards.iec60534_2_3.by_travel import (
    P1_OUTPUT,
    READING_OUTPUTS,
    reduce_by_travel,
    reduce_with_kv,
    rows_at_each_travel,
)
from lims.standards.iec60534_2_3.coefficient import COEFFICIENTS, three_figures
from lims.standards.iec60534_2_3.conditions import cold_water, counted, each
from lims.standards.iec60534_2_3.inputs import FITTINGS, KV, Run, WaterReading
from lims.standards.limits import at_most
from lims.standards.method import Interpretation, Method, Output, Result
from lims.standards.needs import needed
from lims.standards.physics.choked_pair import DP_SHARE, P1_DRIFT, Pair
from lims.standards.plots import Plot, Series
from lims.standards.repeats import mean_of_repeats
from lims.standards.text import Text

_REGIME = Choice(
    Text("Regime", "流动状态", "Régime"),
    {
        knee.UNCHOKED: Option(Text("Unchoked", "非阻塞", "Non engorgé")),
        knee.KNEE: Option(Text("Knee, left out", "过渡段，不采用", "Coude, écarté")),
        knee.CHOKED: Option(Text("Choked", "阻塞", "Engorgé")),
    },
    help=Text(
        "Leave it empty, and the fit decides.", "不填则由拟合确定。", "Laissé vide, l’ajustement en décide."
    ),
)
_THE_KNEE = Interpretation(
    "E.3",
    Text(
        "Unless a reading is assigned, the knee is within 10 % of √Δp where the lines meet, and takes in "
        "neighbours over 1 % below their line. Flow is choked if it changes by at most 2 % down to the first "
        "reading at or under 92 % of the greatest differential. One inlet pressure means within 2 %.",
        "未指定时，两直线交点处 √Δp 的 ±10% 以内及相邻且低于直线 1% 以上的读数归入过渡段。自最大压差至"
        "其 92% 及以下的第一个读数，流量变化不超过 2% 即为阻塞流。阀前压力相差 2% 以内视为不变。",
        "Sauf affectation, le coude couvre 10 % de √Δp autour de l’intersection, et les voisins à plus de "
        "1 % sous leur droite. Il y a engorgement si le débit varie d’au plus 2 % jusqu’au premier relevé à "
        "92 % ou moins du plus fort Δp. La pression amont est constante à 2 % près.",
    ),
    Text(
        "The annex draws its lines by eye, and relies on 8.2.3 for choking.",
        "附录采用目测作图，阻塞流的判定引用 8.2.3。",
        "L’annexe trace ses droites à l’œil, et renvoie à 8.2.3 pour l’engorgement.",
    ),
)
_DIFFERENTIALS = Text("Different differentials", "不同压差的个数", "Pressions différentielles distinctes")
_SLOPING = Text("Readings on the sloping line", "斜线上的读数个数", "Relevés sur la droite inclinée")
_LEVEL = Text("Readings on the level line", "水平线上的读数个数", "Relevés sur le palier")
_LOWER = Text(
    "Readings at or under 92 % of the greatest differential",
    "不高于最大压差 92% 的读数个数",
    "Relevés à 92 % ou moins du plus fort Δp",
)
_NEEDS_KV = Text(
    "FLP is referred to the Kv of the valve without fittings.",
    "FLP 须以不带管件的阀门的 Kv 为基准。",
    "FLP se rapporte au Kv de la vanne sans raccords.",
)
_SERIES = Text(
    "Then go down in 10 to 15 even steps to near zero, with extra readings at the knee.",
    "然后均匀地分 10～15 级降至接近零，并在过渡段加测。",
    "Descendez ensuite en 10 à 15 pas réguliers jusque près de zéro, en resserrant au coude.",
)


@dataclass(frozen=True, kw_only=True)
class Reading(WaterReading):
    regime: Annotated[str | None, _REGIME] = None


@dataclass(frozen=True, kw_only=True)
class Parameters(Run):
    fittings: Annotated[bool, FITTINGS] = False
    kv: Annotated[float | None, KV] = None  # for FLP, and for the set points
    fl: Annotated[float | None, valve.FL] = None  # for the set points only

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.fittings:
            needed(_NEEDS_KV, kv=self.kv)


def reduce(readings: Sequence[Reading], parameters: Parameters) -> Result:
    if parameters.fittings and parameters.kv:
        return reduce_with_kv(readings, parameters, parameters.kv, None, lambda group, _, kv: _fit(group, kv))
    return reduce_by_travel(readings, parameters, lambda group, travel: _fit(group, None))


def _fit(readings: Sequence[Reading], bare_kv: float | None) -> Result:
    top = readings[-1]
    fitted = knee.regimes(readings) if len(readings) > 1 else [knee.CHOKED]
    regimes = {index: reading.regime or fitted[index] for index, reading in enumerate(readings)}
    unchoked, choked = (
        [readings[i] for i in regimes if regimes[i] == one] for one in (knee.UNCHOKED, knee.CHOKED)
    )
    lower = [reading for reading in readings if at_most(reading.dp, DP_SHARE[1] * top.dp)]
    checks = [
        counted("E.2.3", _DIFFERENTIALS, len({reading.dp for reading in readings}), 10),
        *each(readings, lambda reading: _same_inlet(reading, top)),
        counted("E.2.3", _LOWER, len(lower), 1),
        counted("E.3", _SLOPING, len(unchoked), 2),
        cold_water(readings),
    ]
    change = Pair(top, lower[-1]).flow_change if lower else math.inf
    is_choked = at_most(abs(change), recovery.CHOKED_WITHIN)
    if is_choked:
        checks.append(counted("E.3", _LEVEL, len(choked), 1))
    else:
        regimes |= {i: knee.KNEE for i, regime in regimes.items() if regime == knee.CHOKED}
    points: list[dict[str, Any]] = [
        {"dp": r.dp, "q": r.q, "regime": _REGIME.options[regimes[i]].label} for i, r in enumerate(readings)
    ]
    result = Result(checks=checks, points=points, interpretations=[_THE_KNEE])
    if not (unchoked and lower) or (is_choked and not choked):
        return result

    kv = knee.fitted_kv(unchoked)
    q_max = mean_of_repeats(reading.q for reading in choked) if is_choked else top.q
    inlet = replace(top, p1=max(fmean(r.p1 for r in choked), top.dp)) if is_choked else top
    values, check, notes = recovery.recovery(inlet, q_max, bare_kv or kv, change, bare_kv is not None)
    plot = _plot(readings, regimes, choking.plot(readings, q_max, kv, top.gravity))
    return replace(
        result, values={"kv": three_figures(kv), **values}, checks=[*checks, check], plots=[plot], notes=notes
    )


def _same_inlet(reading: Reading, top: Reading) -> Check:
    low, high = top.p1 * (1 - P1_DRIFT), top.p1 * (1 + P1_DRIFT)
    return within("E.2.3", P1_OUTPUT.label, reading.p1, "kPa", low=low, high=high, otherwise=Status.INVALID)


def _plot(readings: Sequence[Reading], regimes: Mapping[int, str], plain: Plot) -> Plot:
    marks = [
        Series(
            option.label,
            [(math.sqrt(r.dp), r.q) for i, r in enumerate(readings) if regimes[i] == regime],
            "flagged" if regime == knee.KNEE else "points",
        )
        for regime, option in _REGIME.options.items()
    ]
    return replace(plain, series=[*plain.series[:2], *(series for series in marks if series.points)])


def _advise(parameters: Mapping[str, Any]) -> list[Text]:
    pair, *expectations = choking.liquid_advice(parameters)
    return [pair, _SERIES, *expectations]


DECLARATION = Method(
    name="iec60534-2-3.fl-long",
    standard=STANDARD,
    title=Text("FL by the long form", "FL（完整法）", "FL par la méthode longue"),
    summary=Text(
        "At one inlet pressure, take 10 to 15 readings from choked flow down to a small differential.",
        "保持阀前压力不变，自阻塞流起逐级减小压差，测量 10～15 点。",
        "À pression amont constante, faites 10 à 15 relevés, de l’engorgement jusqu’à un faible Δp.",
    ),
    clauses=("Annex E",),
    reading=Reading,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=rows_at_each_travel(12),
    advise=_advise,
    values={"kv": COEFFICIENTS["kv"], **recovery.VALUES},
    points={**READING_OUTPUTS, "regime": Output(_REGIME.label), "kv": COEFFICIENTS["kv"], **recovery.POINTS},
    interpretations=(_THE_KNEE,),
)
