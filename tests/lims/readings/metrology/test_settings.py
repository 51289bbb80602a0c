import pytest

from tests.lims.readings.bench import places, refusal
from tests.lims.readings.metrology.rig import RATED, flow_csv, reduced

ONE = flow_csv([100], [63], [100])
WITH_P2 = "travel %,p1 barg,p2 barg,t1 °C,q m3/h\n100,4,3,20,63"


@pytest.mark.parametrize(
    ("text", "name", "stated", "share"),
    [
        (ONE, "q", "0,5 %", 0.0025),
        (ONE, "q", "±10.5 L/min", 0.005),
        (ONE, "dp", "0.02 bar", 0.005),
        (WITH_P2, "dp", "2 %", 0.005),
        (WITH_P2, "dp", "2 kPa", 0.005),
        (WITH_P2, "p1", "2 kPa", 0.005),
        (WITH_P2, "p1", "0.5 %", 0.005),
    ],
)
def test_an_uncertainty_is_a_share_of_the_reading_or_has_a_unit(text, name, stated, share):
    kv = reduced("gb10869.flow", text, RATED | {f"uncertainty.{name}": stated})["values"]["kv"]
    assert kv["standard_uncertainty"] == pytest.approx(63 * share, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("uncertainty.qq", "1 %", "uncertainty.q?"),
        ("uncertainty.q", "-1 %", "negative"),
        ("uncertainty.q", "0.5", "unit is missing"),
        ("uncertainty.q", "2 kPa", '"kPa"'),
        ("uncertainty.q", "small", "not a number"),
        ("decision_rule", "lenient", "guarded"),
    ],
)
def test_a_bad_setting_is_refused_by_name(name, text, words):
    error = refusal(reduced, "gb10869.flow", ONE, RATED | {name: text})
    assert places(error) == [(None, name)]
    assert words in str(error)


def test_an_uncertainty_for_absent_readings_is_noted():
    [note] = reduced("gb10869.flow", ONE, RATED | {"uncertainty.p2": "1 kPa"})["notes"]
    assert "uncertainty.p2 was not used" in note


def test_a_barometer_in_hectopascals_written_as_kilopascals_is_refused():
    assert places(refusal(reduced, "gb10869.flow", ONE, RATED | {"barometer": "1013 kPa"})) == [
        (None, "barometer")
    ]
    assert (
        reduced("gb10869.flow", WITH_P2, RATED | {"barometer": "650 hPa"})["inputs"]["rows"][0]["p1"] == 465
    )
