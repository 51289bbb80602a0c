"""Expected flows are worked by hand from Table 3."""

import pytest

from tests.lims.standards.outcome import calculated, refused

LIQUID = {"medium": "liquid", "density": 810, "vapour_pressure": 100, "ff": 0.9, "p1": 1090, "p2": 990}
STEAM = {"medium": "steam", "superheat": 100, "p1": 4000, "p2": 3200}


def rated(medium, **changes):
    return calculated("gb10869.rated-flow", **{"kv": 63, "fl": 0.9} | medium | changes)


def test_a_liquid_flows_as_the_root_of_the_drop_until_it_chokes():
    assert rated(LIQUID)["q"] == pytest.approx(70)
    assert rated(LIQUID, p2=100)["q"] == pytest.approx(63 * 10**0.5)  # choked at 0.81·1000 kPa


def test_a_very_viscous_oil_flows_in_proportion_to_the_drop():
    oil = LIQUID | {"viscosity": 0.02, "fd": 0.46, "size": 80}
    assert rated(oil, p2=890)["q"] == pytest.approx(2 * rated(oil)["q"])
    assert rated(oil, viscosity=1e-6)["q"] == pytest.approx(70)


def test_steam_takes_the_second_equation_from_the_changeover_on():
    assert rated(STEAM)["w"] == pytest.approx(136.7 * 63 * 2.4 / 1.13)
    assert rated(STEAM, p2=2380)["w"] == pytest.approx(119 * 4 * 63 / 1.13)


def test_the_iec_figure_stands_beside_it():
    # Steam tables give 0.0665 m3/kg at 4 MPa and 350 °C; Y = 1 − 0.2/(3·0.72·1.3/1.4) = 0.9003.
    expected = 3.16 * 63 * 0.9003 * (800 / 0.0665) ** 0.5
    assert rated(STEAM, xt=0.72)["w_iec"] == pytest.approx(expected, rel=2e-3)
    assert "estimate" in rated(STEAM).messages
    assert "no IEC figure" in rated(STEAM, p1=25_000).messages


def test_missing_and_impossible_figures_are_named():
    assert refused(rated, LIQUID, density=None, ff=None) == {"density", "ff"}
    assert refused(rated, LIQUID, viscosity=1e-4) == {"fd", "size"}
    assert refused(rated, LIQUID, vapour_pressure=1100) == {"vapour_pressure"}
    assert refused(rated, STEAM, superheat=None) == {"superheat"}
    assert refused(rated, STEAM, p2=4000) == {"p2"}
