"""Sorting a long series of readings into unchoked flow, the knee and choked flow (E.3)."""

import math
from collections.abc import Sequence
from statistics import fmean

from lims.standards.iec60534_2_3.inputs import WaterReading
from lims.standards.physics import liquid

UNCHOKED, KNEE, CHOKED = "unchoked", "knee", "choked"

_KNEE_WIDTH = 0.1  # of √Δp, on each side of the corner
_SAG = 0.01


def fitted_kv(readings: Sequence[WaterReading]) -> float:
    """By least squares, through the origin."""
    roots = [liquid.flow(1, reading.dp, reading.gravity) for reading in readings]
    return math.fsum(r.q * root for r, root in zip(readings, roots, strict=True)) / math.fsum(
        x * x for x in roots
    )


def regimes(readings: Sequence[WaterReading]) -> list[str]:
    """For two or more readings by rising differential. Each line keeps two readings where it has them."""
    count = len(readings)
    low = high = min(range(1, count), key=lambda split: _misfit(readings[:split], readings[split:]))
    corner = (_level(readings[high:]) / liquid.flow(fitted_kv(readings[:low]), 1)) ** 2

    def is_near(reading: WaterReading) -> bool:
        return abs(math.sqrt(reading.dp / corner) - 1) <= _KNEE_WIDTH

    def sags(reading: WaterReading, line: float) -> bool:
        return is_near(reading) or reading.q < (1 - _SAG) * line

    while low > 2:
        last = readings[low - 1]
        if not sags(last, liquid.flow(fitted_kv(readings[: low - 1]), last.dp, last.gravity)):
            break
        low -= 1
    while high < count - 2 and sags(readings[high], _level(readings[high + 1 :])):
        high += 1
    return [UNCHOKED] * low + [KNEE] * (high - low) + [CHOKED] * (count - high)


def _level(readings: Sequence[WaterReading]) -> float:
    return fmean(reading.q for reading in readings)


def _misfit(unchoked: Sequence[WaterReading], choked: Sequence[WaterReading]) -> float:
    kv, level = fitted_kv(unchoked), _level(choked)
    sloping = sum((r.q - liquid.flow(kv, r.dp, r.gravity)) ** 2 for r in unchoked)
    return sloping + sum((r.q - level) ** 2 for r in choked)
