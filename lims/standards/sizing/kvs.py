"""The series in which valves are made: 0.1, 0.16, 0.25, 0.4, 0.63, 1, 1.6 …"""

import math
from itertools import count

from lims.standards.limits import at_least, trimmed
from lims.standards.method import Output, Reported
from lims.standards.sizing.solving import Point
from lims.standards.text import Text

OUTPUTS = {
    "kvs": Output(Text("Next kvs", "向上圆整的 kvs", "kvs supérieur"), "m3/h"),
    "dn": Output(Text("Rough size DN", "估算公称尺寸 DN", "DN approximatif"), digits=2),
}

_DECADE = (1, 1.6, 2.5, 4, 6.3)
_CRITICAL_MARGIN = 1.1


def next_kvs(kv: float, *, critical: bool = False) -> float:
    wanted = kv * _CRITICAL_MARGIN if critical else kv
    if not math.isfinite(wanted):
        raise OverflowError
    series = (round(step * 10.0**power, 2) for power in count(-1) for step in _DECADE)
    return next(kvs for kvs in series if at_least(kvs, wanted))


def choice(point: Point) -> dict[str, float | Reported]:
    """The valve to buy, where Kv was the unknown."""
    if point.unknown != "kv":
        return {}
    kvs = next_kvs(point.kv, critical=point.choked)
    return {"kvs": Reported(kvs, trimmed(kvs)), "dn": math.sqrt(63 * kvs)}
