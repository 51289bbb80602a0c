from dataclasses import replace

import pytest

from lims.standards.iso4126.programme import PROGRAMME, propose
from tests.lims.standards.iso4126.simulated import (
    KD,
    RANGE,
    brief_for,
    combined,
    finding_for,
    findings_for,
    with_sizes,
)

BRIEF = brief_for()
ITEMS = {item.key: item for item in propose(BRIEF).items}
SOUND = findings_for(BRIEF)
SINGLE = {"special_design": True, "justification": "New design"}


def but(key, **faults):
    return [finding_for(ITEMS[key], run="R99", **faults) if each.test == key else each for each in SOUND]


def test_a_sound_range():
    found = {
        name: combined(name, BRIEF, SOUND) for name in ("lift", "configuration", "coefficient", "lift-curve")
    }
    assert [each.verdict for each in found.values()] == ["pass", "measured", "measured", "measured"]
    assert all(each.result.plots and not each.breaches for each in found.values())
    coefficient = found["coefficient"]
    assert coefficient["kd"] == pytest.approx(KD, rel=0.002)
    assert (coefficient["kdr"], coefficient["overpressure"], coefficient["tests"]) == (0.701, 10, 9)
    assert combined("line", BRIEF, SOUND) is None


@pytest.mark.parametrize("combination", PROGRAMME.combinations, ids=lambda each: each.name)
def test_nothing_is_said_of_a_factory_test_or_before_any_run(combination):
    assert combination.combine(replace(BRIEF, is_type_test=False), SOUND) is None
    assert combination.combine(BRIEF, []) is None


def test_a_spring_that_passes_alone_can_fail_against_its_size():
    findings = but("operating-25-8", lift=1.09)
    assert {each.record["verdict"] for each in findings} == {"pass", "measured"}
    found = combined("lift", BRIEF, findings)
    assert found.verdict == "fail"
    assert "DN 25, R99" in found.messages


def test_scatter_between_cells_is_invalid():
    assert combined("coefficient", BRIEF, but("flow-25-8", kd=KD * 1.05)).verdict == "measured"
    assert combined("coefficient", BRIEF, but("flow-25-8", kd=KD * 1.06)).breaches == {("6.3.3", "invalid")}


def test_a_test_that_the_body_adds_counts_and_an_invalid_run_does_not():
    added = replace(finding_for(ITEMS["flow-25-8"]), test="flow-25-8+1")
    assert combined("coefficient", BRIEF, [*SOUND, added])["tests"] == 10
    assert combined("coefficient", BRIEF, but("flow-25-8", kd=1.1))["tests"] == 8


@pytest.mark.parametrize("fault", [{"lift": 1.06}, {"rings": "5 notches down"}])
def test_a_flow_test_must_have_the_lift_and_rings_of_the_operating_tests(fault):
    assert combined("configuration", BRIEF, but("flow-25-8", **fault)).breaches == {("6.3.2", "invalid")}


def test_rings_are_compared_without_case_or_spacing():
    assert not combined("configuration", BRIEF, but("flow-25-8", rings="4  Notches down")).breaches


def test_without_operating_tests_the_declared_lift_is_the_reference():
    assert combined("configuration", BRIEF, SOUND[9:]).verdict == "measured"
    assert combined("configuration", BRIEF, but("flow-25-8", lift=1.06)[9:]).verdict == "invalid"


def test_a_declared_lift_that_the_tests_do_not_bear_out_is_a_deviation():
    sizes = tuple(replace(each, lift=0.9 * each.lift) for each in RANGE.sizes)
    assert combined("configuration", brief_for(replace(RANGE, sizes=sizes)), SOUND).breaches == {
        ("8.2", "deviation")
    }


@pytest.mark.parametrize("fluid_class", ["gas", "liquid"])
def test_the_line_of_a_single_size(fluid_class):
    brief = brief_for(replace(with_sizes(50), fluid_class=fluid_class), **SINGLE)
    found = combined("line", brief, findings_for(brief))
    assert abs(found["scatter"]) < 0.5
    assert found.result.plots[0].log_x == (fluid_class == "liquid")
    assert combined("line", brief, findings_for(brief, {"flow-50-2": {"kd": 0.7}})).verdict == "invalid"


def test_a_lift_curve_is_interpolated_and_kept_out_of_the_coefficient():
    findings = [*SOUND[:9], *SOUND[12:], finding_for(propose(BRIEF).extras[0], lift=1.25)]
    assert combined("coefficient", BRIEF, findings)["tests"] == 6
    at_declared = combined("lift-curve", BRIEF, findings).record["points"][3]
    assert (at_declared["lift"], at_declared["kd"]) == (5.8, pytest.approx(0.88 * KD, rel=0.003))
