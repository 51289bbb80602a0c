"""The measured inherent characteristic against the declared one (5.3.1, 5.3.2, 3.11)."""

import math
from collections.abc import Mapping
from itertools import pairwise

from lims.standards.checks import Check, Status, holds, within
from lims.standards.gb10869.declared_curve import (
    SHUT_AT_ZERO,
    STEPS,
    STRAIGHT_BETWEEN_POINTS,
    USUAL_CURVES,
    DeclaredCurve,
)
from lims.standards.gb10869.flow_conditions import FULL
from lims.standards.gb10869.flow_inputs import Parameters
from lims.standards.limits import at_most, between
from lims.standards.method import Interpretation
from lims.standards.plots import Band, Plot, Series
from lims.standards.set_points import PERCENT, none_missing, percentages
from lims.standards.text import Text

TOPIC = "characteristic"
TITLE = Text("Inherent characteristic", "固有流量特性", "Caractéristique intrinsèque")
DECLARED = Text("Declared Kv", "规定 Kv", "Kv déclaré")
MEASURED = Text("Measured Kv", "实测 Kv", "Kv mesuré")
TOLERANCE = Text("Tolerance", "允差", "Tolérance")

_OWN_FULL_KV = Interpretation(
    "5.3.1",
    Text(
        "For slopes, each measured Kv is divided by the one measured at rated travel.",
        "计算斜率时，实测 Φ 取实测 Kv 与额定行程下实测 Kv 之比。",
        "Pour les pentes, chaque Kv mesuré est divisé par celui mesuré à la course nominale.",
    ),
    Text(
        "The clause does not say which rated Kv to use; this one judges shape apart from capacity.",
        "条文未指明采用哪个额定 Kv；如此可将曲线形状与流通能力分开考核。",
        "L’article ne dit pas quel Kv nominal prendre ; celui-ci juge la forme sans la capacité.",
    ),
)
_LOWEST_POINT = Interpretation(
    "D.7.2",
    Text(
        "A travel below 10 % serves as the lowest controllable point. It counts towards rangeability if "
        "it meets 5.3.2’s formula, and cannot fail the valve.",
        "小于 10% 的任一行程可作为最低调节点；符合 5.3.2 的公式时计入可调比，但不据此判定不合格。",
        "Une course sous 10 % sert de plus bas point réglable. Elle compte dans le coefficient de réglage "
        "si elle respecte la formule de 5.3.2, et ne peut faire refuser la vanne.",
    ),
    Text(
        "The standard neither locates that point nor gives it a tolerance.",
        "标准既未规定该点的位置，也未规定其允差。",
        "La norme ne situe pas ce point et ne lui donne pas de tolérance.",
    ),
)
INTERPRETATIONS = (USUAL_CURVES, STRAIGHT_BETWEEN_POINTS, SHUT_AT_ZERO, _OWN_FULL_KV, _LOWEST_POINT)

_DEVIATION = Text(
    "Kv deviation at {travel} % travel", "{travel}% 行程的流量系数偏差", "Écart de Kv à {travel} % de course"
)
_SLOPE = Text(
    "Slope ratio from {low} to {high} %", "{low}%～{high}% 的斜率比", "Rapport de pente de {low} à {high} %"
)
_TRAVELS = Text("Travels of the characteristic", "流量特性的试验行程", "Courses de la caractéristique")
_EVERY_STEP = Text("every 10 %", "每隔 10%", "tous les 10 %")
_LOWEST = Text("Lowest controllable point", "最低调节点", "Plus bas point réglable")
_UNDER_TEN = Text("a travel under 10 %", "一个小于 10% 的行程", "une course sous 10 %")
_NOT_MEASURED = Text("not measured", "未测量", "non mesuré")


