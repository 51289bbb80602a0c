"""An instrument as it stood on the day of a run. Every figure is in the instrument's own unit."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import cached_property
from itertools import groupby, pairwise
from statistics import fmean
from typing import Any

from lims.standards.limits import between


@dataclass(frozen=True)
class Point:
    """One line of a calibration certificate."""

    reference: float
    indicated: float
    uncertainty: float = 0  # expanded
    k: float = 2


@dataclass(frozen=True, kw_only=True)
class Gauge:
    key: str  # columns with the same key were read by one instrument, and share its error
    tag: str  # as a reader is told it
    unit: str  # any that the reader knows; a pressure is gauge unless marked, except for a barometer
    low: float | None = None
    high: float | None = None
    # The stated accuracy is the sum of these three.
    percent_of_reading: float = 0
    percent_of_full_scale: float = 0
    absolute: float = 0
    resolution: float = 0  # one step
    points: tuple[Point, ...] = ()  # as left
    drift: float = 0  # the most that it is expected to move between calibrations

    def as_record(self) -> dict[str, Any]:
        return asdict(self) | {"points": [asdict(point) for point in self.points]}

    @classmethod
    def from_record(cls, record: Mapping[str, Any]) -> "Gauge":
        return cls(**{**record, "points": tuple(Point(**point) for point in record.get("points", ()))})

    @property
    def full_scale(self) -> float:
        """The span of the range."""
        return 0 if self.high is None else self.high - (self.low or 0)

    @cached_property
    def calibrated_range(self) -> tuple[float, float] | None:
        """The least and the greatest indication that a point covers."""
        indicated = [point.indicated for point in self.points]
        return (min(indicated), max(indicated)) if indicated else None

    def accuracy_at(self, reading: float) -> float:
        shares = self.percent_of_reading * abs(reading) + self.percent_of_full_scale * self.full_scale
        return shares / 100 + self.absolute

    @property
    def states_accuracy(self) -> bool:
        return self.accuracy_at(1) > 0

    def error_at(self, reading: float) -> float:
        """The stated accuracy, or the error that the calibration shows if that is greater."""
        error = abs(self.correction_at(reading) or 0)
        if self.states_accuracy or not self.points:
            return max(self.accuracy_at(reading), error)
        return error + 2 * self.calibration_uncertainty_at(reading)

    def covers(self, reading: float) -> bool:
        """Whether the reading lies among the calibration points."""
        return (ends := self.calibrated_range) is not None and between(reading, *ends)

    def correction_at(self, reading: float) -> float | None:
        """What to add to a reading; None outside the calibration points."""
        if not self.covers(reading):
            return None
        return _interpolated(self._corrections, reading)

    def calibration_uncertainty_at(self, reading: float) -> float:
        """The standard uncertainty of the correction. Beyond the points, that of the nearest."""
        return _interpolated(self._uncertainties, reading)

    @cached_property
    def _corrections(self) -> list[tuple[float, float]]:
        return _line([(p.indicated, p.reference - p.indicated) for p in self.points])

    @cached_property
    def _uncertainties(self) -> list[tuple[float, float]]:
        return _line([(p.indicated, p.uncertainty / p.k) for p in self.points])


def _line(points: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """Points at one indication, as a rising and a falling series give, count as their mean."""
    return [(at, fmean(y for _, y in same)) for at, same in groupby(sorted(points), lambda point: point[0])]


def _interpolated(line: list[tuple[float, float]], x: float) -> float:
    for (x0, y0), (x1, y1) in pairwise(line):
        if x0 <= x <= x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return line[0][1] if x < line[0][0] else line[-1][1]
