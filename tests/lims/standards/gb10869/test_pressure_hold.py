import pytest

from tests.lims.standards.outcome import reduced, refused

TIGHT = {"pressure": 44, "duration": 5, "leak_seen": False}


def packing(*rows, **parameters):
    return reduced("gb10869.packing", [TIGHT | row for row in rows], **parameters)


def test_packing_takes_1_1_times_pn_exactly():
    assert packing({}, pn=40).verdict == "pass"
    assert packing({"pressure": 43.99}, pn=40).breaches == {("7.4", "invalid")}


def test_a_working_pressure_takes_the_place_of_pn():
    assert packing({}, pn=40, working_pressure=20)["required_pressure"] == pytest.approx(25)
    assert refused(packing, {}) == {"pn"}


def test_one_leak_among_several_holds_fails():
    assert packing({}, {"leak_seen": True}, {}, pn=40).verdict == "fail"


def test_the_hold_is_judged_only_against_a_given_duration():
    assert packing({"duration": 0.1}, pn=40).verdict == "pass"
    assert packing({}, pn=40, required_duration=5).verdict == "pass"
    assert packing({}, {"duration": 4.9}, pn=40, required_duration=5).verdict == "invalid"


@pytest.mark.parametrize(
    ("row", "verdict"),
    [
        ({}, "pass"),
        ({"leak_seen": True}, "fail"),
        ({"pressure": 43}, "invalid"),
        ({"duration": 4}, "invalid"),
    ],
)
def test_the_shell_is_judged_by_the_procedure(row, verdict):
    outcome = reduced("gb10869.shell", [TIGHT | row], required_pressure=44, required_duration=5)
    assert outcome.verdict == verdict
    assert {check.clause for check in outcome.result.checks} == {"7.3"}
