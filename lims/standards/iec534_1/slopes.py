"""The slope of the measured characteristic against the theoretical one (3.2), and rangeability (2.7)."""

import math
from collections.abc import Mapping
from itertools import pairwise

from lims.standards.checks import Check, Status, within
from lims.standards.iec60534_2_3.inputs import CHARACTERISTIC_TRAVELS, FULL
from lims.standards.limits import between
from lims.standards.text import Text

TOPIC = "characteristic"
WITH_A_SLOPE = ("linear", "equal-percentage")

_LIMITS = (0.7, 1.3)
_SLOPE = Text(
    "Slope ratio from {low} to {high} %", "{low}%～{high}% 的斜率比", "Rapport de pente de {low} à {high} %"
)

Step = tuple[float, float]


def slope_ratios(kv: Mapping[float, float], characteristic: str, rangeability: float) -> dict[Step, float]:
    """For each step of 5.3 whose ends were both measured."""
    ratios = {}
    for low, high in pairwise(CHARACTERISTIC_TRAVELS):
        if low in kv and high in kv and FULL in kv:
            if characteristic == "linear":
                ratio = (kv[high] - kv[low]) / kv[FULL] / (1 - 1 / rangeability)
            else:
                ratio = math.log(kv[high] / kv[low]) / math.log(rangeability)
            ratios[low, high] = ratio * FULL / (high - low)
    return ratios


def judged(ratios: Mapping[Step, float]) -> dict[Step, float]:
    return {(low, high): ratio for (low, high), ratio in ratios.items() if low >= 10 and high <= 90}


def slope_checks(ratios: Mapping[Step, float]) -> list[Check]:
    least, most = _LIMITS
    return [
        within(
            "3.2",
            _SLOPE.format(low=low, high=high),
            ratio,
            "",
            low=least,
            high=most,
            otherwise=Status.FAIL,
            topic=TOPIC,
        )
        for (low, high), ratio in judged(ratios).items()
    ]


def measured_rangeability(kv: Mapping[float, float], ratios: Mapping[Step, float]) -> float | None:
    """Going down from 90 %, as the last step has no limit. None if the first step is already outside."""
    lowest = None
    for step in reversed(list(pairwise(CHARACTERISTIC_TRAVELS[:-1]))):
        if step not in ratios or not between(ratios[step], *_LIMITS):
            break
        lowest = step[0]
    return None if lowest is None else max(kv.values()) / kv[lowest]
