"""What a later calibration says about an instrument, and about the runs that it has measured."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from lims.readings.conversion import without_noise
from lims.readings.metrology.gauge import Gauge, Point
from lims.standards.limits import at_most


@dataclass(frozen=True)
class JudgedPoint:
    point: Point
    error: float  # indicated less reference
    tolerance: float | None  # the stated accuracy at the reference; None if the instrument states none

    @property
    def out_of_tolerance(self) -> bool:
        return self.tolerance is not None and not at_most(abs(self.error), self.tolerance)


def judged_points(gauge: Gauge, points: Iterable[Point]) -> list[JudgedPoint]:
    return [
        JudgedPoint(
            point,
            without_noise(point.indicated - point.reference),
            gauge.accuracy_at(point.reference) if gauge.states_accuracy else None,
        )
        for point in points
    ]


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
