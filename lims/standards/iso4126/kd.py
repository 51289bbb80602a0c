"""The coefficient of discharge of a series of flow tests, whether they come from one run or from many."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from lims.standards.checks import Check, Status, within
from lims.standards.iso4126.editions import LIMITS
from lims.standards.limits import at_least
from lims.standards.method import Interpretation, Output, Reported
from lims.standards.repeats import mean_of_repeats
from lims.standards.text import Text

KD = Output(Text("Coefficient of discharge Kd", "排量系数 Kd", "Coefficient de débit Kd"), "", 4)
KDR = Output(Text("Derated coefficient Kdr", "额定排量系数 Kdr", "Coefficient minoré Kdr"))
TESTED_OVERPRESSURE = Output(Text("Tested overpressure", "试验时的超过压力", "Surpression d’essai"), "%")
FROM_MEAN = Output(
    Text("Kd against the mean", "Kd 对平均值的偏差", "Écart de Kd à la moyenne"), "%", 2, diagnostic=True
)
SCATTER = Output(Text("Greatest scatter", "最大离散度", "Plus grande dispersion"), "%", 2, diagnostic=True)

ROUNDED_DOWN = Interpretation(
    "6.5",
    Text(
        "The derated coefficient is rounded down to three decimals.",
        "额定排量系数向下修约至三位小数。",
        "Le coefficient minoré est arrondi par défaut à trois décimales.",
    ),
    Text(
        "The clause gives no rounding, and rounding up would certify more than was measured.",
        "该条未规定修约方法，向上修约会使额定值高于实测依据。",
        "L’article ne dit rien de l’arrondi, et un arrondi par excès certifierait plus que le mesuré.",
    ),
)
MORE_TESTS = Text(
    "More tests must settle it.", "须补充试验加以确定。", "Des essais supplémentaires doivent trancher."
)


@dataclass(frozen=True, kw_only=True)
class Point:
    """One flow test, corrected. Pressures are in bar absolute."""

    name: Text
    size: float
    flow_area: float
    p1: float
    p2: float
    w: float
    lift: float | None
    kd: float


def derated(kd: float) -> Reported:
    return Reported(LIMITS.derating * kd, f"{rounded_down(LIMITS.derating * kd, 3):.3f}")


def rounded_down(value: float, decimals: int) -> float:
    # The inner rounding keeps a product that is exactly on a step from falling to the one below.
    return float(math.floor(round(value * 10**decimals, 9)) / 10**decimals)


def off(value: float, reference: float) -> float:
    """In %."""
    return 100 * (value / reference - 1)


def mean_kd(points: Sequence[Point]) -> float:
    return mean_of_repeats(point.kd for point in points)


def scatter_check(subject: Text, deviation: float) -> Check:
    allowed = LIMITS.scatter
    return within(
        "6.3.3",
        subject,
        deviation,
        "%",
        low=-allowed,
        high=allowed,
        otherwise=Status.INVALID,
        advice=MORE_TESTS,
    )


def by_size(points: Sequence[Point]) -> dict[float, list[Point]]:
    return {size: [p for p in points if p.size == size] for size in sorted({p.size for p in points})}


def levels(points: Sequence[Point]) -> list[list[Point]]:
    """The tests of one size, from the lowest lift up. Lifts that one tolerance can hold are one level."""
    band = (100 - LIMITS.lift_tolerance) / (100 + LIMITS.lift_tolerance)
    found: list[list[Point]] = []
    for point in sorted(points, key=lambda point: -(point.lift or 0)):
        if found and at_least(point.lift or 0, band * (found[-1][0].lift or 0)):
            found[-1].append(point)
        else:
            found.append([point])
    return found[::-1]


def curve(points: Sequence[Point]) -> list[tuple[float, float]]:
    """Kd against lift, for one size."""
    return [(mean_of_repeats(p.lift or 0 for p in level), mean_kd(level)) for level in levels(points)]