class Characteristic:
    def __init__(self, measured: Mapping[float, float], curve: DeclaredCurve, parameters: Parameters) -> None:
        """`measured` is Kv by rising travel."""
        self._measured = measured
        self._curve = curve
        self._parameters = parameters
        self._deviations = {
            travel: (kv / curve.kv(travel) - 1) * 100
            for travel, kv in measured.items()
            if curve.covers(travel)
        }
        self._judged = [travel for travel in self._deviations if between(travel, STEPS[0], STEPS[-1])]
        full = measured.get(FULL)
        self._slopes = {
            (low, high): (measured[high] - measured[low]) / full / (self._phi(high) - self._phi(low))
            for low, high in pairwise(STEPS)
            if full and low in measured and high in measured
        }

    def values(self) -> dict[str, float]:
        values: dict[str, float] = {}
        if slopes := self._slopes.values():
            values |= {"slope_ratio_min": min(slopes), "slope_ratio_max": max(slopes)}
        usable = [self._measured[travel] for travel in self._deviations if self._in_tolerance(travel)]
        if FULL in self._measured and usable and min(usable) > 0:
            values["rangeability"] = max(self._measured.values()) / min(usable)
        return values

    def checks(self) -> list[Check]:
        missing = percentages(step for step in STEPS if step not in self._measured)
        return [
            *(self._deviation_check(travel) for travel in self._judged),
            *(self._slope_check(low, high) for low, high in self._slopes),
            none_missing("D.7.2", _TRAVELS, missing, _EVERY_STEP, TOPIC),
            self._lowest_point_check(),
        ]

    def point(self, travel: float) -> dict[str, float | None]:
        if travel not in self._deviations:
            return {}
        return {
            "declared_kv": self._curve.kv(travel),
            "deviation": self._deviations[travel],
            "tolerance": self._tolerance(travel) if travel in self._judged else None,
            "slope_ratio": next((ratio for (_, high), ratio in self._slopes.items() if high == travel), None),
        }

    def interpretations(self) -> list[Interpretation]:
        curve = self._curve
        between_points = not curve.is_named and any(t not in curve.travels for t in self._deviations)
        applies = (curve.is_named, between_points, curve.is_extended, bool(self._slopes), True)
        return [each for each, used in zip(INTERPRETATIONS, applies, strict=True) if used]

    def plot(self) -> Plot:
        curve = self._curve
        outside = [(t, self._measured[t]) for t in self._judged if not self._in_tolerance(t)]
        series = [
            Series(DECLARED, [(travel, curve.kv(travel)) for travel in curve.travels], "line"),
            Series(MEASURED, list(self._measured.items())),
            Series(Text("Out of tolerance", "超差", "Hors tolérance"), outside, "flagged"),
        ]
        band = [
            (t, curve.kv(t) * (1 - self._tolerance(t) / 100), curve.kv(t) * (1 + self._tolerance(t) / 100))
            for t in sorted({*curve.travels, *STEPS})
            if between(t, STEPS[0], STEPS[-1])
        ]
        return Plot(
            title=TITLE,
            x_label=Text("Travel (%)", "相对行程（%）", "Course (%)"),
            y_label=Text.same("Kv (m³/h)"),
            series=[each for each in series if each.points],
            band=Band(TOLERANCE, band),
        )

    def _phi(self, travel: float) -> float:
        return self._curve.kv(travel) / self._parameters.rated_kv

    def _tolerance(self, travel: float) -> float:
        return (self._parameters.characteristic_limit or 10) * math.pow(self._phi(travel), -0.2)

    def _in_tolerance(self, travel: float) -> bool:
        return at_most(abs(self._deviations[travel]), self._tolerance(travel))

    def _deviation_check(self, travel: float) -> Check:
        tolerance = self._tolerance(travel)
        return within(
            "5.3.2",
            _DEVIATION.format(travel=travel),
            self._deviations[travel],
            "%",
            low=-tolerance,
            high=tolerance,
            otherwise=Status.FAIL,
            topic=TOPIC,
            agreed=self._parameters.characteristic_limit is not None,
        )

    def _slope_check(self, low: float, high: float) -> Check:
        least, most = self._parameters.slope_ratio_min_limit, self._parameters.slope_ratio_max_limit
        return within(
            "5.3.1",
            _SLOPE.format(low=low, high=high),
            self._slopes[low, high],
            "",
            low=least or 0.5,
            high=most or 2,
            otherwise=Status.FAIL,
            topic=TOPIC,
            agreed=(least, most) != (None, None),
        )

    def _lowest_point_check(self) -> Check:
        # A shut valve controls nothing.
        lowest = next((t for t, kv in self._measured.items() if t < STEPS[0] and kv > 0), None)
        return holds(
            "D.7.2",
            _LOWEST,
            lowest is not None,
            found=_NOT_MEASURED if lowest is None else PERCENT.format(number=lowest),
            required=_UNDER_TEN,
            otherwise=Status.DEVIATION,
            topic=TOPIC,
        )
