import pytest

from tests.lims.standards.outcome import reduced, refused

FIRST = {"p1": 700, "dp": 600, "t1": 20, "q": 150}


def fl(both=None, **second):
    first = FIRST | (both or {})
    return reduced("gb10869.fl", [first | {"dp": 540} | second, first], kv=63)


def test_choked_flow_gives_fl():
    # By hand: 150/(0.1·63·√(700 − 0.96·2.339))
    assert (fl().verdict, fl()["fl"]) == ("measured", pytest.approx(0.90136, rel=1e-5))


@pytest.mark.parametrize("second", [{"q": 147}, {"q": 153}, {"dp": 510}, {"dp": 552}, {"p1": 686}])
def test_a_pair_on_its_limits_is_sound(second):
    assert fl(**second).verdict == "measured"


@pytest.mark.parametrize("second", [{"q": 146.9}, {"q": 153.1}, {"dp": 509}, {"dp": 553}, {"p1": 685}])
def test_flow_not_shown_to_be_choked_is_invalid(second):
    assert fl(**second).breaches == {("D.8.3", "invalid")}


def test_unchoked_flow_gives_only_a_lower_bound():
    assert fl(q=142).reported("fl") == "> 0.90"


def test_it_takes_cold_water_at_rated_travel():
    assert fl({"travel": 90}).breaches == {("D.8.1", "invalid")}
    assert fl({"t1": 60}).breaches == {("D.4", "invalid")}


def test_impossible_readings_are_refused():
    assert refused(fl, dp=701) == {"dp"}
    assert refused(fl, t1=200) == {"t1"}
