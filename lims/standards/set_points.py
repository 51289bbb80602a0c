"""Gathering readings by the travel or the signal at which they were taken."""

from collections.abc import Callable, Collection, Iterable
from statistics import fmean
from typing import TypeVar

from lims.standards.checks import Check, Status, holds
from lims.standards.limits import at_least, at_most
from lims.standards.text import Text

T = TypeVar("T")

SAME_POINT = 0.5  # % of rated travel, or of the signal's span

PERCENT = Text("{number} %", "{number}%", "{number} %")
_ALL_THERE = Text("all present", "齐全", "tous présents")
_MISSING = Text("missing {points}", "缺少 {points}", "il manque {points}")


def same_point(one: float, other: float) -> bool:
    return at_most(abs(one - other), SAME_POINT)


def grouped(
    readings: Iterable[T], position: Callable[[T], float], nominal: Collection[float]
) -> dict[float, list[T]]:
    """Readings by rising position. A group is keyed by the `nominal` point that it is at, or by its mean."""
    clusters: list[list[T]] = []
    for reading in sorted(readings, key=position):
        if clusters and same_point(position(reading), position(clusters[-1][-1])):
            clusters[-1].append(reading)
        else:
            clusters.append([reading])
    groups: dict[float, list[T]] = {}
    for cluster in clusters:
        mean = fmean(map(position, cluster))
        key = next((point for point in nominal if same_point(point, mean)), mean)
        groups.setdefault(key, []).extend(cluster)
    return groups


def count_spaced(values: Iterable[float], *, step: float = 0, ratio: float = 1) -> int:
    """How many are each at least `ratio` times the last, plus `step`. Extra ones between do no harm."""
    spaced: list[float] = []
    for value in sorted(values):
        if not spaced or at_least(value, spaced[-1] * ratio + step):
            spaced.append(value)
    return len(spaced)


def percentages(points: Iterable[float]) -> list[Text]:
    return [PERCENT.format(number=point) for point in points]


def none_missing(clause: str, subject: Text, missing: list[Text], required: Text, topic: str = "") -> Check:
    found = _MISSING.format(points=Text.join(missing)) if missing else _ALL_THERE
    return holds(
        clause, subject, not missing, found=found, required=required, otherwise=Status.INVALID, topic=topic
    )
