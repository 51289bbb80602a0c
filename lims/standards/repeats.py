"""Averaging repeated determinations of one figure."""

from collections.abc import Iterable
from statistics import fmean


def mean_of_repeats(values: Iterable[float]) -> float:
    """Methods average repeats here and nowhere else, so that their scatter has one place to be seen."""
    return fmean(values)
