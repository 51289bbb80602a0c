"""A standard's equipment rules, tried on instruments at their readings."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from lims.readings.metrology.gauge import Gauge
from lims.readings.metrology.indications import Indication
from lims.standards.checks import with_unit
from lims.standards.equipment import Absolute, MiddleThird, OfFullScale, OfReading, Resolves, Rule
from lims.standards.fields import Number, Quantity
from lims.standards.limits import at_least, at_most, between, faithful_digits, trimmed
from lims.standards.text import Text

_OF_READING = Text(
    "At {reading}, {tag} is good to ±{error}, which is {share} % of the reading. Clause {clause} allows "
    "{limit} %.",
    "在 {reading} 处，{tag} 的误差可达 ±{error}，为读数的 {share}%；第 {clause} 条允许 {limit}%。",
    "À {reading}, {tag} est juste à ±{error}, soit {share} % de la lecture. L’article {clause} admet "
    "{limit} %.",
)
_OF_ALLOWED = Text(
    "{tag} shows zero and is good to ±{error}, which is {share} % of the allowed {reading}. Clause {clause} "
    "allows {limit} %.",
    "{tag} 示值为零，误差可达 ±{error}，为允许值 {reading} 的 {share}%；第 {clause} 条允许 {limit}%。",
    "{tag} indique zéro et est juste à ±{error}, soit {share} % des {reading} admis. L’article {clause} "
    "admet {limit} %.",
)
_TOGETHER = Text(
    "The errors of {tags} add up to {share} % of the result. Clause {clause} allows {limit} %.",
    "{tags} 的误差合计为结果的 {share}%；第 {clause} 条允许 {limit}%。",
    "Les erreurs de {tags} font ensemble {share} % du résultat. L’article {clause} admet {limit} %.",
)
_DIFFERENCE = Text(
    "A differential of {reading} taken as p1 − p2 is good to ±{error}, which is {share} % of it. Clause "
    "{clause} allows {limit} %. Use a differential gauge.",
    "由 p1 − p2 得出的压差 {reading} 误差可达 ±{error}，即 {share}%；第 {clause} 条允许 {limit}%。"
    "请改用差压计。",
    "Une pression différentielle de {reading} prise comme p1 − p2 est juste à ±{error}, soit {share} %. "
    "L’article {clause} admet {limit} %. Utilisez un capteur différentiel.",
)
_ABSOLUTE = Text(
    "At {reading}, {tag} is good to ±{error}. Clause {clause} allows {limit}.",
    "在 {reading} 处，{tag} 的误差可达 ±{error}；第 {clause} 条允许 {limit}。",
    "À {reading}, {tag} est juste à ±{error}. L’article {clause} admet {limit}.",
)
_UNDER = Text("less than {limit}", "小于 {limit}", "moins de {limit}")
_OF_FULL_SCALE = Text(
    "At {reading}, {tag} is good to {share} % of its full scale. Clause {clause} allows {limit} %.",
    "在 {reading} 处，{tag} 的误差可达满量程的 {share}%；第 {clause} 条允许 {limit}%。",
    "À {reading}, {tag} est juste à {share} % de sa pleine échelle. L’article {clause} admet {limit} %.",
)
_COARSE = Text(
    "At {reading}, one step of {tag} is {share} % of the reading. Clause {clause} allows {limit} %.",
    "在 {reading} 处，{tag} 的分辨力为读数的 {share}%；第 {clause} 条允许 {limit}%。",
    "À {reading}, un pas de {tag} vaut {share} % de la lecture. L’article {clause} admet {limit} %.",
)
_MIDDLE_THIRD = Text(
    "{reading} is outside the middle third of the range of {tag}, {low} to {high}, which clause {clause} "
    "asks for.",
    "{reading} 不在 {tag} 量程的中间三分之一（{low}～{high}）内，不符合第 {clause} 条。",
    "{reading} est hors du tiers central de l’étendue de {tag}, de {low} à {high}, qu’exige "
    "l’article {clause}.",
)
_NO_ACCURACY = Text(
    "{tag} has no stated accuracy, so it cannot be shown to meet clause {clause}.",
    "{tag} 未给出准确度，无法证明其符合第 {clause} 条。",
    "{tag} n’a pas d’exactitude annoncée : rien ne montre qu’il respecte l’article {clause}.",
)
_NO_RANGE = Text(
    "{tag} has no stated range, so it cannot be shown to meet clause {clause}.",
    "{tag} 未给出量程，无法证明其符合第 {clause} 条。",
    "{tag} n’a pas d’étendue annoncée : rien ne montre qu’il respecte l’article {clause}.",
)


@dataclass(frozen=True)
class Use:
    """An instrument on a column."""

    gauge: Gauge
    column: Number
    readings: list[Indication]
    rows: Mapping[int, Mapping[str, Any]] = field(default_factory=dict)  # as the method receives them

    def error(self, at: Indication) -> float:
        """In the method's unit."""
        return self.gauge.error_at(at.shown) * abs(at.to_method)


