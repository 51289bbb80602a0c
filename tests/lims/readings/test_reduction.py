import pytest

from lims.readings.intake import observe_grid
from lims.readings.reduction import prepare, reduce
from tests.lims.readings.bench import FLOW, ROW, STROKE, UNITS, csv_of, observe_text, places, refusal

GAUGE = "travel %,p1 barg,p2 barg,t1 C,q m3/h,barometer hPa\n100,4,3.6,20,38,950\n"
UPWARDS = "signal mA,direction,travel mm\n8,up,10.4\n"
RANGES = {"rated_travel": "40 mm", "signal_range": "4-20 mA"}


def test_gauge_pressures_take_each_rows_barometer_and_p2_gives_dp():
    record = reduce(FLOW, observe_text(FLOW, GAUGE), {"barometer": "99 kPa"})
    assert record["inputs"]["rows"] == [{"travel": 100, "p1": 495, "dp": 40, "t1": 20, "q": 38}]
    assert record["notes"] == []


def test_the_default_barometer_is_noted_once_and_only_where_it_is_used():
    gauge = prepare(FLOW, observe_text(FLOW, GAUGE + "100,4,3,20,60,\n" * 2), {})
    assert gauge.rows[1]["p1"] == 501.325
    assert ["101.325 kPa" in note.en for note in gauge.notes] == [True]
    assert prepare(FLOW, observe_grid(FLOW, UNITS, [ROW]), {}).notes == []


def test_travel_and_signal_arrive_in_percent():
    assert prepare(STROKE, observe_text(STROKE, UPWARDS), RANGES).rows == [
        {"signal": 25, "direction": "up", "travel": 26}
    ]


@pytest.mark.parametrize(("rated", "place"), [("", "travel"), ("90°", "travel"), ("forty", "rated_travel")])
def test_a_travel_that_cannot_be_converted_is_one_problem_and_not_one_a_row(rated, place):
    observed = observe_text(STROKE, UPWARDS + "12,up,20")
    assert places(refusal(prepare, STROKE, observed, RANGES | {"rated_travel": rated})) == [(None, place)]


def test_impossible_readings_are_listed_with_faulty_parameters():
    observed = observe_text(FLOW, csv_of("100,480,-95,20,38", "100,480,500,20,38", "100,480,40,-300,-1"))
    error = refusal(prepare, FLOW, observed, {"barometer": "1 bar g"})
    assert places(error) == [(None, "barometer"), (2, "dp"), (3, "dp"), (4, "t1"), (4, "q")]


def test_an_outlet_pressure_above_the_inlet_is_refused():
    assert places(refusal(prepare, FLOW, observe_text(FLOW, GAUGE + "100,4,4.1,20,38,"), {})) == [(3, "p2")]


def test_a_readings_own_rule_is_reported_with_its_row():
    assert places(refusal(prepare, STROKE, observe_text(STROKE, UPWARDS + "\n20,up,400"), RANGES)) == [
        (4, "travel")
    ]


@pytest.mark.parametrize(
    ("topics", "verdict"), [(None, "invalid"), (["down"], "invalid"), (["up"], "measured")]
)
def test_readings_are_demanded_only_for_the_planned_topics(topics, verdict):
    assert reduce(STROKE, observe_text(STROKE, UPWARDS), RANGES, topics=topics)["verdict"] == verdict


def test_a_division_by_zero_is_a_refusal():
    assert "division by zero" in str(refusal(reduce, FLOW, observe_grid(FLOW, UNITS, [ROW | {"q": "0"}]), {}))
