"""Choosing which checks to show when one rule applies to many readings."""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from lims.standards.checks import Check
from lims.standards.probing import is_quick


def tightest(checks: Iterable[Check]) -> Check:
    """The numerical check that is furthest outside its limits, or else nearest to one."""
    series = _series(checks)
    return _speaking_for(series, [_tightest(series)])[0]


def breaches_or_tightest(checks: Iterable[Check]) -> list[Check]:
    """Every breach, so that all can be mended at once; with none, one check speaks for the rest."""
    series = _series(checks)
    return _speaking_for(
        series, [i for i, check in enumerate(series) if not check.met] or [_tightest(series)]
    )


def unfolded(checks: Iterable[Check]) -> tuple[list[Check], list[int]]:
    """Every check, with those that another speaks for; and where each of the given ones is in that list."""
    every: list[Check] = []
    places, starts = [], {}
    for check in checks:
        if not check.among:
            places.append(len(every))
            every.append(check)
            continue
        if id(check.among) not in starts:
            starts[id(check.among)] = len(every)
            every += check.among
        places.append(starts[id(check.among)] + check.place)
    return every, places


def governing(checks: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Of stored checks, all that were not met; else those near a limit; else the one with least to spare."""
    if broken := [check for check in checks if check["status"] != "pass"]:
        return broken
    if len(checks) <= 2:
        return checks
    if near := [check for check in checks if check.get("near_limit")]:
        return near
    return [min(checks, key=_share_to_spare)] if all(check["value"] is not None for check in checks) else []


def _series(checks: Iterable[Check]) -> list[Check]:
    series = []
    for check in checks:
        series.append(check)
        if not series[0].is_requirement and is_quick():
            break
    return series


def _tightest(series: list[Check]) -> int:
    return min(range(len(series)), key=lambda index: (series[index].met, _margin(series[index])))


def _speaking_for(series: list[Check], chosen: list[int]) -> list[Check]:
    if len(series) == 1 or not any(check.is_requirement for check in series):
        return [series[index] for index in chosen]
    every, places = unfolded(series)
    among = tuple(every)
    return [replace(series[index], among=among, place=places[index]) for index in chosen]


def _share_to_spare(check: dict[str, Any]) -> float:
    """The distance to the nearer limit, as a share of the range allowed."""
    limits = [limit for limit in (check["low"], check["high"]) if limit is not None]
    allowed = limits[1] - limits[0] if len(limits) == 2 else abs(limits[0])
    return min(abs(check["value"] - limit) for limit in limits) / (allowed or 1)


def _margin(check: Check) -> float:
    if check.value is None:
        return math.inf
    return min(
        math.inf if check.low is None else check.value - check.low,
        math.inf if check.high is None else check.high - check.value,
    )
