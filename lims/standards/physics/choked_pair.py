"""The two readings that show whether flow is choked: the greatest differential, and about 90 % of it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

from lims.standards.limits import at_most, between

DP_SHARE = (0.85, 0.92)
P1_DRIFT = 0.02
_AIM = 0.9


class FlowReading(Protocol):
    @property
    def p1(self) -> float: ...
    @property
    def dp(self) -> float: ...
    @property
    def q(self) -> float: ...


R = TypeVar("R", bound=FlowReading)


@dataclass(frozen=True)
class Pair(Generic[R]):
    first: R
    second: R

    @property
    def flow_change(self) -> float:
        """In % of the first flow."""
        return (self.second.q - self.first.q) / self.first.q * 100


def choked_pair(readings: Sequence[R]) -> Pair[R] | None:
    first = max(readings, key=lambda reading: (reading.dp, reading.p1, reading.q))
    partners = [
        reading
        for reading in readings
        if between(reading.dp / first.dp, *DP_SHARE) and at_most(abs(reading.p1 / first.p1 - 1), P1_DRIFT)
    ]
    if not partners:
        return None
    # Of repeats at one differential, the one that agrees least decides, whatever their order.
    second = min(partners, key=lambda reading: (abs(reading.dp / first.dp - _AIM), -abs(reading.q - first.q)))
    return Pair(first, second)
