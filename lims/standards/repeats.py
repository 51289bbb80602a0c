"""Averaging repeated determinations of one figure."""

from collections.abc import Iterable
from statistics import fmean

from lims.standards.probing import current_probe


def mean_of_repeats(values: Iterable[float]) -> float:
    """Methods average repeats here and nowhere else, so that their scatter has one place to be seen."""
    repeats, probe = tuple(values), current_probe()
    if probe is None:
        return fmean(repeats)
    probe.repeats.append(repeats)
    return fmean(repeats) + probe.shifts.get(repeats, 0)
