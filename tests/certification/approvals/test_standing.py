import pytest

from certification.approvals.standing import standing_approvals
from certification.campaigns.models import Voiding
from certification.campaigns.planning import change_plan
from lims.specimens.receipt import correct_specimen
from lims.specimens.valve_types import change_valve_type
from tests.cast import DECLARED, fresh


@pytest.fixture
def campaign(lab):
    campaign = lab.approved(lab.only("shell", kind="type"))
    assert standing(campaign) == {"plan", "review", "results"}
    return campaign


def standing(campaign):
    return set(standing_approvals(fresh(campaign)))


def test_a_new_run_leaves_only_the_plans_approval(lab, campaign):
    lab.run(campaign, "shell", reason="Doubt")
    assert standing(campaign) == {"plan"}


def test_undoing_a_change_of_plan_brings_no_approval_back(lab, campaign):
    for place in ("Hall 2", ""):
        change_plan(campaign, lab.technician, place=place, reason="Moved")
    assert (standing(campaign), fresh(campaign).state) == (set(), "planning")


def test_saving_the_plan_unchanged_voids_nothing(lab, campaign):
    change_plan(campaign, lab.technician, place="")
    assert standing(campaign) == {"plan", "review", "results"}


def test_approvals_do_not_pass_to_another_serial(lab, campaign):
    correct_specimen(campaign.specimens.get(), lab.technician, serial="Untested", reason="Misread")
    assert standing(campaign) == set()


def test_approvals_do_not_pass_to_a_higher_rating(lab, campaign):
    change_valve_type(lab.valve_type, lab.technician, declared=DECLARED | {"pn": "100"})
    assert standing(campaign) == set()


def test_a_change_that_goes_round_the_actions_still_voids_what_covered_it(lab, campaign):
    Voiding.objects.create(run=campaign.runs.get(), reason="By script", by=lab.technician)
    assert standing(campaign) == {"plan"}
    campaign.items.filter(key="shell").update(waiver="By script")
    assert standing(campaign) == set()
