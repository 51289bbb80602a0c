"""Choosing which checks to show when one rule applies to many readings."""

import math
from collections.abc import Iterable
from typing import Any

from lims.standards.checks import Check


def tightest(checks: Iterable[Check]) -> Check:
    """The numerical check that is furthest outside its limits, or else nearest to one."""
    return min(checks, key=lambda check: (check.met, _margin(check)))


def breaches_or_tightest(checks: Iterable[Check]) -> list[Check]:
    """Every breach, so that all can be mended at once; with none, one check speaks for the rest."""
    checks = list(checks)
    return [check for check in checks if not check.met] or [tightest(checks)]


def governing(checks: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Of stored checks, all that were not met; else the one with least to spare. None if they have no figures."""
    if broken := [check for check in checks if check["status"] != "pass"]:
        return broken
    if len(checks) <= 2:
        return checks
    return [min(checks, key=_share_to_spare)] if all(check["value"] is not None for check in checks) else []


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
