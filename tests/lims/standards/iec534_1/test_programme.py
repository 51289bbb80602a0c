from dataclasses import replace

from lims.standards.control_valve import ControlValve
from lims.standards.iec534_1.programme import PROGRAMME, Options
from lims.standards.programme import Brief
from tests.lims.standards.outcome import refused

VALVE = ControlValve(
    size=50,
    pn=40,
    body="globe",
    ways="two",
    ports="single",
    seats="single",
    ends="flanged",
    actuator="pneumatic",
    on_power_failure="closes",
    rated_kv=40,
    characteristic="linear",
    rangeability=30,
    fl=0.9,
)


def planned(valve=VALVE, **options):
    items = PROGRAMME.propose(Brief(is_type_test=True, valve=valve, options=Options(**options))).items
    return {item.key: item for item in items if item.exemption is None}


def test_rated_kv_is_always_tested_and_the_rest_as_chosen():
    assert list(planned()) == ["rated-kv"]
    assert list(planned(characteristic=True, leakage=True)) == ["rated-kv", "characteristic", "leakage"]
    assert list(planned(replace(VALVE, characteristic="parabolic"), characteristic=True)) == ["rated-kv"]
    tight = replace(VALVE, seat_diameter=48, working_dp=1000)
    assert planned(tight, low_leakage=True)["leakage"].parameters == {"low_leakage": "yes"}


def test_the_type_must_declare_its_classification_and_what_the_tests_need():
    assert refused(planned, replace(VALVE, ends=None, rangeability=None), characteristic=True) == {
        "ends",
        "rangeability",
    }
    assert refused(planned, replace(VALVE, seats="other"), leakage=True) == {"limit_percent"}
    assert refused(planned, low_leakage=True) == {"seat_diameter", "working_dp"}
