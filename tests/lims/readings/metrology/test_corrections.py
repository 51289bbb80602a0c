import pytest

from lims.readings.metrology.gauge import Gauge, Point
from lims.readings.metrology.recall import as_found, uncorrected_columns
from tests.lims.readings.bench import places, refusal
from tests.lims.readings.metrology.rig import (
    CLASS_IV,
    OPERATING,
    RATED,
    budget,
    flow_csv,
    gauge,
    lifts_csv,
    reduced,
)


def test_a_correction_is_interpolated_in_the_instruments_unit_and_never_extrapolated():
    cell = gauge("bar", points=[(0.51, 0.5, 0.002), (1.03, 1, 0.002)], absolute=0.03)
    record = reduced("gb10869.flow", flow_csv(), RATED, gauges={"dp": cell})
    assert [row["dp"] for row in record["inputs"]["rows"]] == [40, 66.6, 97.8]
    assert record["corrections"][0]["rows"][:2] == [
        {"row": 2, "observed": "40", "correction": None, "corrected": "40"},
        {"row": 3, "observed": "65", "correction": "+1.6", "corrected": "66.6"},
    ]
    assert uncorrected_columns(record) == ["dp"]
    assert "1 of 3 readings" in record["notes"][0]
    lines = budget(record["values"]["kv"])
    assert (
        lines["Differential pressure (G-1): stated accuracy"]
        > lines["Differential pressure (G-1): calibration"]
        > 0
    )


def test_a_gauge_pressure_instrument_is_looked_up_without_the_atmosphere():
    # 480 kPa abs is 3.8 bar on the dial, where it reads 0.038 bar low.
    dial = gauge("bar", points=[(0, 0), (4.04, 4)])
    record = reduced("gb10869.flow", flow_csv(), RATED | {"barometer": "100 kPa"}, gauges={"p1": dial})
    assert record["inputs"]["rows"][0]["p1"] == pytest.approx(483.8)


def test_a_thermometer_in_fahrenheit_corrects_readings_in_celsius():
    record = reduced(
        "gb10869.flow", flow_csv(), RATED, gauges={"t1": gauge("°F", points=[(32, 32), (107.6, 104)])}
    )
    assert record["inputs"]["rows"][0]["t1"] == pytest.approx(21)


def test_a_gauge_without_points_corrects_nothing():
    record = reduced("gb10869.flow", flow_csv(), RATED, gauges={"dp": gauge("kPa", absolute=1)})
    assert (record["corrections"], record["inputs"]["rows"][0]["dp"]) == ([], 40)


def test_no_leak_is_not_corrected_to_less_than_none():
    gauges = {"leakage": gauge("L/h", points=[(-0.01, 0), (10, 10)])}
    record = reduced("gb10869.leakage", "dp kPa,t1 °C,leakage L/h\n350,20,0", CLASS_IV, gauges=gauges)
    assert record["values"]["leakage"]["value"] == 0


def test_an_instrument_of_another_quantity_is_refused():
    error = refusal(lambda: reduced("gb10869.flow", flow_csv(), RATED, gauges={"q": gauge("bar")}))
    assert places(error) == [(None, "q")]


def test_as_found_errors_can_turn_a_stored_pass_into_a_fail():
    stored = gauge("bar", high=20, points=[(0, 0), (20, 20)], percent_of_full_scale=0.5).as_record()
    found = [Point(5.1, 5), Point(15.5, 15)]
    verdicts = [
        reduced("iso4126.operating", lifts_csv(10.1, 10.1, 10.1), OPERATING, gauges=gauges)["verdict"]
        for each in (Gauge.from_record(stored), as_found(Gauge.from_record(stored), found))
        for gauges in [dict.fromkeys(("opening_pressure", "reseat_pressure"), each)]
    ]
    assert verdicts == ["pass", "fail"]
    with pytest.raises(ValueError, match="as-found"):
        as_found(Gauge.from_record(stored), [])
