import pytest

from tests.lims.standards.outcome import calculated, refused

VALVE = {"kdr": 0.7, "flow_area": 400, "set_pressure": 15, "overpressure": 10, "barometer": 100}


def capacity(**parameters):
    return calculated("iso4126.capacity", **VALVE | parameters)


def test_saturated_steam():
    assert capacity(medium="steam")["capacity"] == pytest.approx(0.7 * 400 * 0.525 * 17.5)


def test_steam_above_110_bar_takes_equation_2():
    found = capacity(medium="steam", set_pressure=179, overpressure=0)
    assert found["capacity"] == pytest.approx(280 * 94.5 * 502.408 / 462.644)


def test_superheated_steam_is_never_rated_as_saturated():
    # Steam tables give 0.1729 m3/kg at 17.5 bar and 400 °C; a nozzle passes 0.6673·√(p/v) at κ = 1.3.
    nozzle = 0.6673 * (17.5e5 / 0.1729) ** 0.5 * 3600e-6
    assert capacity(medium="steam", t1=400)["capacity"] == pytest.approx(280 * nozzle, rel=0.005)
    assert capacity(medium="steam", t1=209)["capacity"] <= capacity(medium="steam")["capacity"]


def test_the_standards_ammonia_example_has_the_real_z():
    assert capacity(medium="ammonia", t1=59.85)["z"] == pytest.approx(0.867, abs=0.001)


def test_a_gas_by_its_properties():
    found = capacity(medium="gas", molar_mass=28.96, kappa=1.4, z=0.81, t1=16.45)
    assert found["capacity"] == pytest.approx(280 * 17.5 * 2.704 * 0.1**0.5 / 0.9, rel=1e-4)


def test_a_liquid_follows_bernoulli_against_its_back_pressure():
    found = capacity(medium="liquid", density=800, back_pressure=6.5)
    assert found["capacity"] == pytest.approx(280e-6 * 3600 * (2 * 10e5 * 800) ** 0.5, rel=1e-4)


def test_a_liquefied_gas_is_rated_as_a_liquid_only_when_asked():
    cold = {"medium": "ammonia", "t1": -40}
    assert refused(capacity, **cold) == {"t1"}
    assert capacity(**cold, phase="liquid")["density"] == pytest.approx(690, rel=0.005)


def test_the_tested_overpressure_itself_is_allowed():
    assert capacity(medium="steam", tested_overpressure=10).record["notes"] == []


def test_an_underated_coefficient_is_flagged():
    assert capacity(medium="steam", kdr=0.95).breaches == {("6.5", "deviation")}


@pytest.mark.parametrize(
    ("parameters", "blamed"),
    [
        ({"medium": "steam", "tested_overpressure": 10.1}, {"overpressure"}),
        ({"medium": "air", "t1": 20, "back_pressure": 8.5}, {"back_pressure"}),
        ({"medium": "steam", "back_pressure": 10}, {"back_pressure"}),
        ({"medium": "water", "t1": 20, "back_pressure": 17}, {"back_pressure"}),
        ({"medium": "steam", "set_pressure": 200}, {"set_pressure"}),
        ({"medium": "steam", "t1": 150}, {"t1"}),
        ({"medium": "water", "t1": 250}, {"t1"}),
        ({"medium": "water", "t1": 150}, {"t1"}),
        ({"medium": "water", "t1": 20, "phase": "gas"}, {"phase"}),
        ({"medium": "air"}, {"t1"}),
        ({"medium": "gas", "t1": 20, "kappa": 1.3}, {"molar_mass", "z"}),
        ({"medium": "liquid"}, {"density"}),
    ],
)
def test_what_the_equations_do_not_cover_is_refused(parameters, blamed):
    assert refused(capacity, **parameters) == blamed
