"""The inherent characteristic that the manufacturer declares, by name or point by point."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from lims.standards.errors import InputError, Problem
from lims.standards.fields import CurvePoints
from lims.standards.limits import between
from lims.standards.method import Interpretation
from lims.standards.needs import needed
from lims.standards.physics.curves import NAMED_CURVES
from lims.standards.physics.interpolation import interpolated
from lims.standards.set_points import percentages
from lims.standards.text import Text

STEPS = tuple(float(travel) for travel in range(10, 100, 10))  # the travels that 5.3.1 and 5.3.2 judge

USUAL_CURVES = Interpretation(
    "5.3",
    Text(
        "A named characteristic follows its usual equation, with Φ = 1/R at zero travel.",
        "典型流量特性采用通用公式，零行程时 Φ = 1/R。",
        "Une caractéristique nommée suit son équation usuelle, avec Φ = 1/R à course nulle.",
    ),
    Text(
        "The standard lists four characteristics and defines none.",
        "标准列出四种特性的名称，但未给出公式。",
        "La norme cite quatre caractéristiques sans les définir.",
    ),
)
STRAIGHT_BETWEEN_POINTS = Interpretation(
    "5.3.2",
    Text(
        "The manufacturer’s curve is taken as straight between its points.",
        "制造厂的曲线在相邻两点之间按直线计。",
        "La courbe du fabricant est prise droite entre ses points.",
    ),
    Text(
        "The clause covers every travel from 10 to 90 %, and a table gives only some.",
        "条文适用于 10%～90% 的各行程，而表格只给出部分点。",
        "L’article couvre toute course de 10 à 90 %, et un tableau n’en donne que certaines.",
    ),
)
SHUT_AT_ZERO = Interpretation(
    "5.3.2",
    Text(
        "The manufacturer’s curve starts above 10 % travel, and is joined straight to Kv = 0 at zero travel.",
        "制造厂的曲线起点大于 10% 行程，起点与零行程、Kv = 0 之间按直线计。",
        "La courbe du fabricant part au-delà de 10 % : une droite la relie à Kv = 0 à course nulle.",
    ),
    Text(
        "The clause judges 10 %, which is 9° of a quarter turn, and catalogues start at 10°.",
        "条文考核 10% 行程，即 90° 转角中的 9°，而样本自 10° 起给出。",
        "L’article juge 10 %, soit 9° d’un quart de tour, et les catalogues commencent à 10°.",
    ),
)
_NEEDS_R = Text(
    "A named characteristic needs its rangeability.",
    "典型流量特性须给出可调比。",
    "Une caractéristique nommée demande son coefficient de réglage.",
)
_GAPS = Text(
    "The curve must reach 90 % and have a point less than 10 % from each step, and lacks {travels}.",
    "曲线须达到 90% 行程，且距每个 10% 行程点不足 10% 处均有数据点，现缺少 {travels}。",
    "La courbe doit atteindre 90 % et avoir un point à moins de 10 % de chaque pas ; il manque {travels}.",
)
_NOT_RISING = Text(
    "Kv must be above zero at 10 % and rise at every step to 90 %.",
    "Kv 在 10% 处须大于零，且至 90% 逐点增大。",
    "Le Kv doit être positif à 10 % et croître à chaque pas jusqu’à 90 %.",
)


@dataclass(frozen=True)
class DeclaredCurve:
    kv: Callable[[float], float]  # from travel in %
    travels: tuple[float, ...]  # those at which it is drawn; it says nothing beyond their ends
    is_named: bool
    is_extended: bool = False  # down to the first step, along the line to the shut valve

    def covers(self, travel: float) -> bool:
        return between(travel, self.travels[0], self.travels[-1]) and self.kv(travel) > 0


def declared_curve(
    rated_kv: float, characteristic: str | None, rangeability: float | None, points: CurvePoints | None
) -> DeclaredCurve | None:
    if points:
        return _tabulated(points)
    if characteristic is None:
        return None
    [r] = needed(_NEEDS_R, rangeability=rangeability)
    relative = NAMED_CURVES[characteristic]
    return DeclaredCurve(lambda travel: rated_kv * relative(travel / 100, r), tuple(range(0, 101, 2)), True)


def _tabulated(points: CurvePoints) -> DeclaredCurve:
    travels = tuple(travel for travel, _ in points)
    if missing := percentages(step for step in STEPS if not _is_given(step, travels)):
        raise InputError(Problem(_GAPS.format(travels=Text.join(missing)), parameter="declared_kv"))
    if is_extended := travels[0] > STEPS[0]:
        points = [[STEPS[0], points[0][1] * STEPS[0] / travels[0]], *points]
        travels = (STEPS[0], *travels)
    judged = sorted({*STEPS, *(travel for travel in travels if STEPS[0] <= travel <= STEPS[-1])})
    if any(higher <= lower for lower, higher in pairwise([0, *(interpolated(points, t) for t in judged)])):
        raise InputError(Problem(_NOT_RISING, parameter="declared_kv"))
    return DeclaredCurve(lambda travel: interpolated(points, travel), travels, False, is_extended)


def _is_given(step: float, travels: tuple[float, ...]) -> bool:
    """Nearly enough to interpolate: a whole step is not bridged."""
    return step <= travels[-1] and any(abs(travel - step) < STEPS[0] for travel in travels)
