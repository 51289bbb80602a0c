"""Comparing with a limit, and printing a number so that it never contradicts the comparison."""

import math
from decimal import ROUND_HALF_EVEN, Decimal

# Far above the error of binary floats and unit conversions, far below any instrument's resolution.
_RELATIVE_SLACK = 1e-9
_ABSOLUTE_SLACK = 1e-12
_MOST_DIGITS = 12


def at_most(value: float, limit: float) -> bool:
    """Inclusive, and false for anything that is not a finite number."""
    if not (math.isfinite(value) and math.isfinite(limit)):
        return False
    return value <= limit or math.isclose(value, limit, rel_tol=_RELATIVE_SLACK, abs_tol=_ABSOLUTE_SLACK)


def at_least(value: float, limit: float) -> bool:
    return at_most(limit, value)


def between(value: float, low: float | None, high: float | None) -> bool:
    return (
        math.isfinite(value)
        and (low is None or at_least(value, low))
        and (high is None or at_most(value, high))
    )


def significant(value: float, digits: int = 3) -> str:
    """Round to significant digits, keeping trailing zeros and every digit before the point."""
    if not math.isfinite(value):
        return "—"
    if abs(value) < _ABSOLUTE_SLACK:
        return "0"
    magnitude = Decimal(f"{value:.{digits - 1}e}").adjusted()
    step = Decimal(1).scaleb(min(0, magnitude - digits + 1))
    exact = Decimal(f"{value:.{_MOST_DIGITS + 2}g}")
    return f"{exact if magnitude > _MOST_DIGITS else exact.quantize(step, ROUND_HALF_EVEN):f}"


def trimmed(value: float, digits: int = 6) -> str:
    shown = significant(value, digits)
    return shown.rstrip("0").rstrip(".") if "." in shown else shown


def faithful_digits(value: float, low: float | None, high: float | None, digits: int = 3) -> int:
    """The fewest digits at which the printed value and limits compare as the unrounded ones do."""
    if not all(math.isfinite(number) for number in (value, low, high) if number is not None):
        return digits
    met = between(value, low, high)
    for tried in range(digits, _MOST_DIGITS):
        shown = float(significant(value, tried))
        shown_low = -math.inf if low is None else float(significant(low, tried))
        shown_high = math.inf if high is None else float(significant(high, tried))
        if (shown_low <= shown <= shown_high) == met:
            return tried
    return _MOST_DIGITS
