import pytest

from certification.approvals.actions import approve_results, approve_review, submit_results
from certification.campaigns.planning import change_plan
from certification.campaigns.recording import void_run
from certification.certificates.issuing import issue_all
from certification.recalls.holds.period import suspect_runs
from certification.recalls.holds.suspects import holds
from instruments.actions import add_event, void_calibration, void_event
from lims.core.refusals import Refused
from lims.jobs.runner import run_pending
from tests.cast import fresh, signed, signed_off
from tests.certification.recalls.findings import assess, declared, found, line, shell

pytestmark = pytest.mark.usefixtures("quick_print")


def test_every_step_is_held_before_any_worker_has_run(lab, browse):
    testing, in_review, approved = (shell(lab).campaign for _ in range(3))
    submit_results(in_review, lab.technician)
    signed_off(lab, approved)
    with_body = submit_results(lab.tested(lab.only("shell", kind="type")), lab.technician)
    approve_review(with_body, signed(lab.reviewer))
    found(lab, worked=False)
    steps = (
        (submit_results, testing, lab.technician),
        (approve_review, in_review, signed(lab.reviewer)),
        (approve_results, with_body, signed(lab.certifier)),
        (issue_all, approved, lab.manager),
    )
    for step, campaign, who in steps:
        with pytest.raises(Refused, match="R1 is held: pressure was found out of tolerance"):
            step(campaign, who)
        assert "R1 is held" in browse(lab.manager).get(campaign.get_absolute_url()).text


def test_an_assessment_of_no_effect_lets_the_work_go_on(lab):
    run = shell(lab)
    campaign = signed_off(lab, run.campaign)
    assess(lab, found(lab), run)
    assert issue_all(campaign, lab.manager)[0]


def test_a_repeat_releases_the_hold_until_it_is_voided(lab):
    run = shell(lab)
    assess(lab, found(lab, days_ago=2), run, "repeat")
    assert "must be repeated" in holds(fresh(run.campaign))[0]
    repeat = shell(lab, days_ago=1, campaign=run.campaign, reason="The gauge was out")
    assert holds(fresh(run.campaign)) == []
    void_run(repeat, lab.technician, "Wrong valve")
    assert holds(fresh(run.campaign))
    void_run(run, lab.technician, "The gauge was out")
    assert holds(fresh(run.campaign)) == []


def test_a_run_entered_later_for_a_suspect_day_is_held_and_worked_out(lab):
    finding = found(lab, days_ago=2)
    late = shell(lab, "6.03")
    assert holds(late.campaign)
    assert line(lab, finding, late).effect == "changed"


def test_the_period_runs_from_the_last_good_check_to_the_adjustment(lab):
    gauge = lab.instruments["pressure"]
    _before, first, last, _after = (shell(lab, days_ago=days) for days in (11, 10, 3, 2))
    check = add_event(gauge, lab.manager, kind="check", day=lab.days_ago(10), passed=True, note="Tester")
    finding = found(lab, days_ago=3)
    assert list(suspect_runs(fresh(finding))) == [first, last]
    void_event(check, lab.manager, "Another gauge's")
    run_pending()
    assert line(lab, finding, _before).effect == "unchanged"


def test_a_finding_entered_late_takes_in_the_runs_made_since(lab):
    run = shell(lab, days_ago=1)
    assert list(suspect_runs(declared(lab, days_ago=4))) == [run]


def test_another_instruments_finding_holds_nothing(lab):
    run = shell(lab)
    found(lab, instrument=lab.instruments["flow"])
    assert holds(run.campaign) == []


def test_a_voided_finding_releases_its_holds(lab):
    run = shell(lab)
    finding = found(lab)
    void_calibration(finding.calibration, lab.manager, "Another gauge's certificate")
    assert submit_results(run.campaign, lab.technician).state == "in-review"
    with pytest.raises(Refused, match="void"):
        assess(lab, finding, run)


def test_an_assessment_does_not_pass_to_a_result_under_another_plan(lab):
    run = shell(lab)
    assess(lab, found(lab), run)
    change_plan(run.campaign, lab.technician, decision_rule="guarded", reason="The buyer asks for it")
    run_pending()
    assert "must be assessed" in holds(fresh(run.campaign))[0]