def breach(rule: Rule, use: Use) -> Text | None:
    """At the reading where it is worst."""
    gauge = use.gauge
    about: dict[str, Any] = {"tag": gauge.tag, "clause": rule.clause}
    if isinstance(rule, MiddleThird | OfFullScale) and not gauge.full_scale:
        return _NO_RANGE.format(**about)
    if isinstance(rule, MiddleThird):
        low, high = ((gauge.low or 0) + gauge.full_scale * thirds / 3 for thirds in (1, 2))
        if (reading := furthest_outside((at.shown for at in use.readings), low, high)) is None:
            return None
        return _MIDDLE_THIRD.format(**about, **beside_range(reading, low, high, gauge.unit))
    if isinstance(rule, Resolves):
        steps = [
            (100 * gauge.resolution * abs(at.to_method / at.value), at) for at in use.readings if at.value
        ]
        return _worst_share(_COARSE, steps, rule.percent, use, about)
    if not (gauge.states_accuracy or gauge.points):
        return _NO_ACCURACY.format(**about)
    if isinstance(rule, OfFullScale):
        shares = [(100 * gauge.error_at(at.shown) / gauge.full_scale, at) for at in use.readings]
        return _worst_share(_OF_FULL_SCALE, shares, rule.percent, use, about)
    if isinstance(rule, OfReading):
        return _of_reading(rule, use, about)
    return _absolute(rule, use, about) if isinstance(rule, Absolute) else None


def breach_together(rule: OfReading, uses: list[Use]) -> Text | None:
    by_row: dict[int, float] = {}
    for use in uses:
        for share, at, _ in _shares(rule, use):
            by_row[at.index] = by_row.get(at.index, 0) + share
    if at_most(worst := max(by_row.values(), default=0), rule.percent):
        return None
    tags = Text.join([Text.same(use.gauge.tag) for use in uses])
    return _TOGETHER.format(
        tags=tags, share=_over(worst, rule.percent), clause=rule.clause, limit=rule.percent
    )


def breach_of_difference(rule: OfReading, inlet: Use, outlet: Use) -> Text | None:
    """Limits of error add, whether one instrument read both pressures or two did."""
    upstream = {at.index: at for at in inlet.readings}
    drops = [
        (inlet.error(first) + outlet.error(at), first.value - at.value)
        for at in outlet.readings
        if (first := upstream.get(at.index)) and first.value > at.value
    ]
    error, drop = max(drops, key=lambda pair: pair[0] / pair[1], default=(0, 1))
    if at_most(share := 100 * error / drop, rule.percent):
        return None
    unit = outlet.column.unit
    figures = {
        "reading": amount(drop, unit),
        "error": amount(error, unit, 3),
        "share": _over(share, rule.percent),
    }
    return _DIFFERENCE.format(clause=rule.clause, limit=rule.percent, **figures)


def furthest_outside(readings: Iterable[float], low: float | None, high: float | None) -> float | None:
    outside = [reading for reading in readings if not between(reading, low, high)]
    return max(
        outside, key=lambda x: low - x if low is not None and x < low else x - (high or 0), default=None
    )


def beside_range(reading: float, low: float | None, high: float | None, unit: str) -> dict[str, Text]:
    digits = faithful_digits(reading, low, high, 4)
    figures = {"reading": reading, "low": low, "high": high}
    return {name: Text.same("…") if x is None else amount(x, unit, digits) for name, x in figures.items()}


def amount(number: float, unit: str, digits: int = 4) -> Text:
    return with_unit(Text.figure(trimmed(number, digits)), unit)


def _shares(rule: OfReading, use: Use) -> Iterator[tuple[float, Indication, float]]:
    """The error in %, the reading, and what it is a share of."""
    for at in use.readings:
        base = abs(at.value)
        if not base and rule.instead_of_zero and at.index in use.rows:
            base = rule.instead_of_zero(use.rows[at.index])
        if base:
            yield 100 * use.error(at) / base, at, base


def _of_reading(rule: OfReading, use: Use, about: dict[str, Any]) -> Text | None:
    worst = max(_shares(rule, use), key=lambda each: each[0], default=None)
    if worst is None or at_most(worst[0], rule.percent):
        return None
    share, at, base = worst
    return (_OF_READING if at.value else _OF_ALLOWED).format(
        reading=_reading(base, use),
        error=amount(use.error(at), use.column.unit, 3),
        share=_over(share, rule.percent),
        limit=rule.percent,
        **about,
    )


def _absolute(rule: Absolute, use: Use, about: dict[str, Any]) -> Text | None:
    at, unit = max(use.readings, key=use.error, default=None), use.column.unit
    if at is None or (
        at_most(use.error(at), rule.limit) if rule.inclusive else not at_least(use.error(at), rule.limit)
    ):
        return None
    limit = amount(rule.limit, unit)
    return _ABSOLUTE.format(
        reading=_reading(at.value, use),
        error=with_unit(_over(use.error(at), rule.limit), unit),
        limit=limit if rule.inclusive else _UNDER.format(limit=limit),
        **about,
    )


def _worst_share(
    message: Text, shares: list[tuple[float, Indication]], limit: float, use: Use, about: dict[str, Any]
) -> Text | None:
    worst = max(shares, key=lambda each: each[0], default=None)
    if worst is None or at_most(worst[0], limit):
        return None
    return message.format(
        reading=_reading(worst[1].value, use), share=_over(worst[0], limit), limit=limit, **about
    )


def _reading(value: float, use: Use) -> Text:
    mark = " abs" if use.column.quantity is Quantity.ABSOLUTE_PRESSURE else ""
    return amount(value, use.column.unit + mark)


def _over(figure: float, limit: float) -> Text:
    return Text.figure(trimmed(figure, faithful_digits(figure, None, limit)))
