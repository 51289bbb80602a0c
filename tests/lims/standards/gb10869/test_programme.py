"""Item numbers are those of Table A.1."""

from dataclasses import replace

import pytest

from lims.standards import registry
from lims.standards.control_valve import ControlValve
from lims.standards.gb10869.programme import Options, propose
from lims.standards.programme import Brief
from tests.lims.standards.outcome import refused

VALVE = ControlValve(
    size=80,
    pn=40,
    actuator="pneumatic",
    rated_travel=40,
    rated_kv=63,
    characteristic="linear",
    rangeability=50,
    fl=0.9,
    leakage_class="IV",
)


def plan(is_type_test=True, scope=None, reason="new-product", **declared):
    options = Options(scope=scope, reason=reason)
    return propose(Brief(is_type_test=is_type_test, valve=replace(VALVE, **declared), options=options))


@pytest.mark.parametrize(
    ("scope", "duty", "factory", "type_only"),
    [
        (None, "modulating", "1 2 3 4 5 6 7 8 9", "10 11"),
        (None, "on-off", "4 5 6 7 8 9", "10"),
        ("actuator", "modulating", "1 2 3 7 9", ""),
        ("body", "modulating", "6 8 9", "10 11"),
    ],
)
def test_the_plan_follows_the_table_and_offers_the_rest(scope, duty, factory, type_only):
    for is_type_test, numbers in ((False, factory), (True, f"{factory} {type_only}")):
        proposal = plan(is_type_test, scope, duty=duty)
        assert [item.number for item in proposal.items] == numbers.split()
        everything = [*proposal.items, *proposal.extras]
        assert len(everything) == len({item.key for item in everything}) == 15
        for item in everything:
            assert {*item.parameters, *item.needs} <= registry.method(item.method).parameter_fields.keys()


@pytest.mark.parametrize(
    ("declared", "exempt"),
    [
        ({"size": 300}, []),
        ({"size": 350}, ["rated-kv"]),
        ({"leakage_class": "I"}, ["leakage"]),
        ({"actuator": "electric"}, ["air-chamber"]),
        ({"actuator": "combined"}, []),
    ],
)
def test_an_exempt_item_stays_in_the_plan_with_its_reason(declared, exempt):
    assert [item.key for item in plan(**declared).items if item.exemption] == exempt


@pytest.mark.parametrize(
    "name",
    ["size", "pn", "actuator", "rated_travel", "rated_kv", "characteristic", "rangeability", "leakage_class"],
)
def test_a_missing_figure_is_named_and_exempts_nothing(name):
    assert refused(plan, **{name: None}) == {name}


def test_only_figures_that_the_plan_uses_are_demanded():
    assert propose(Brief(is_type_test=False, valve=ControlValve(pn=40), options=Options(scope="body"))).items
    assert plan(False, fl=None, xt=0.7, pn=None, working_pressure=20).items
    assert refused(plan, False, leakage_class="V") == {"seat_diameter", "working_dp"}


def test_only_a_type_test_needs_a_reason():
    assert refused(plan, reason=None) == {"reason"}
    assert plan(False, reason=None).items


def test_a_modulating_valve_cannot_be_planned_as_on_off():
    assert refused(plan, scope="on-off") == {"scope"}


def test_an_on_off_valves_actuator_is_still_tested_against_the_signal():
    assert plan(scope="actuator", duty="on-off").items[0].parameters == {"follows_signal": "yes"}


def test_the_damaged_rows_are_named_only_where_the_plan_depends_on_them():
    assert plan().interpretations
    assert not plan(False).interpretations
    assert not plan(scope="body").interpretations


@pytest.mark.parametrize(("size", "parameters"), [(300, {}), (350, {"kv_exempt": "yes"})])
def test_the_characteristic_does_not_judge_a_rated_kv_that_is_exempt(size, parameters):
    [item] = [item for item in plan(size=size).items if item.key == "characteristic"]
    assert item.parameters == parameters
