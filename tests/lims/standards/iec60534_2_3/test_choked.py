import math

import pytest

from lims.standards.method import Reported
from tests.lims.standards.iec60534_2_3.rig import air, run, scaled, water
from tests.lims.standards.outcome import refused

SERIES = (690, 640, 590, 540, 490, 440, 390, 340, 290, 240, 190, 140, 90)


def pair(second=1.0, kv=40, **others):
    return [water(kv, 650, fl=0.879, **others), scaled(water(kv, 585, fl=0.879, **others), second)]


def series(fl=0.72, dps=SERIES):
    return [water(40, dp, 800, fl) for dp in dps]


def test_fl_is_measured_within_two_percent_and_a_bound_beyond():
    choked, unchoked = run("fl", pair(0.98), kv=40), run("fl", pair(0.979), kv=40)
    assert (choked.reported("fl"), choked.breaches) == ("0.879", set())
    assert (unchoked.reported("fl"), unchoked.breaches) == ("> 0.87", {("8.2.3", "deviation")})
    assert [result.record["points"][0]["lower_bound"] for result in (choked, unchoked)] == [False, True]


@pytest.mark.parametrize(("value", "text"), [(0.29, "> 0.29"), (0.8799, "> 0.87"), (0.00567, "> 0.0056")])
def test_a_lower_bound_is_rounded_down(value, text):
    assert Reported.lower_bound(value).text == text


def test_one_reading_is_invalid_and_still_shows_its_own_faults():
    assert run("fl", pair(t1=45)[:1], kv=40).breaches == {("8.2.3", "invalid"), ("7.1", "deviation")}


def test_with_fittings_it_is_flp():
    assert run("fl", pair(), kv=40, fittings=True).record["values"].keys() == {"flp", "q_max", "flow_change"}


def test_each_travel_needs_its_own_kv():
    rows = [*pair(travel=100), *pair(kv=10, travel=50)]
    assert "Readings at 50 % were left out" in run("fl", rows, kv=40).messages
    points = run("fl", rows, kv=40, kv_curve=[[50, 10], [70, 20]]).record["points"]
    assert [point["fl"] for point in points] == pytest.approx([0.879, 0.879], rel=1e-5)


def test_readings_at_another_travel_than_planned_give_nothing():
    result = run("fl", pair(travel=60), kv=40, travels="50")
    assert (result.verdict, result.record["values"]) == ("invalid", {})


def test_the_long_form_leaves_out_a_rounded_knee():
    rows = [scaled(row, 0.96) if row["dp"] in (390, 440) else row for row in series()]
    result = run("fl-long", rows)
    assert (result["kv"], result["fl"]) == pytest.approx((40, 0.72), rel=1e-5)
    assert {390, 440} <= {point["dp"] for point in result.record["points"] if "Knee" in point["regime"]}


def test_a_reading_can_be_reassigned():
    rows = series()
    rows[-3] = scaled(rows[-3], 0.9)
    assert run("fl-long", rows)["kv"] < 39.5
    rows[-3]["regime"] = "knee"
    assert run("fl-long", rows)["kv"] == pytest.approx(40)


def test_the_long_form_without_a_level_gives_a_bound():
    result = run("fl-long", series(fl=0.99))
    # √(690/(800 − 0.96·2.339)) = 0.930
    assert (result.reported("fl"), result.breaches) == ("> 0.93", {("8.2.3", "deviation")})


def test_the_conditions_of_the_long_form():
    assert run("fl-long", series(dps=SERIES[:9])).breaches == {("E.2.3", "invalid")}
    assert run("fl-long", [*series(), water(40, 50, 780)]).breaches == {("E.2.3", "invalid")}
    assert ("E.3", "invalid") in run("fl-long", series(fl=0.2)).breaches
    assert run("fl-long", [row | {"regime": "unchoked"} for row in series()]).verdict == "invalid"
    assert run("fl-long", series()[:1]).verdict == "invalid"


def test_long_form_flp_is_referred_to_the_bare_valve():
    assert run("fl-long", series(), fittings=True, kv=50)["flp"] == pytest.approx(0.72 * 40 / 50, rel=1e-5)
    assert refused(run, "fl-long", series(), fittings=True) == {"kv"}


def ff(second=1.0, **parameters):
    q = 0.1 * 0.9 * 40 * math.sqrt((1500 - 0.88 * 700) / (620 / 999.1))
    rows = [{"p1": 1500, "dp": dp, "t1": 15, "q": flow} for dp, flow in ((1100, q), (990, q * second))]
    return run("ff", rows, **{"kv": 40, "fl": 0.9, "density": 620, "vapour_pressure": 700} | parameters)


def test_ff_needs_choked_flow_of_a_liquid():
    assert (ff()["ff"], ff(critical_pressure=11200)["ff_estimate"]) == pytest.approx((0.88, 0.89))
    assert ff(0.97).breaches == ff(vapour_pressure=1500).breaches == {("8.4", "invalid")}
    assert ff(fl_flow_change=-2.1).reported("ff") == "> 0.88"


def xt(second=1.0, gas=None, **parameters):
    rows = [air(40, 620, **gas or {}), scaled(air(40, 558, **gas or {}), second)]
    return run("xt", rows, kv=40, **parameters | (gas or {}))


def test_xt_needs_flows_within_half_a_percent():
    assert (xt(0.995)["xt"], xt(0.995).breaches) == (pytest.approx(0.7, rel=2e-3), set())
    assert xt(0.994).breaches == {("10.2.4", "invalid")}


def test_xt_allows_for_the_gas_and_for_fittings():
    assert xt(gas={"molar_mass": 44, "gamma": 1.29})["xt"] == pytest.approx(0.7, rel=2e-3)
    assert xt(z=0.9)["xt"] == pytest.approx(0.63, rel=2e-3)
    assert xt(fittings=True, fp=0.9)["xtp"] == pytest.approx(0.7 / 0.81, rel=2e-3)
    assert refused(xt, fittings=True) == {"fp"}


def curve(dps=(7, 100, 180, 260, 340, 400), extra=()):
    return run("xt-curve", [*(air(40, dp) for dp in dps), *extra])


def test_the_alternative_procedure_says_that_it_was_used():
    assert (curve()["kv"], curve()["xt"]) == pytest.approx((40, 0.7), rel=2e-3)
    assert "alternative procedure" in curve().messages


@pytest.mark.parametrize(
    "dps", [(20,), (20, 150, 280, 400), (60, 120, 200, 300, 400), (20, 60, 120, 180, 240)]
)
def test_too_few_or_too_narrow_ratios_are_invalid(dps):
    assert curve(dps).breaches == {("10.2.6", "invalid")}


def test_a_stray_point_is_invalid_until_a_repeat_confirms_it():
    stray = scaled(air(40, 220), 1.09)
    assert curve(extra=[stray]).breaches == {("10.2.6", "invalid")}
    assert curve(extra=[stray, scaled(stray, 1.005)]).breaches == {("10.2.6", "deviation")}


def test_a_rising_line_gives_no_xt():
    result = run("xt-curve", [scaled(air(40, dp), 1 + dp / 300) for dp in (20, 100, 180, 260, 340)])
    assert (result.verdict, result.record["values"]) == ("invalid", {})
