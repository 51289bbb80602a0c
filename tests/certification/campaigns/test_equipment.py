import pytest
from django.core.exceptions import ValidationError

from certification.approvals.actions import submit_results
from certification.approvals.standing import missing_approvals
from certification.campaigns.equipment import equipment_blockers, section_result
from certification.campaigns.planning import change_plan
from instruments.rigs.actions import add_rig, retire_rig
from lims.core.refusals import Refused
from lims.jobs.runner import run_pending
from tests.cast import fresh, hold


def test_a_flow_test_names_its_rig(flow):
    assert equipment_blockers(flow.plan()) == []
    assert equipment_blockers(flow.plan(rig=None)) == ["The plan must name the rig."]


def test_one_rig_is_judged_by_each_campaigns_own_standard(flow):
    """IEC 534-1 allows a tap from 1 D to 2 D before the valve, and IEC 60534-2-3 wants it at 2 D."""
    rig = flow.add_rig(upstream_tap="50 mm")
    assert "deviates" in equipment_blockers(flow.plan(rig=rig))[0]
    valve = flow.lab.receive("GV-9", valve_type=flow.valve_type)
    options = {"leakage": "no"}
    assert equipment_blockers(flow.lab.plan(valve, standard="iec534-1", rig=rig, options=options)) == []


def test_a_deviation_of_the_rig_needs_a_written_reason(lab, flow):
    campaign = flow.plan({"fl_by": ""}, rig=flow.add_rig(upstream_length="400 mm"))
    flow.run(campaign, "kv")
    with pytest.raises(Refused, match="deviates"):
        submit_results(campaign, lab.technician)
    change_plan(campaign, lab.technician, rig_reason="The hall is too short", reason="Reason added")
    assert submit_results(campaign, lab.technician).state == "in-review"


def test_the_tests_with_reducers_need_a_rig_of_the_lines_size(flow):
    options = {"fp": "yes", "line_size": "80"}
    assert "reducers" in equipment_blockers(flow.plan(options))[0]
    (check,) = section_result(flow.plan(options, line_rig=flow.rig))["checks"]
    assert check["subject"]["en"].startswith("With reducers")


def test_a_retired_or_foreign_rig_cannot_be_chosen(lab, rival, flow):
    retire_rig(flow.rig, lab.manager, "Rebuilt")
    for rig in (fresh(flow.rig), add_rig(rival.manager, name="Theirs", description="Elsewhere")):
        with pytest.raises(ValidationError, match="rigs that is in use"):
            flow.plan(rig=rig)


def test_the_plan_cannot_drop_an_instrument_or_a_valve_that_has_runs(lab):
    campaign = lab.tested(lab.only("shell"))
    with pytest.raises(ValidationError, match="Runs were made with time"):
        change_plan(campaign, lab.technician, instruments=[lab.instruments["pressure"]], reason="Tidy")
    with pytest.raises(ValidationError, match="stays in the campaign"):
        change_plan(campaign, lab.technician, specimens=[lab.receive("SN-9")], reason="Swap")


def test_a_reading_outside_the_instruments_range_is_refused(lab):
    gauge = lab.instrument("G", "pressure")
    named = {"pressure": gauge, "duration": lab.instruments["time"]}
    with pytest.raises(ValidationError, match="range"):
        lab.run(lab.only("shell"), "shell", instruments=named, **hold(pressure="101"))


def test_the_decision_rule_is_part_of_the_approved_plan(lab):
    """The drop is at its limit of 2.5 kPa less 0.001, well within the U of a gauge good to 0.04 kPa."""
    campaign = lab.only("air-chamber", kind="type")
    row = {"pressure": "400", "pressure_end": "397.501", "duration": "5"}
    typed = {"units": {"pressure": "kPa", "pressure_end": "kPa", "duration": "min"}, "rows": [row]}
    campaign = lab.tested(campaign)
    named = lab.entry(campaign, "air-chamber").instruments | {"pressure_end": lab.instrument("G", "pressure")}
    run = lab.run(campaign, "air-chamber", reason="Again", instruments=named, **typed)
    assert run.outcome == "pass"
    assert any(check.get("near_limit") for check in run.result.record["checks"])

    change_plan(campaign, lab.technician, decision_rule="guarded", reason="The buyer asked")
    run_pending()
    assert fresh(run).outcome == "fail"
    assert "approval of the plan" in missing_approvals(fresh(campaign))[0]
