"""Choosing which checks to show when one rule applies to many readings."""

import math
from collections.abc import Iterable

from lims.standards.checks import Check


def tightest(checks: Iterable[Check]) -> Check:
    """The numerical check that is furthest outside its limits, or else nearest to one."""
    return min(checks, key=lambda check: (check.met, _margin(check)))


def breaches_or_tightest(checks: Iterable[Check]) -> list[Check]:
    """Every breach, so that all can be mended at once; with none, one check speaks for the rest."""
    checks = list(checks)
    return [check for check in checks if not check.met] or [tightest(checks)]


def _margin(check: Check) -> float:
    if check.value is None:
        return math.inf
    return min(
        math.inf if check.low is None else check.value - check.low,
        math.inf if check.high is None else check.high - check.value,
    )
