import math

import pytest

from tests.lims.standards.iec60534_2_3.rig import ESTIMATES, air, run, scaled, water
from tests.lims.standards.outcome import refused


def three(kv=40, dps=(50, 100, 200), **others):
    return [water(kv, dp, **others) for dp in dps]


def liquid(rows, **parameters):
    return run("c-liquid", rows, **ESTIMATES | parameters)


def gas(dps=(4, 8, 12), **parameters):
    return run("c-gas", [air(40, dp, 600) for dp in dps], **ESTIMATES | parameters)


def test_kv_and_cv_are_means_to_three_figures():
    rows = [scaled(row, factor) for row, factor in zip(three(), (1, 1.01, 1.02), strict=True)]
    result = liquid(rows)
    assert (result.verdict, result.breaches) == ("measured", set())
    assert (result["kv"], result["cv"]) == pytest.approx((40.4, 46.705), rel=1e-4)
    assert liquid(three(1234), size=300).reported("kv") == "1230"


@pytest.mark.parametrize(
    ("rows", "parameters", "breach"),
    [
        (three(dps=(100, 119, 200)), {}, ("8.1.2", "invalid")),
        (three(dps=(100, 200)), {}, ("8.1.2", "invalid")),
        (three(400, dps=(9.9, 50, 100)), {"size": 150, "fd": 1}, ("8.1.2", "deviation")),
        (three(), {"fd": 0.2}, ("8.1.2", "deviation")),
        (three(p1=478), {}, ("8.1.3", "invalid")),
        (three(dps=(10, 15, 20), p1=115), {"fd": 1}, ("8.1.3", "invalid")),
        (three(69), {}, ("8.1.3", "deviation")),
        ([*three(dps=(50, 100)), scaled(water(40, 200), 1.04)], {}, ("9.3", "deviation")),
        (three(t1=41), {}, ("7.1", "deviation")),
        (three(t1_swing=3.1), {}, ("5.7", "invalid")),
        (three(0.047 * 0.865 * 2500, dps=(20, 40, 80)), {}, ("6", "deviation")),
        (three(), {"xt": 0.84}, ("6", "deviation")),
        (three(travel=100), {"travels": "50 100"}, ("8.1.4", "invalid")),
        ([*three(), *three(travel=100)], {}, ("8.1.5", "invalid")),
    ],
)
def test_each_condition_is_broken_alone(rows, parameters, breach):
    assert liquid(rows, **parameters).breaches == {breach}


@pytest.mark.parametrize(
    "rows", [three(dps=(100, 120, 144)), three(p1=480), three(68), three(t1_swing=3, t1=40)]
)
def test_readings_on_or_just_inside_the_limits_are_sound(rows):
    assert not liquid(rows).breaches


def test_a_half_filled_grid_names_the_point_to_repeat():
    result = liquid([*three(travel=100), water(20, 200, p1=400, travel=50)], travels="20 50 100")
    assert (
        "Absolute inlet pressure, at Δp 200 kPa (50 % travel): 400 kPa; required: ≥ 479 kPa"
        in result.messages
    )
    assert "missing 20 %" in result.messages


def test_values_are_those_of_the_greatest_travel_and_rated_only_at_full_travel():
    part = liquid([*three(30, travel=80), *three(25, travel=60.2)])
    assert part["kv"] == pytest.approx(30)
    assert "rated_kv" not in part.record["values"]
    assert [point["travel"] for point in part.record["points"]] == [60, 80]
    assert part.record["plots"][0]["series"][0]["points"] == [
        [60, pytest.approx(25)],
        [80, pytest.approx(30)],
    ]
    assert liquid(three(), travels="100")["rated_kv"] == pytest.approx(40)


def test_fittings_give_fp_and_are_judged_in_the_larger_line():
    result = liquid(three(69, travel=100), fittings=True, bare_kv=75, line_size=80)
    assert (result["fp"], result.breaches) == (pytest.approx(0.92), set())
    assert "rated_kv" not in result.record["values"]


def test_what_the_run_does_not_record_is_noted():
    assert "Not recorded: Direction of flow, Test fluid" in liquid(three()).messages
    assert not liquid(three(), flow_direction="to-open", fluid="mains water").messages


@pytest.mark.parametrize("travels", ["0", "101", "ten", "50 50.5", "-5"])
def test_unusable_travels_are_refused(travels):
    assert refused(liquid, three(), travels=travels) == {"travels"}


def test_a_gas_gives_kv_by_hand():
    rows = [{"p1": 600, "dp": dp, "t1": 20, "q": 600 * math.sqrt(dp / 6)} for dp in (3, 6, 12)]
    # 600/(24.6·600)·√(28.97·293.15/0.01)
    assert run("c-gas", rows, **ESTIMATES)["kv"] == pytest.approx(37.461, rel=1e-4)


def test_the_conditions_on_a_gas():
    assert not gas().breaches
    assert gas((4, 8, 12.1)).breaches == gas((4, 8, 8.1)).breaches == {("10.1.3", "invalid")}
    assert gas(fd=0.1).breaches == {("10.1.3", "deviation")}
    assert gas(molar_mass=40, gamma=1.67).breaches == gas(molar_mass=40).breaches == {("7.2", "invalid")}
    assert not gas(medium="nitrogen").breaches
    assert refused(gas, medium="other") == {"molar_mass", "gamma"}


def small(dps=(660, 720, 780), kv=0.02, fd=0.3):
    rows = [
        {"p1": 900, "dp": dp, "t1": 20, "q": 17.3 * kv * math.sqrt(0.75 * 900 * dp / (28.97 * 293.15))}
        for dp in dps
    ]
    return run("small-flow", rows, fl=0.98, fd=fd)


def test_small_flow_trim_and_its_conditions():
    assert (small()["kv"], small().breaches) == (pytest.approx(0.02), set())
    assert "unconfirmed" in small().record["interpretations"][0]["decision"]
    assert small((660, 720)).breaches == small((630, 720, 780)).breaches == {("10.6", "invalid")}
    assert small(fd=0.1).breaches == small(kv=0.043).breaches == {("10.6", "deviation")}
