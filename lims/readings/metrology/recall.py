"""What a later calibration says about the runs that an instrument has measured."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from lims.readings.metrology.gauge import Gauge, Point


def as_found(gauge: Gauge, points: Iterable[Point]) -> Gauge:
    """The gauge to reduce a run again with, as if it had had these errors on the day of the run.

    The points say nothing of a reading outside them, which stays uncorrected: see `uncorrected_columns`.
    """
    points = tuple(points)
    if not points:
        raise ValueError("A run cannot be assessed without as-found points.")
    return replace(gauge, points=points)


def uncorrected_columns(record: Mapping[str, Any]) -> list[str]:
    """Those with a reading outside its instrument's points. An unchanged verdict then clears nothing."""
    return [each["column"] for each in record["corrections"] if each["outside"]]
