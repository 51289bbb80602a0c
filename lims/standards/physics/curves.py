"""The named inherent characteristics: relative coefficient Φ from relative travel h and rangeability R."""

import math
from collections.abc import Callable

NAMED_CURVES: dict[str, Callable[[float, float], float]] = {
    "linear": lambda h, r: (1 + (r - 1) * h) / r,
    "equal-percentage": lambda h, r: math.pow(r, h - 1),
    "parabolic": lambda h, r: (1 + (math.sqrt(r) - 1) * h) ** 2 / r,
    "quick-opening": lambda h, r: math.sqrt(1 + (r**2 - 1) * h) / r,
}
