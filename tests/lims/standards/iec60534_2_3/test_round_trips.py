"""Readings made from known coefficients give them back, in any units and row order."""

import math
import random

import pytest

from lims.readings.observed import Observed
from lims.readings.reduction import reduce
from lims.standards import registry
from tests.lims.standards.iec60534_2_3.rig import air, oil, water

# Each unit with its conversion from the rig's own.
P1 = {"kPa abs": lambda p: p, "barg": lambda p: (p - 101.325) / 100, "psia": lambda p: p / 6.894757}
DP = {"kPa": lambda p: p, "MPa": lambda p: p / 1000, "mbar": lambda p: p * 10, "psi": lambda p: p / 6.894757}
T1 = {"°C": lambda t: t, "K": lambda t: t + 273.15, "°F": lambda t: t * 1.8 + 32}
LIQUID = {"m3/h": lambda q: q, "L/s": lambda q: q / 3.6, "gpm": lambda q: q * 4.402868}
WATER = LIQUID | {"t/h": lambda q: q * 0.99821}
AIR = {"Nm3/h": lambda q: q, "Sm3/h": lambda q: q * 288.15 / 273.15, "kg/h": lambda q: q * 1.2925}


@pytest.fixture(params=range(12))
def dice(request):
    return random.Random(request.param)


def values(dice, name, rows, flows, **given):
    columns = {"p1": P1, "dp": DP, "t1": T1, "q": flows, "travel": {"%": lambda travel: travel}}
    units = {column: dice.choice(list(columns[column])) for column in rows[0]}
    cells = [
        {column: f"{columns[column][units[column]](value):.12f}" for column, value in row.items()}
        for row in dice.sample(rows, len(rows))
    ]
    observed = Observed(rows=cells, units=units, row_numbers=list(range(1, len(rows) + 1)))
    record = reduce(registry.method(name), observed, {key: str(value) for key, value in given.items()})
    assert record["verdict"] in ("measured", "pass")
    return {key: value["value"] for key, value in record["values"].items()}


def valve(dice):
    """Kv, FL and xT."""
    return 10 ** dice.uniform(0, 3), dice.uniform(0.55, 0.88), dice.uniform(0.2, 0.75)


def test_kv(dice):
    kv, fl, xt = valve(dice)
    estimates = {"size": 200, "fl": f"{fl:.2f}", "fd": 0.5}
    rows = [water(kv * t / 100, dp, fl=fl, travel=t) for t in (30, 100) for dp in (40, 65, 90)]
    assert values(dice, "iec60534-2-3.c-liquid", rows, WATER, **estimates)["kv"] == pytest.approx(
        kv, rel=1e-4
    )
    av = values(dice, "iec534-1.flow", rows, WATER, rated_kv=f"{kv:.2f}")["av"]
    assert av == pytest.approx(kv / 36_000, rel=1e-4)
    # The standard takes the expansion factor as 1, and it is at least 1 − x/(3·xT).
    rows = [air(kv, dp, xt=xt) for dp in (1, 2, 3)]
    assert 0.992 * kv < values(dice, "iec60534-2-3.c-gas", rows, AIR, **estimates)["kv"] < kv


def test_fl_by_both_forms(dice):
    kv, fl, _ = valve(dice)
    rows = [water(kv, dp, fl=fl) for dp in (680, 612, *range(50, 600, 50))]
    assert values(dice, "iec60534-2-3.fl", rows, WATER, kv=f"{kv:.6f}")["fl"] == pytest.approx(fl, rel=1e-4)
    long = values(dice, "iec60534-2-3.fl-long", rows, WATER)
    assert (long["kv"], long["fl"]) == pytest.approx((kv, fl), rel=1e-4)


def test_the_long_form_bears_noise_and_a_soft_knee(dice):
    kv, fl, _ = valve(dice)
    corner = fl**2 * 697.75
    flows = {dp: kv / 10 * math.sqrt((dp**-12 + corner**-12) ** (-1 / 12)) for dp in range(40, 700, 50)}
    rows = [{"p1": 700, "dp": dp, "t1": 20, "q": q * dice.gauss(1, 0.002)} for dp, q in flows.items()]
    long = values(dice, "iec60534-2-3.fl-long", rows, WATER)
    assert (long["kv"], long["fl"]) == pytest.approx((kv, fl), rel=0.01)


def test_xt_by_both_procedures(dice):
    kv, _, xt = valve(dice)
    # The standard's 0.667 for two thirds moves xT by 0.1 %.
    rows = [air(kv, dp, xt=xt) for dp in (590, 531)]
    assert values(dice, "iec60534-2-3.xt", rows, AIR, kv=f"{kv:.6f}")["xt"] == pytest.approx(xt, rel=2e-3)
    rows = [air(kv, 700 * xt * share, xt=xt) for share in (0.05, 0.2, 0.4, 0.6, 0.8)]
    curve = values(dice, "iec60534-2-3.xt-curve", rows, AIR)
    assert (curve["kv"], curve["xt"]) == pytest.approx((kv, xt), rel=2e-3)


def test_fd_of_full_and_reduced_trim(dice):
    kv, fd = dice.choice((0.4, 1.6, 10, 12)), dice.uniform(0.1, 0.9)
    rows = [oil(kv * share, kv, 0.9, fd, 25) for share in (0.03, 0.06, 0.12)]
    given = {"kv": kv, "fl": 0.9, "size": 25, "density": "900 kg/m3", "viscosity": "2000 cSt"}
    # N26 and N31 agree with the laminar FR only so far.
    assert values(dice, "iec60534-2-3.fd", rows, LIQUID, **given)["fd"] == pytest.approx(fd, rel=0.025)
