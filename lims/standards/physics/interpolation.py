"""Reading between the entries of a table."""

from collections.abc import Sequence
from itertools import pairwise


def interpolated(points: Sequence[Sequence[float]], x: float) -> float:
    """Linear between (x, y) points sorted by x, and level beyond the ends."""
    if x <= points[0][0]:
        return points[0][1]
    for (x0, y0), (x1, y1) in pairwise(points):
        if x < x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return points[-1][1]
