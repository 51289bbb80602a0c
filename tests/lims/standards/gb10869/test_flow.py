"""Readings are made from a chosen Kv by equation D.1, so that Kv is the expected value."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lims.standards.gb10869.table_d3 import least_inlet_pressure
from tests.lims.standards.outcome import reduced, refused

LINEAR = {"characteristic": "linear", "rangeability": 50}
ON_CURVE = {travel: 2 + 0.98 * travel for travel in (5, *range(10, 101, 10))}  # rated Kv 100
MAKERS = [[travel, travel] for travel in range(10, 101, 10)]


def readings(curve, differentials=(40, 65, 90), **changes):
    return [
        {"travel": travel, "p1": 480, "dp": dp, "t1": 20, "q": kv * (dp / 100) ** 0.5} | changes
        for travel, kv in curve.items()
        for dp in differentials
    ]


def flow(rows, **parameters):
    return reduced("gb10869.flow", rows, **{"rated_kv": 100, "fl": 0.9} | parameters)


def leaving_out(travel):
    return readings({other: kv for other, kv in ON_CURVE.items() if other != travel})


def test_kv_is_the_mean_of_the_readings_at_rated_travel():
    rows = [*readings({99.6: 96}, [40]), *readings({100: 100}, [65]), *readings({100.4: 107}, [90])]
    assert (flow(rows)["kv"], flow(rows)["kv_deviation"]) == pytest.approx((101, 1))


@pytest.mark.parametrize(("kv", "verdict"), [(90, "pass"), (110, "pass"), (89.99, "fail"), (110.01, "fail")])
def test_the_rated_kv_has_ten_per_cent_either_way_and_prints_accordingly(kv, verdict):
    outcome = flow(readings({100: kv}))
    assert (outcome.verdict, float(outcome.reported("kv"))) == (verdict, kv)


@pytest.mark.parametrize(
    ("differentials", "changes", "clause"),
    [
        ((35, 50, 100), {"t1": 5, "p1": 240}, None),
        ((70.1, 40.1, 55.1), {"t1": 40}, None),
        ((40, 45, 65, 90), {}, None),
        ((40, 65, 90), {"t1": 40.1}, "D.4"),
        ((34.9, 65, 90), {}, "D.5"),
        ((40, 65, 100.1), {}, "D.5"),
        ((40, 65, 100), {"p1": 239.9}, "D.5"),
        ((40, 54.9, 90), {}, "D.7.1"),
        ((40, 40, 90), {}, "D.7.1"),
        ((40, 65, 90), {"travel": 99.4}, "D.7.2"),
    ],
)
def test_the_conditions_of_annex_d(differentials, changes, clause):
    breaches = flow(readings({100: 100}, differentials, **changes)).breaches
    assert breaches == ({(clause, "invalid")} if clause else set())


@pytest.mark.parametrize(
    ("dp", "fl", "p1"), [(35, 0.5, 280), (70, 0.79, 280), (75, 0.8, 230), (100, 0.98, 240), (40, 0.4, 500)]
)
def test_table_d3_is_read_along_the_row_at_or_below_fl(dp, fl, p1):
    assert least_inlet_pressure(dp, fl) == pytest.approx(p1)


def test_a_valve_on_its_curve_passes_and_is_plotted_with_its_band():
    outcome = flow(readings(ON_CURVE), **LINEAR)
    assert (outcome.verdict, outcome.breaches) == ("pass", set())
    assert outcome["rangeability"] == pytest.approx(100 / 6.9)
    # At 10 %, Φ = 0.118 and the tolerance is 15.333 %.
    assert outcome.result.plots[0].band.points[0] == pytest.approx((10, 9.9907, 13.6093), rel=1e-4)


@pytest.mark.parametrize(("kv", "breaches"), [(3.75, set()), (2.5, set()), (2.499, {("5.3.2", "fail")})])
def test_the_band_is_twenty_per_cent_where_phi_is_one_thirty_second(kv, breaches):
    declared = [[10, 3.125], *MAKERS[1:]]
    assert flow(readings({5: 1, **dict(declared), 10: kv}), declared_kv=declared).breaches == breaches


@pytest.mark.parametrize(
    ("at_70", "at_80", "met"), [(72.5, 77.5, True), (72.5, 77.49, False), (65, 85, True), (65, 85.01, False)]
)
def test_a_step_may_be_half_to_twice_as_steep_as_declared(at_70, at_80, met):
    outcome = flow(readings(dict(MAKERS) | {70: at_70, 80: at_80}), declared_kv=MAKERS)
    [step] = [check for check in outcome.result.checks if "from 70 to 80" in check.subject.en]
    assert (step.clause, step.met) == ("5.3.1", met)


def test_a_characteristic_needs_every_step_and_asks_for_a_lowest_point():
    assert flow(leaving_out(30), **LINEAR).breaches == {("D.7.2", "invalid")}
    assert flow(leaving_out(100), **LINEAR).breaches == {("D.7.2", "invalid")}
    assert flow(leaving_out(5), **LINEAR).breaches == {("D.7.2", "deviation")}


def test_a_lowest_point_off_the_curve_only_lowers_the_rangeability():
    outcome = flow(readings(ON_CURVE | {5: 2}), **LINEAR)
    assert (outcome.verdict, outcome["rangeability"]) == ("pass", pytest.approx(100 / 11.8))


def test_a_valve_that_passes_no_water_fails():
    assert flow(readings(dict.fromkeys(ON_CURVE, 0)), **LINEAR).verdict == "fail"


def test_without_a_declared_curve_only_the_rated_kv_is_judged():
    outcome = flow(readings(ON_CURVE | {50: 5}))
    assert {check.topic for check in outcome.result.checks if check.is_requirement} == {"rated-kv"}
    assert "only the Kv at rated travel" in outcome.messages


@pytest.mark.parametrize("first", [0, 10])
def test_a_catalogue_in_steps_of_ten_degrees_is_interpolated(first):
    """Kv is the angle squared over 81. At 10 %, or 9°, the line from 0° to 10° gives 0.9 × 100/81."""
    catalogue = [[angle / 0.9, angle**2 / 81] for angle in range(first, 91, 10)]
    result = flow(readings({travel: travel**2 / 100 for travel in ON_CURVE}), declared_kv=catalogue).result
    declared = {point["travel"]: point.get("declared_kv") for point in result.points}
    assert (declared[10], declared[50]) == pytest.approx((90 / 81, (1600 + 2500) / 2 / 81))
    said = " ".join(each.decision.en for each in result.interpretations)
    assert "straight between its points" in said
    assert ("Kv = 0 at zero travel" in said) == (first == 10)


def test_a_curve_that_cannot_be_judged_against_is_refused():
    rows = readings(ON_CURVE)
    assert refused(flow, rows, characteristic="linear") == {"rangeability"}
    assert refused(flow, rows, declared_kv=MAKERS[1:]) == {"declared_kv"}
    assert refused(flow, rows, declared_kv=[*MAKERS[:4], *MAKERS[5:]]) == {"declared_kv"}
    assert refused(flow, rows, declared_kv=[*MAKERS[:8], [85, 85]]) == {"declared_kv"}
    assert refused(flow, rows, declared_kv=[[10, 20], *MAKERS[1:]]) == {"declared_kv"}


@pytest.mark.parametrize(
    ("agreed", "clause"),
    [
        ({"kv_deviation_limit": 1}, "5.3.3"),
        ({"characteristic_limit": 2}, "5.3.2"),
        ({"slope_ratio_min_limit": 0.9}, "5.3.1"),
        ({"slope_ratio_max_limit": 1.1}, "5.3.1"),
    ],
)
def test_agreed_limits_replace_those_of_clause_5_3(agreed, clause):
    outcome = flow(readings(ON_CURVE | {50: 54, 100: 102}), **LINEAR, **agreed)
    assert outcome.breaches == {(clause, "fail")}
    assert "as agreed" in outcome.messages


@settings(derandomize=True, max_examples=20, deadline=None)
@given(st.floats(0.5, 2), st.permutations(range(33)))
def test_slopes_depend_on_neither_capacity_nor_the_order_of_rows(scale, order):
    rows = readings({travel: kv * scale for travel, kv in ON_CURVE.items()})
    outcome = flow([rows[index] for index in order], **LINEAR)
    assert (outcome["slope_ratio_min"], outcome["slope_ratio_max"]) == pytest.approx((1, 1))
