"""A simulated rig, written from the sizing equations and not from the code under test."""

import math

from tests.lims.standards.outcome import reduced

VAPOUR_PRESSURE = 2.339  # kPa, of water at 20 °C
ESTIMATES = {"size": 50, "fl": 0.9, "fd": 0.46}


def run(name, rows, **parameters):
    return reduced(f"iec60534-2-3.{name}", rows, **parameters)


def water(kv, dp, p1=700, fl=0.9, **others):
    effective = min(dp, fl**2 * (p1 - 0.96 * VAPOUR_PRESSURE))
    return {"p1": p1, "dp": dp, "t1": 20, "q": kv * math.sqrt(effective / 100), **others}


def air(kv, dp, p1=700, xt=0.7, molar_mass=28.97, gamma=1.4, **others):
    choking = gamma / 1.4 * xt
    x = min(dp / p1, choking)
    q = 24.6 * kv * p1 * (1 - x / (3 * choking)) * math.sqrt(x / (molar_mass * 293.15))
    return {"p1": p1, "dp": dp, "t1": 20, "q": q, **others}


def laminar_fr(q, viscosity, kv, fl, fd, size):
    """By IEC 60534-2-1."""
    capacity = kv / size**2
    rev = 0.0707 * fd * q / (viscosity * math.sqrt(kv * fl)) * (fl**2 * capacity**2 / 0.0016 + 1) ** 0.25
    n = 0.0016 / capacity**2 if capacity > 0.016 * 0.865 else 1 + 140 * capacity ** (2 / 3)
    return 0.026 / fl * math.sqrt(n * rev)


def oil(q, kv, fl, fd, size, **others):
    """Laminar flow of 2000 cSt and 900 kg/m3."""
    dp = 100 * 900 / 999.1 * (q / (kv * laminar_fr(q, 2e-3, kv, fl, fd, size))) ** 2
    return {"p1": 2 * dp + 200, "dp": dp, "t1": 20, "q": q, **others}


def scaled(row, factor):
    return row | {"q": row["q"] * factor}
