"""Expected limits are worked by hand from Tables 2 and 3, for Kv 63."""

import pytest

from tests.lims.standards.outcome import reduced, refused

CLASS_IV = {"leakage_class": "IV", "medium": "water", "rated_kv": 63, "fl": 0.9, "xt": 0.72}
CLASS_V = {"leakage_class": "V", "seat_diameter": 65, "working_dp": 4000}


def leakage(*rows, **parameters):
    rows = [{"dp": 350, "t1": 20, "leakage": 0} | row for row in rows or [{}]]
    return reduced("gb10869.leakage", rows, **CLASS_IV | parameters)


@pytest.mark.parametrize(
    ("parameters", "limit"),
    [
        ({"leakage_class": "II"}, 589.31),  # 63·√3.5 = 117.862 m3/h
        ({"leakage_class": "III"}, 117.862),
        ({}, 11.7862),
        ({"fl": 0.6}, 8.0104),  # choked at 0.36·(451.325 − 0.96·2.339) kPa
        ({"medium": "kerosene", "density": 800}, 13.1774),  # 63·√(3.5/0.8)
        ({"medium": "air"}, 460.80),  # 24.6·63·451.325·⅔·√(0.72/(28.97·293.15)), at 20 °C
        ({"medium": "nitrogen"}, 468.60),  # air's, times √(28.97/28.013)
    ],
)
def test_the_limit_is_a_share_of_the_rated_flow(parameters, limit):
    assert leakage(**parameters)["limit"] == pytest.approx(limit, rel=1e-4)


def test_a_low_barometer_swells_a_gas_at_the_outlet():
    outcome = leakage({"barometer": 80}, medium="air")
    assert outcome["limit"] == pytest.approx(460.80 * 430 / 451.325 * 101.325 / 80, rel=1e-4)


def test_class_v_may_reach_its_limit_and_no_further():
    # 5e-12 m3/s · 65 mm · 40 bar = 0.0468 L/h
    assert leakage({"dp": 4000, "leakage": 0.0468}, **CLASS_V).verdict == "pass"
    assert leakage({"dp": 4000, "leakage": 0.04681}, **CLASS_V).breaches == {("5.5", "fail")}


def test_the_reading_nearest_its_own_limit_is_reported():
    outcome = leakage({"dp": 365, "leakage": 11.1}, {"dp": 345, "leakage": 11})
    assert (outcome["leakage"], outcome["limit"]) == pytest.approx((11, 6.3 * 3.45**0.5))


def test_leakage_may_be_a_volume_and_a_time():
    assert leakage({"leakage": None, "volume": 300, "duration": 3})["leakage"] == pytest.approx(6)
    assert leakage({"leakage": 1, "volume": 300, "duration": 3})["leakage"] == pytest.approx(6)
    assert refused(leakage, {"leakage": None, "volume": 300}) == {"duration"}
    assert refused(leakage, {"leakage": None}) == {"leakage"}


@pytest.mark.parametrize(
    ("row", "parameters", "breach"),
    [
        ({"dp": 343, "t1": 5}, {}, None),
        ({"dp": 367.5, "t1": 40}, {}, None),
        ({"dp": 342.9}, {}, ("C.1.2", "invalid")),
        ({"dp": 367.6}, {}, ("C.1.2", "deviation")),
        ({"dp": 200}, {"allowable_dp": 200}, None),
        ({"dp": 350}, {"allowable_dp": 900}, None),
        ({"t1": 40.1}, {}, ("C.1.1", "invalid")),
        ({"dp": 3920}, CLASS_V, None),
        ({"dp": 3919}, CLASS_V, ("C.2.2", "invalid")),
        ({"dp": 700}, CLASS_V | {"working_dp": 400}, None),
        ({"dp": 699}, CLASS_V | {"working_dp": 700}, ("C.2.2", "invalid")),
        ({"dp": 1000}, CLASS_V | {"agreed_dp": 1000}, None),
        ({"dp": 699}, CLASS_V | {"agreed_dp": 500}, ("C.2.2", "invalid")),
        ({"dp": 4000, "t1": 4.9}, CLASS_V, ("C.2.1", "invalid")),
        ({"dp": 4000}, CLASS_V | {"medium": "air"}, ("C.2.1", "invalid")),
        ({}, {"at_inlet": False}, ("C.1.5", "invalid")),
        ({}, {"load_as_specified": False}, ("C.1.6", "invalid")),
        ({"dp": 4000}, CLASS_V | {"steadied": False}, ("C.2.6", "invalid")),
    ],
)
def test_the_conditions_of_annex_c(row, parameters, breach):
    assert leakage(row, **parameters).breaches == ({breach} if breach else set())


def test_what_the_bench_did_not_record_is_said():
    assert "Not recorded" in leakage().messages
    told = leakage(at_inlet=True, load_as_specified=True, steadied=True, closing_load=3200)
    assert told.record["notes"] == ["Closing load: 3200 N."]


@pytest.mark.parametrize(
    ("parameters", "named"),
    [
        ({"rated_kv": None, "fl": None}, {"rated_kv", "fl"}),
        ({"medium": "air", "xt": None}, {"xt"}),
        ({"medium": "kerosene"}, {"density"}),
        (CLASS_V | {"seat_diameter": None}, {"seat_diameter"}),
        (CLASS_V | {"working_dp": None}, {"working_dp"}),
        ({"leakage_class": "I"}, {"leakage_class"}),
    ],
)
def test_no_figure_is_assumed(parameters, named):
    assert refused(leakage, **parameters) == named


def test_an_agreed_limit_replaces_the_class():
    outcome = leakage({"leakage": 6}, leakage_limit=5)
    assert outcome.verdict == "fail"
    assert "as agreed" in outcome.messages
