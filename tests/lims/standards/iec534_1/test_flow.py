import math

import pytest

from tests.lims.standards.outcome import reduced, refused

TRAVELS = (5, *range(10, 101, 10))
LINEAR = {"characteristic": "linear", "rangeability": 50}


def at(travel, kv, dps=(35, 55, 75), **others):
    return [
        {"travel": travel, "p1": 500, "dp": dp, "t1": 20, "q": kv * math.sqrt(dp / 100), **others}
        for dp in dps
    ]


def sweep(shifts=None):
    """A linear valve of Kv 25 and R 50, whose Kv rises by 2.45 a step."""
    kv = {travel: 0.5 + 0.245 * travel + (shifts or {}).get(travel, 0) for travel in TRAVELS}
    return [
        row for way in ("up", "down") for travel in TRAVELS for row in at(travel, kv[travel], direction=way)
    ]


def flow(rows, **parameters):
    return reduced("iec534-1.flow", rows, rated_kv=25, **parameters)


@pytest.mark.parametrize(
    ("kv", "verdict"), [(27.5, "pass"), (22.5, "pass"), (27.51, "fail"), (22.49, "fail")]
)
def test_rated_kv_is_within_ten_percent(kv, verdict):
    result = flow(at(100, kv))
    assert (result.verdict, float(result.reported("kv"))) == (verdict, kv)


@pytest.mark.parametrize(
    "rows",
    [
        at(100, 25, (34.9, 55, 75)),
        at(100, 25, (35, 54.9, 75)),
        at(100, 25, t1=41),
        [*at(100, 25, (35, 55)), *at(100, 26.01, (75,))],
    ],
)
def test_the_conditions_of_a_determination(rows):
    assert flow(rows).breaches == {("5.2", "invalid")}


def test_a_characteristic_needs_every_travel_both_ways():
    result = flow(sweep()[:-3], **LINEAR)
    assert result.breaches == {("5.3", "invalid")}
    assert "missing 100 % (Down)" in result.messages
    assert flow(at(50, 12)).verdict == "invalid"


def test_slopes_are_within_thirty_percent():
    on_the_limit = flow(sweep({50: 0.735}), **LINEAR)
    assert (on_the_limit["slope_ratio_min"], on_the_limit["slope_ratio_max"]) == pytest.approx((0.7, 1.3))
    assert on_the_limit.verdict == "pass"
    assert flow(sweep({50: 0.74}), **LINEAR).breaches == {("3.2", "fail")}


def test_rangeability_ends_where_the_slope_leaves_its_limits():
    assert flow(sweep(), **LINEAR)["rangeability"] == pytest.approx(25 / 1.725)
    flat_foot = flow(sweep({5: 1}), **LINEAR)
    assert (flat_foot.verdict, flat_foot["rangeability"]) == ("pass", pytest.approx(25 / 2.95))


def test_equal_percentage_slopes_are_logarithmic():
    rows = [
        row
        for way in ("up", "down")
        for t in TRAVELS
        for row in at(t, 25 * 20 ** (t / 100 - 1), direction=way)
    ]
    result = flow(rows, characteristic="equal-percentage", rangeability=50)
    assert result["slope_ratio_max"] == pytest.approx(math.log(20) / math.log(50))


def test_a_curve_without_a_slope_is_refused():
    assert refused(flow, sweep(), characteristic="parabolic", rangeability=50) == {"characteristic"}
    assert refused(flow, sweep(), characteristic="linear") == {"rangeability"}
