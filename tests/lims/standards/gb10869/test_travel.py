"""Limits are those of Table 1."""

import pytest

from tests.lims.standards.outcome import reduced, refused

POINTS = (0, 25, 50, 75, 100)


def sweep(up=0.0, down=0.0, full=100.0):
    """A perfect valve, but for these errors at 50 %."""
    rows = [
        {"signal": signal, "direction": direction, "travel": signal + (error if signal == 50 else 0)}
        for direction, error in (("up", up), ("down", down))
        for signal in POINTS
    ]
    return [*rows, {"direction": "full", "travel": full}]


def without(rows, signal, *directions):
    return [row for row in rows if not (row.get("signal") == signal and row["direction"] in directions)]


def travel(rows, actuator="pneumatic", **parameters):
    return reduced("gb10869.travel", rows, actuator=actuator, **parameters)


def test_the_largest_error_keeps_its_sign():
    outcome = travel(sweep(up=-1.2, down=0.6, full=99.2))
    found = [outcome[name] for name in ("basic_error", "hysteresis", "travel_deviation")]
    assert found == pytest.approx([-1.2, 1.8, -0.8])


@pytest.mark.parametrize(
    ("actuator", "error", "gap", "stroke"), [("electric", 2.5, 1.5, 2), ("pneumatic", 2, 2, 2.5)]
)
@pytest.mark.parametrize("sign", [1, -1])
def test_each_limit_is_met_exactly_and_missed_just_beyond(actuator, error, gap, stroke, sign):
    def failed(rows):
        return [check.topic for check in travel(rows, actuator).result.checks if not check.met]

    assert failed(sweep(sign * error, sign * (error - gap), 100 + sign * stroke)) == []
    assert failed(sweep(sign * (error + 0.001), sign * error)) == ["basic-error"]
    assert failed(sweep(sign * 1, sign * (1 - gap - 0.001))) == ["hysteresis"]
    assert failed(sweep(full=100 + sign * (stroke + 0.001))) == ["travel-deviation"]


def test_reverse_action_expects_travel_to_fall_with_the_signal():
    rows = [row | {"travel": 100 - row["signal"]} if "signal" in row else row for row in sweep()]
    assert (travel(rows, action="reverse").verdict, travel(rows).verdict) == ("pass", "fail")


def test_the_ends_need_one_direction_and_the_inner_points_both():
    assert travel(without(sweep(), 100, "down")).verdict == "pass"
    assert travel(without(sweep(), 100, "up", "down")).breaches == {("E.1", "invalid")}
    assert travel(without(sweep(), 25, "down")).breaches == {("E.1", "invalid")}


def test_the_full_stroke_is_needed_unless_the_plan_leaves_it_out():
    outcome = travel(sweep()[:-1])
    assert outcome.breaches == {("E.4", "invalid")}
    assert all(check.met for check in outcome.result.excusing(["travel-deviation"]).checks)


def test_waiving_hysteresis_does_not_excuse_the_points_of_basic_error():
    result = travel(without(sweep(), 25, "down")).result.excusing(["hysteresis"])
    assert [check.topic for check in result.checks if not check.met] == ["basic-error"]


def test_an_on_off_valve_is_judged_on_its_stroke_unless_the_plan_asks_for_more():
    assert travel(sweep()[-1:], duty="on-off").verdict == "pass"
    assert travel(sweep(up=9), duty="on-off").verdict == "pass"
    assert travel(sweep(up=9), duty="on-off", follows_signal=True).verdict == "fail"


def test_an_agreed_limit_replaces_the_table_and_says_so():
    outcome = travel(sweep(1.5, 1.5), basic_error_limit=1)
    assert outcome.verdict == "fail"
    assert "±1 % (as agreed)" in outcome.messages


def test_an_actuator_outside_the_table_passes_only_by_agreed_limits():
    assert refused(travel, sweep(), "hydraulic") == {"actuator"}
    assert travel(sweep(), "hydraulic", basic_error_limit=1).verdict == "invalid"
    agreed = {"basic_error_limit": 1, "hysteresis_limit": 1, "travel_deviation_limit": 1}
    assert travel(sweep(), "hydraulic", **agreed).verdict == "pass"


def test_an_up_reading_without_its_signal_is_refused():
    assert refused(travel, [{"direction": "up", "travel": 25}]) == {"signal"}
