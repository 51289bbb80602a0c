"""Student's t for a coverage of 95 %."""

import math
from functools import cache

_COVERAGE = 0.95
_LEAST = 2.0
_MANY = 61  # degrees of freedom, from which t is under 2


def coverage_factor(degrees_of_freedom: float) -> float:
    """A fraction of a degree is dropped (GUM G.6.4). It is never under the customary 2."""
    if not degrees_of_freedom < _MANY:
        return _LEAST
    return _quantile(max(1, math.floor(degrees_of_freedom + 1e-6)))


@cache
def _quantile(degrees: int) -> float:
    low, high = 0.0, math.pi / 2
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if _inside(middle, degrees) < _COVERAGE else (low, middle)
    return math.sqrt(degrees) * math.tan(low)


def _inside(angle: float, degrees: int) -> float:
    """P(|T| < t). With t = √ν·tan θ the density is a power of cos θ, whose integral has a recurrence."""
    sine, cosine = math.sin(angle), math.cos(angle)
    part, whole = (angle, math.pi / 2) if degrees % 2 else (sine, 1.0)
    for power in range(2 if degrees % 2 else 3, degrees, 2):
        part = (cosine ** (power - 1) * sine + (power - 1) * part) / power
        whole *= (power - 1) / power
    return part / whole
