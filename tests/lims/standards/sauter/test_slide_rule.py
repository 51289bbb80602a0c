import pytest
from pytest import approx

from lims.readings.reduction import calculate
from lims.standards import registry
from lims.standards.sauter.authority import installed
from tests.lims.standards.outcome import calculated, refused

AIR = {"normal_density": 1.29, "p1": 5, "t1": 30}


@pytest.mark.parametrize(
    ("name", "given", "leaflet"),
    [
        ("heat", {"power": 100, "dt": 20, "dp": 0.1}, {"q": 4.3, "kv": 13.5, "kvs": 16}),
        ("liquid", {"q": 0.2, "density": 900, "dp": 0.3}, {"kv": 0.35, "kvs": 0.4}),
        ("steam", {"w": 100, "p1": 8, "t1": 210, "dp": 1.6}, {"ts": 170, "k": 5, "kv": 1.52, "kvs": 1.6}),
        ("gas", {**AIR, "q": 77.5, "dp": 1}, {"k": 5, "kv": 1.52, "kvs": 1.6}),
        ("gas", {"medium": "air", "p1": 5, "t1": 30, "q": 77.5, "p2": 4}, {"kv": 1.52}),
        ("liquid", {"kv": 4, "q": 2}, {"dp": 0.25}),
        ("gas", {**AIR, "kv": 6.3, "dp": 2.35}, {"w": 500, "q": 387}),
        (
            "liquid",
            {"q": 0.2, "density": 900, "dp": 0.3, "viscosity": 5, "viscosity_factor": 0.82},
            {"kv": 0.42, "kvs": 0.63},
        ),
    ],
)
def test_the_leaflets_examples(name, given, leaflet):
    found = calculated(f"sauter.{name}", **given)
    assert {key: found[key] for key in leaflet} == approx(leaflet, rel=0.02)


def test_the_relative_reynolds_number_is_that_of_the_uncorrected_kv():
    found = calculated("sauter.liquid", q=0.2, density=900, dp=0.3, viscosity=5, viscosity_factor=0.82)
    assert found["relative_reynolds"] == approx(0.2 / 5 / 0.3464, rel=1e-3)


def test_a_viscosity_that_cannot_be_allowed_for_is_warned_of():
    assert "Give FL, Fd" in calculated("sauter.liquid", q=0.2, dp=0.3, viscosity=50).messages


def test_critical_flow_takes_a_tenth_more_kvs():
    # Kv 1.5 either way: 1.6 will do below the critical drop, but 1.65 is needed at it.
    for dp, kvs in ((1, 1.6), (3, 2.5)):
        w = calculated("sauter.gas", **AIR, kv=1.5, dp=dp)["w"]
        found = calculated("sauter.gas", **AIR, w=w, dp=dp)
        assert (found["kvs"], bool(found.breaches)) == (kvs, dp == 3)


def test_critical_flow_has_no_single_differential():
    w = calculated("sauter.steam", p1=10, kv=4, dp=8)["w"]
    found = calculated("sauter.steam", p1=10, kv=4, w=w)
    assert found["dp"] == approx(4.5)
    assert "this is the least" in found.messages
    assert refused(calculated, "sauter.steam", p1=10, kv=4, w=w * 1.01) == {"w"}


@pytest.mark.parametrize(
    ("name", "given", "at_fault"),
    [
        ("steam", {"w": 100, "p1": 8, "t1": 160, "dp": 1}, {"t1"}),
        ("steam", {"w": 100, "p1": 61, "dp": 1}, {"p1"}),
        ("steam", {"w": 100, "p1": 8, "p2": 9}, {"p2"}),
        ("steam", {"w": 100, "p1": 8, "dp": 8}, {"dp"}),
        ("gas", {"p1": 5, "t1": 30, "w": 1, "dp": 1}, {"normal_density"}),
        ("gas", {**AIR, "w": 1, "q": 1, "dp": 1}, {"q"}),
        ("gas", {"medium": "butane", "p1": 5, "t1": 20, "w": 1, "dp": 1}, {"t1"}),
        ("liquid", {"q": 1}, {"dp", "kv"}),
        ("liquid", {"q": 1, "dp": 1, "kv": 1}, {"kv"}),
        ("cavitation", {"p1": 1, "t1": 120}, {"t1"}),
        ("authority", {"dp": 2, "dp_closed": 1}, {"dp_closed"}),
    ],
)
def test_impossible_input_is_refused_on_its_parameter(name, given, at_fault):
    assert refused(calculated, f"sauter.{name}", **given) == at_fault


def test_a_gas_flow_typed_by_mass_is_not_taken_for_air():
    duty = {"p1": "5 bar abs", "t1": "30 °C", "dp": "1 bar", "q": "100 kg/h"}
    for gas in ({"normal_density": "0.09 kg/m3"}, {"medium": "H2"}):
        assert calculate(registry.calculation("sauter.gas"), duty | gas)["values"]["w"]["value"] == approx(
            100
        )


def test_cavitation_begins_at_a_share_of_the_pressure_above_boiling():
    found = calculated("sauter.cavitation", p1=5, t1=100, dp=2.5)
    assert found["dp_critical"] == approx(0.5 * (5 - 1.0142), rel=1e-4)  # steam tables
    assert "two valves in series" in found.messages
    assert not calculated("sauter.cavitation", p1=5, vapour_pressure=1, z=0.6, dp=2.4).breaches


def test_authority_decides_the_trim():
    # Half the Kv at authority 0.5: the valve takes 2/2.5 of the head, and passes 0.5·√(0.8/0.5).
    assert installed(0.5, 0.5) == approx(0.5 * 1.6**0.5)
    assert "linear trim suits" in calculated("sauter.authority", dp=0.1, dp_closed=0.3).messages
    assert "Take equal-percentage" in calculated("sauter.authority", dp=0.1, dp_closed=0.31).messages
