from functools import partial

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files.base import ContentFile

from certification.approvals import actions
from certification.approvals.standing import content_hash
from certification.campaigns import planning, recording
from lims.accounts.people import change_person
from lims.core.refusals import Refused
from lims.jobs.runner import run_pending
from lims.specimens.valve_types import change_valve_type
from tests.cast import DECLARED, fresh, signed
from tests.threads import at_once


def submitted(lab, **details):
    return actions.submit_results(lab.tested(lab.only("shell", **details)), lab.technician)


def repeat(lab, run, by):
    lab.run(run.campaign, "shell", by=by, reason="Doubt")


def correct(lab, run, by):
    recording.correct_run(run, by, lab.entry(run.campaign, "shell", reason="Slip"))


def void(lab, run, by):
    recording.void_run(run, by, "Wrong valve")
    lab.run(run.campaign, "shell")


def attach(lab, run, by):
    recording.attach_file(run, by, ContentFile(b"note", "note.txt"))


def replan(lab, run, by):
    planning.change_plan(run.campaign, by, place="Hall 2", reason="Moved")


def redeclare(lab, run, by):
    change_valve_type(lab.valve_type, by, declared=DECLARED | {"leakage_class": "II"})
    planning.change_plan(run.campaign, lab.technician, reason="Misread")


CHANGES = pytest.mark.parametrize("change", [repeat, correct, void, attach, replan, redeclare])


@CHANGES
def test_whoever_had_a_hand_in_the_data_cannot_review_it_even_after_changing_roles(lab, change):
    both, campaign = lab.colleague("both", "technician", "reviewer", "manager"), lab.only("shell")
    change(lab, lab.run(campaign, "shell"), both)
    run_pending()
    actions.submit_results(campaign, lab.technician)
    both = change_person(both, lab.manager, roles=["reviewer"])
    with pytest.raises(PermissionDenied, match="someone else must judge"):
        actions.approve_review(campaign, signed(both))
    assert actions.approve_review(campaign, signed(lab.reviewer)).state == "approved"


def test_the_planner_cannot_review(lab):
    lab.technician = lab.colleague("both", "technician", "reviewer")
    campaign = lab.plan()
    lab.run(campaign, "leakage", "leakage-fails.csv", by=lab.colleague("second", "technician"))
    with pytest.raises(PermissionDenied, match="someone else must judge"):
        actions.approve_review(actions.submit_results(campaign, lab.technician), signed(lab.technician))


@CHANGES
def test_a_change_after_approval_needs_a_new_review(lab, change):
    campaign = lab.approved(lab.only("shell"))
    change(lab, campaign.runs.get(), lab.technician)
    run_pending()
    assert fresh(campaign).state == "testing"
    assert actions.missing_approvals(fresh(campaign)) == ["The laboratory's review is missing or void."]


def test_the_body_judges_the_results_only_after_the_review(lab):
    campaign = submitted(lab, kind="type")
    with pytest.raises(Refused, match="in review"):
        actions.approve_results(campaign, signed(lab.certifier))
    assert actions.approve_review(campaign, signed(lab.reviewer)).state == "results-submitted"
    assert actions.approve_results(campaign, signed(lab.certifier)).state == "approved"


def test_a_return_needs_a_comment_and_the_review_must_be_made_again(lab):
    campaign = actions.approve_review(submitted(lab, kind="type"), signed(lab.reviewer))
    with pytest.raises(ValidationError, match="reason"):
        actions.return_results(campaign, lab.certifier, " ")
    actions.return_results(campaign, lab.certifier, "Which gauge?")
    actions.submit_results(campaign, lab.technician)
    with pytest.raises(Refused, match="in review"):
        actions.approve_results(campaign, signed(lab.certifier))


def test_no_one_approves_what_changed_while_they_read_it(lab):
    campaign = submitted(lab)
    seen = content_hash(campaign, "review")
    attach(lab, campaign.runs.get(), lab.technician)
    campaign = actions.submit_results(campaign, lab.technician)
    with pytest.raises(Refused, match="changed while you were reading"):
        actions.approve_review(campaign, signed(lab.reviewer), seen=seen)
    actions.approve_review(campaign, signed(lab.reviewer), seen=content_hash(campaign, "review"))
    assert fresh(campaign).state == "approved"


@pytest.mark.django_db(transaction=True)
def test_of_an_approval_and_a_return_at_once_only_one_is_taken(lab):
    campaign = submitted(lab)
    decisions = ((actions.approve_review, signed(lab.reviewer)), (actions.return_review, lab.reviewer))
    at_once(*[partial(decide, campaign, who, "Read") for decide, who in decisions], refusal=Refused)
    assert campaign.decisions.get().approved == (fresh(campaign).state == "approved")
