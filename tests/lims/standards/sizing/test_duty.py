import pytest
from pytest import approx

from tests.lims.standards.outcome import calculated, refused

STEAM = {"service": "steam", "w": 100, "p1": 800, "t1": 210, "dp": 160}


def sized(**duty):
    return calculated("sizing.duty", **duty)


def test_three_methods_stand_side_by_side():
    found = sized(**STEAM, fl=0.9, xt=0.7)
    assert found["kv_sauter"] == approx(1.52, rel=0.02)  # the leaflet's example 3
    assert found["kv_gb"] == approx(100 * (1 + 0.0013 * 39.6) / (136.7 * (0.16 * 1.44) ** 0.5), rel=1e-3)
    # By hand, with 3.74 kg/m3 from the steam tables and γ = 1.3.
    assert found["kv_iec"] == approx(100 / (3.16 * (1 - 0.2 / 1.95) * (0.2 * 800 * 3.74) ** 0.5), rel=3e-3)


def test_a_method_that_lacks_a_figure_says_which_and_gives_none():
    found = sized(**STEAM)
    assert [name for name in found.record["values"] if name.startswith("kv_")] == ["kv_sauter"]
    assert "IEC 60534-2-1 needs: Pressure ratio factor xT" in found.messages


def test_steam_beyond_the_slide_rule_is_left_to_the_others():
    found = sized(**STEAM | {"p1": 10_000, "t1": 500}, xt=0.7)
    assert "kv_sauter" not in found.record["values"]
    assert "1 to 60 bar" in found.messages


def test_heat_is_found_from_kv_with_cavitation_and_authority():
    found = sized(service="heat", dt=20, kv=10, dp=100, p1=250, t1=100, fl=0.9, dp_closed=400)
    assert (found["power_sauter"], found["authority"]) == approx((232, 0.25))
    assert found["dp_cavitation"] == approx(0.5 * (250 - 101.42), rel=1e-4)
    assert found.breaches == {("Sauter 4.1", "deviation")}
    assert len(found.record["plots"]) == 2


@pytest.mark.parametrize(
    ("duty", "at_fault"),
    [
        (STEAM | {"t1": 160}, "t1"),
        (STEAM | {"dp": None, "p2": 900}, "p2"),
        (STEAM | {"power": 5}, "power"),
        (STEAM | {"w": 90_000, "xt": 0.7, "size": 25, "inlet_diameter": 100}, "size"),
        ({"service": "gas", "medium": "air", "p1": 500, "t1": 20, "qn": 900, "kv": 1}, "qn"),
        ({"service": "gas", "medium": "water", "p1": 500, "t1": 200, "w": 1, "kv": 1}, "medium"),
        ({"service": "heat", "dt": 20, "power": 1000, "kv": 1, "p1": 300}, "power"),
    ],
)
def test_an_impossible_duty_gets_no_figure_from_any_method(duty, at_fault):
    assert refused(sized, **duty) == {at_fault}
