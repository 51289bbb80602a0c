import pytest

from tests.lims.standards.outcome import reduced, refused

VALVE = {"set_pressure": 10, "medium": "air", "flow_diameter": 23, "blowdown": "adjustable"}


def operating(opening, reseat, last=None, count=3, **parameters):
    row = {"opening_pressure": opening, "reseat_pressure": reseat, "lift": 10, "behaviour": "ok"}
    return reduced("iso4126.operating", [row] * (count - 1) + [row | (last or {})], **VALVE | parameters)


@pytest.mark.parametrize(
    ("nominal", "inside", "outside"),
    [(10, 10.3, 10.301), (10, 9.7, 9.699), (5, 5.15, 5.151), (4.9, 5.04, 5.041)],
)
def test_the_opening_tolerance(nominal, inside, outside):
    assert operating(inside, 0.95 * inside, set_pressure=nominal).verdict == "pass"
    assert operating(outside, 0.95 * outside, set_pressure=nominal).breaches == {("6.2.1a", "fail")}


@pytest.mark.parametrize(
    ("parameters", "inside", "outside", "clause"),
    [
        ({}, 9.3, 9.299, "6.2.1c"),
        ({}, 9.75, 9.751, "6.2.1c"),
        ({"flow_diameter": 15}, 9.3, 9.299, "6.2.1c"),
        ({"flow_diameter": 14.9}, 8.5, 8.499, "6.2.1c"),
        ({"set_pressure": 2.5}, 2.2, 2.199, "6.2.1c"),
        ({"set_pressure": 2}, 1.95, 1.951, "6.2.1c"),
        ({"set_pressure": 3}, 2.79, 2.789, "6.2.1c"),
        ({"set_pressure": 2.8, "flow_diameter": 12}, 2.38, 2.379, "6.2.1c"),
        ({"set_pressure": 1.5, "flow_diameter": 12}, 1.2, 1.199, "6.2.1c"),
        ({"blowdown": "fixed"}, 8.5, 8.499, "6.2.1d"),
        ({"medium": "water", "blowdown": "fixed"}, 8, 7.999, "6.2.1e"),
        ({"medium": "water", "set_pressure": 2}, 1.4, 1.399, "6.2.1e"),
    ],
)
def test_the_blowdown_limits(parameters, inside, outside, clause):
    opening = parameters.get("set_pressure", 10)
    assert operating(opening, inside, **parameters).verdict == "pass"
    assert operating(opening, outside, **parameters).breaches == {(clause, "fail")}


@pytest.mark.parametrize(
    ("changes", "breach"),
    [
        ({"last": {"lift": 10.8}}, ("6.2.1b", "fail")),
        ({"last": {"lift": 0}}, ("6.2.1b", "fail")),
        ({"last": {"behaviour": "not ok"}}, ("6.1.3", "fail")),
        ({"count": 2}, ("6.2.4", "invalid")),
        ({"fluid_class": "steam"}, ("6.2.1", "invalid")),
        ({"last": {"relieving_pressure": 11.1}, "overpressure": 10}, ("6.3.2", "invalid")),
        ({"flow_diameter": 8}, ("1", "deviation")),
    ],
)
def test_one_breach(changes, breach):
    assert operating(10, 9.5, **changes).breaches == {breach}


def test_a_row_whose_verdict_depends_on_the_reading_of_3_2_8_is_flagged():
    found = operating(10.3, 9.59)
    assert found.verdict == "pass"
    assert "7.10 %" in found.messages


def test_unusable_input():
    assert refused(operating, 10, 10.1) == {"reseat_pressure"}
    assert refused(operating, 10, 9.5, blowdown=None) == {"blowdown"}
    assert refused(operating, 10, 9.5, type_test=True) == {"rings"}
