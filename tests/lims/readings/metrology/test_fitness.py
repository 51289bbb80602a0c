import pytest

from lims.readings.metrology.fitness import objections, objections_for
from lims.standards import registry
from lims.standards.equipment import rules_for
from tests.lims.readings.metrology.rig import CLASS_IV, OPERATING, RATED, flow_csv, gauge, lifts_csv, read


def against(name, text, given, **gauges):
    found = objections(*read(name, text), given, gauges)
    return {column: " ".join(message.en for message in messages) for column, messages in found.items()}


def unread(name, column, instrument, given):
    return " ".join(
        each.en for each in objections_for(registry.method(name), column, instrument, None, given)
    )


def test_half_a_percent_of_full_scale_fails_two_percent_of_reading_at_a_tenth_of_the_range():
    assert against("gb10869.flow", flow_csv(), RATED, dp=gauge("bar", high=4, percent_of_full_scale=0.5)) == {
        "dp": "At 40 kPa, G-1 is good to ±2 kPa, which is 5 % of the reading. Clause D.3 allows 2 %."
    }
    assert (
        against("gb10869.flow", flow_csv(), RATED, dp=gauge("bar", high=1.6, percent_of_full_scale=0.5)) == {}
    )


@pytest.mark.parametrize(
    ("column", "instrument", "words"),
    [
        ("dp", gauge("kPa", high=90, absolute=0.1), "95 kPa is outside the range of G-1, 0 kPa to 90 kPa"),
        ("dp", gauge("kPa", points=[(50, 50), (99, 99)], absolute=0.1), "40 kPa is outside the calibrated"),
        ("dp", gauge("kPa", points=[(0, 0), (103, 100)], absolute=0.1), "3 % of the reading"),
        ("dp", gauge("kPa"), "no stated accuracy"),
        ("dp", gauge("bar abs", absolute=0.001), "does not suit"),
        ("q", gauge("°C", absolute=0.1), "does not suit"),
        ("p1", gauge("bar", high=3.7), "3.787 bar is outside"),
        ("t1", gauge("°F", absolute=1.8), "±1 °C. Clause D.3 allows 0.8 °C"),
        ("travel", gauge("mm", absolute=0.01), "without the rated travel"),
    ],
)
def test_an_unfit_instrument_is_told_why(column, instrument, words):
    assert words in against("gb10869.flow", flow_csv(), RATED, **{column: instrument})[column]
    method, observed = read("gb10869.flow", flow_csv())
    assert words in objections_for(method, column, instrument, observed, RATED)[0].en


def test_a_difference_of_two_good_pressures_can_be_a_poor_differential():
    text = "travel %,p1 barg,p2 barg,t1 °C,q m3/h\n100,4,3.6,20,40"
    dial = gauge("bar", high=10, percent_of_full_scale=0.1)
    found = against("gb10869.flow", text, RATED, p1=dial, p2=dial)
    assert found.keys() == {"p1", "p2"}
    assert "±2 kPa, which is 5 %" in found["p2"]
    assert against("gb10869.flow", text.replace("3.6", "3"), RATED, p1=dial, p2=dial) == {}


def test_a_meter_that_shows_no_leak_must_be_able_to_show_the_allowed_one():
    text, given = "dp kPa,t1 °C,leakage L/h\n350,20,0", CLASS_IV | {"leakage_limit": "10 L/h"}
    assert against("gb10869.leakage", text, given, leakage=gauge("L/h", absolute=0.5)) == {}
    found = against("gb10869.leakage", text, given, leakage=gauge("L/h", absolute=0.6))
    assert "6 % of the allowed 10 L/h" in found["leakage"]


def test_the_errors_of_a_volume_and_its_time_add_up():
    text = "dp kPa,t1 °C,volume mL,duration s\n350,20,100,50"
    gauges = {"volume": gauge("mL", "V", absolute=4), "duration": gauge("s", "T", absolute=1)}
    assert "V, T add up to 6 %" in against("gb10869.leakage", text, CLASS_IV, **gauges)["volume"]


@pytest.mark.parametrize(("error", "fit"), [(0.19, True), (0.2, False)])
def test_travel_is_measured_to_under_a_quarter_of_the_basic_error(error, fit):
    text, given = "signal %,direction,travel mm\n50,up,20", {"actuator": "pneumatic", "rated_travel": "40 mm"}
    assert (against("gb10869.travel", text, given, travel=gauge("mm", absolute=error)) == {}) is fit


@pytest.mark.parametrize(
    ("high", "percent", "words"),
    [
        (15, 0.5, ""),
        (30, 0.5, ""),
        (31, 0.5, "middle third"),
        (14, 0.5, "middle third"),
        (20, 0.6, "0.6 % of its"),
    ],
)
def test_a_safety_valves_gauge_works_in_its_middle_third(high, percent, words):
    dial = gauge("bar", high=high, percent_of_full_scale=percent)
    found = against(
        "iso4126.operating", lifts_csv(10, 10, 10), OPERATING, opening_pressure=dial, reseat_pressure=dial
    )
    assert [words in message for message in found.values()] == ([True, True] if words else [])
    early = unread("iso4126.operating", "opening_pressure", dial, {"set_pressure": "10 bar"})
    assert words in early
    assert bool(early) is bool(words)


def test_without_readings_only_what_no_reading_could_mend_is_said():
    assert unread("gb10869.flow", "dp", gauge("bar", high=40, percent_of_full_scale=0.5), {}) == ""
    assert "2.5 %" in unread("gb10869.flow", "dp", gauge("bar", high=1, percent_of_full_scale=2.5), {})
    assert "does not suit" in unread("gb10869.flow", "dp", gauge("mm"), {})
    assert unread("gb10869.flow", "t1", gauge("°C", high=100, percent_of_reading=2), {}) == ""
    assert unread("gb10869.flow", "travel", gauge("mm", high=50, absolute=1), {}) == ""
    assert "±2.5 %" in unread(
        "gb10869.flow", "travel", gauge("mm", high=50, absolute=1), {"rated_travel": "40 mm"}
    )


def test_no_rule_is_invented():
    assert against("gb10869.noise", "level [dB]\n80", {}, level=gauge("dB(A)", absolute=10)) == {}


@pytest.mark.parametrize("method", registry.methods(), ids=lambda method: method.name)
def test_every_rule_names_a_column_of_its_method(method):
    for rule in rules_for(method, {"actuator": "electric"}):
        assert set(rule.columns) & method.columns.keys(), rule
