"""Turbulent liquid flow through a valve. `gravity` is the density relative to water's."""

import math

N1 = 0.1


def flow(kv: float, dp: float, gravity: float = 1.0) -> float:
    return N1 * kv * math.sqrt(dp / gravity)


def flow_coefficient(q: float, dp: float, gravity: float = 1.0) -> float:
    return q / flow(1, dp, gravity)


def choking_dp(fl: float, p1: float, ff: float, vapour_pressure: float) -> float:
    """The differential beyond which the flow rises no more."""
    return fl**2 * (p1 - ff * vapour_pressure)


def recovery_factor(
    q_max: float, kv: float, p1: float, ff: float, vapour_pressure: float, gravity: float = 1.0
) -> float:
    """FL, from the choked flow."""
    return q_max / flow(kv, p1 - ff * vapour_pressure, gravity)
