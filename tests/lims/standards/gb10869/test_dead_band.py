import pytest

from tests.lims.standards.outcome import reduced


def dead_band(gap, actuator="pneumatic", signals=(25, 50, 75), **parameters):
    rows = [{"signal": s, "signal_up": s + (gap if s == 50 else 0.1), "signal_down": s} for s in signals]
    return reduced("gb10869.dead-band", rows, actuator=actuator, **parameters)


@pytest.mark.parametrize(("actuator", "limit"), [("electric", 3), ("pneumatic", 0.8)])
def test_the_largest_gap_may_reach_table_1_and_no_further(actuator, limit):
    assert dead_band(limit, actuator).verdict == "pass"
    assert dead_band(limit + 0.001, actuator).breaches == {("5.2", "fail")}


def test_swapped_columns_cannot_hide_a_gap():
    assert dead_band(-0.9)["dead_band"] == pytest.approx(0.9)


def test_each_of_the_three_points_is_needed():
    assert dead_band(0.1, signals=(25.5, 50, 74.5)).verdict == "pass"
    assert dead_band(0.1, signals=(25, 50, 76)).breaches == {("E.3", "invalid")}


def test_an_agreed_limit_replaces_the_table():
    assert dead_band(0.9, dead_band_limit=1).verdict == "pass"
