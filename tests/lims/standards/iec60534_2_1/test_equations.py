"""Examples are those of ISA-75.01.01-2012 Annex E. Other figures are worked by hand from the equations."""

import math

import pytest
from pytest import approx

from tests.lims.standards.outcome import calculated, refused

LIQUID, GAS = "iec60534-2-1.liquid", "iec60534-2-1.gas"
HOT_WATER = {"p1": 680, "p2": 220, "density": 965.4, "vapour_pressure": 70.1, "critical_pressure": 22120}
CO2 = {"p1": 680, "t1": 159.85, "molar_mass": 44.01, "gamma": 1.3, "z": 0.991, "xt": 0.6}
COLD = {"p1": 500, "density": 999.1, "vapour_pressure": 0, "critical_pressure": 22064, "fl": 0.8}
REDUCED = {"size": 50, "inlet_diameter": 100, "outlet_diameter": 100}


def test_water_that_does_not_choke():
    found = calculated(LIQUID, q=360, fl=0.9, **HOT_WATER)
    assert (found["kv"], found["dp_choked"], found["ff"]) == approx((165, 497, 0.944), rel=2e-3)
    assert not found.breaches


def test_water_that_chokes():
    found = calculated(LIQUID, q=360, fl=0.6, **HOT_WATER)
    assert (found["kv"], found["dp_choked"], found["kvs"]) == approx((238, 221, 400), rel=2e-3)
    assert "back pressure" in found.messages


def test_a_named_fluid_gives_the_same():
    assert calculated(LIQUID, q=360, fl=0.6, p1=680, p2=220, medium="water", t1=90)["kv"] == approx(
        238, rel=2e-3
    )
    named = {"medium": "carbon-dioxide", "p1": 680, "t1": 159.85, "xt": 0.6}
    assert calculated(GAS, q=3800, p2=450, **named)["kv"] == approx(67.2, rel=0.015)


@pytest.mark.parametrize(("p2", "kv", "choked"), [(450, 67.2, False), (250, 62.6, True)])
def test_carbon_dioxide(p2, kv, choked):
    found = calculated(GAS, q=3800, p2=p2, **CO2)
    assert (found["kv"], bool(found.breaches)) == (approx(kv, rel=3e-3), choked)
    assert calculated(GAS, w=3800 * 44.01 / 22.414, p2=p2, **CO2)["kv"] == approx(kv, rel=4e-3)


def test_reducers_are_solved_to_convergence():
    # Kv 100 in DN 50 has (C/d²)² = N2, so FP = 1/√(1 + 0.84375).
    assert calculated(LIQUID, q=100 / 1.84375**0.5, dp=100, **COLD, **REDUCED)["kv"] == approx(100)
    assert calculated(LIQUID, kv=100, dp=450, **COLD, **REDUCED)["q"] == approx(
        10 * 0.8 * (500 / 1.78) ** 0.5
    )
    assert calculated(GAS, kv=100, dp=100, **CO2, **REDUCED)["xtp"] == approx(0.6 * 1.84375 / 1.65)


def test_measured_factors_replace_the_estimates():
    found = calculated(LIQUID, kv=100, dp=450, fp=0.9, flp=0.63, **COLD, **REDUCED)
    assert (found["dp_choked"], found["q"]) == approx((0.49 * 500, 6.3 * 500**0.5))


@pytest.mark.parametrize(("rated_kv", "n"), [(None, 1 + 140 * 0.004 ** (2 / 3)), (40, 1.6e-3 / 0.004**2)])
def test_the_rated_kv_chooses_the_trim_of_a_viscous_flow(rated_kv, n):
    rev = 0.0707 * 0.5 * 2 / (1e-4 * 8**0.5) * (0.64 * 100 / (1.6e-3 * 50**4) + 1) ** 0.25
    fr = min(0.026 / 0.8 * (n * rev) ** 0.5, 1 + 0.33 * 0.8**0.5 / n**0.25 * math.log10(rev / 1e4))
    found = calculated(LIQUID, q=2, kv=10, viscosity=100, fd=0.5, size=50, rated_kv=rated_kv, **COLD)
    assert (found["fr"], found["dp"]) == approx((fr, (2 / fr) ** 2))
    assert ("FR", "deviation") in found.breaches


def test_flashing_is_told_from_cavitation():
    assert "Flashing" in calculated(LIQUID, q=10, fl=0.9, **HOT_WATER | {"p2": 60}).messages


@pytest.mark.parametrize(
    ("name", "given", "at_fault"),
    [
        (LIQUID, {**COLD, "q": 1, "p2": 600}, "p2"),
        (LIQUID, {**COLD, "q": 1, "p2": 400, "dp": 100}, "dp"),
        (LIQUID, {**COLD, "q": 1, "dp": 100, "fl": None}, "fl"),
        (LIQUID, {**COLD, "q": 1, "dp": 100, "vapour_pressure": 600}, "vapour_pressure"),
        (LIQUID, {**COLD, "q": 1, "dp": 100, "fp": 0.9}, "flp"),
        (LIQUID, {**COLD, "q": 200, "kv": 100}, "q"),
        (LIQUID, {**COLD, **REDUCED, "q": 110, "dp": 100}, "size"),  # FP·Kv stays under 108.9
        (LIQUID, {**COLD, **REDUCED, "inlet_diameter": None, "kv": 200, "dp": 100}, "size"),
        (LIQUID, {**COLD, **REDUCED, "inlet_diameter": 40, "kv": 20, "dp": 100}, "inlet_diameter"),
        (GAS, {**CO2, **REDUCED, "q": 38000, "dp": 100}, "size"),
        (GAS, {**CO2, "q": 1, "dp": 100, "xt": None}, "xt"),
        (GAS, {"medium": "steam", "p1": 800, "t1": 150, "w": 1, "dp": 100, "xt": 0.7}, "t1"),
    ],
)
def test_impossible_input_is_refused_on_its_parameter(name, given, at_fault):
    assert refused(calculated, name, **given) == {at_fault}
