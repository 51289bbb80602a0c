from functools import partial

import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from certification.campaigns.models import Campaign
from certification.campaigns.planning import add_item, cancel_campaign, change_plan, plan_campaign, waive_item
from certification.campaigns.recording import void_run
from lims.core.refusals import Refused
from lims.jobs.runner import run_pending
from lims.specimens.valve_types import change_valve_type
from lims.standards.errors import InputError
from tests.cast import DECLARED, cell, fresh, hold, unreduced
from tests.threads import at_once


def required(campaign):
    return [int(item.number) for item in campaign.items.filter(demand="required")]


def test_the_plan_follows_table_a1(lab):
    assert required(lab.plan()) == list(range(1, 10))
    assert required(lab.plan(kind="type")) == list(range(1, 12))
    assert required(lab.plan(options={"scope": "body"})) == [6, 8, 9]


def test_only_the_laboratorys_own_technician_plans(lab, rival):
    valve = lab.receive()
    for person in (lab.reviewer, lab.manager, lab.certifier, lab.maker, rival.technician):
        with pytest.raises(PermissionDenied):
            plan_campaign(person, specimens=[valve], kind="factory")


def test_valves_of_two_types_share_no_campaign(lab):
    with pytest.raises(ValidationError, match="one type"):
        lab.plan(lab.receive("1"), lab.receive("2", valve_type=lab.add_type("Other")))


def test_a_type_test_needs_a_reason_and_a_body_that_is_one(lab):
    with pytest.raises(InputError, match="why it is due"):
        lab.plan(kind="type", options={})
    for body in (None, lab.maker.organisation, lab.organisation):
        with pytest.raises(ValidationError, match="body"):
            lab.plan(kind="type", body=body)
    assert not Campaign.objects.exists()


def test_a_type_test_cannot_shed_its_body(lab):
    with pytest.raises(ValidationError, match="independent body"):
        change_plan(lab.plan(kind="type"), lab.technician, body=None)


def test_the_body_cannot_change_once_testing_has_begun(lab):
    campaign = lab.tested(lab.only("shell", body=lab.body))
    for body in (None, lab.other_certifier.organisation):
        with pytest.raises(ValidationError, match="cannot change"):
            change_plan(campaign, lab.technician, body=body, reason="More lenient")


def test_a_waiver_needs_a_reason_and_can_be_taken_back(lab):
    campaign = lab.plan()
    item = campaign.items.get(key="shell")
    with pytest.raises(ValidationError, match="reason"):
        waive_item(item, lab.technician, " ")
    waive_item(item, lab.technician, "Tested by the foundry")
    assert cell(campaign, "shell").state == "waived"
    add_item(item, lab.technician)
    assert cell(campaign, "shell").state == "open"


@pytest.mark.parametrize("duration", ["5", "1"], ids=["held", "cut short"])
def test_a_failed_item_cannot_be_waived_even_if_its_run_is_voided(lab, duration):
    campaign = lab.plan()
    run = lab.run(campaign, "shell", **hold(duration=duration, leak_seen="yes"))
    waive = partial(waive_item, campaign.items.get(key="shell"), lab.technician, "Not ordered")
    with pytest.raises(Refused, match="cannot leave the plan"):
        waive()
    void_run(run, lab.technician, "Unwelcome")
    with pytest.raises(Refused, match="cannot leave the plan"):
        waive()
    assert cell(campaign, "shell").state == "open"


def test_an_item_cannot_be_waived_ahead_of_its_result(lab):
    campaign = lab.plan()
    unreduced(lab, campaign, "shell", **hold(leak_seen="yes"))
    with pytest.raises(Refused, match="no result yet"):
        waive_item(campaign.items.get(key="shell"), lab.technician, "Not ordered")


def test_a_failed_item_cannot_be_dropped_by_a_narrower_scope_or_an_exemption(lab):
    campaign = lab.plan()
    lab.run(campaign, "leakage", "leakage-fails.csv")
    with pytest.raises(Refused, match="cannot leave the plan"):
        change_plan(campaign, lab.technician, options={"scope": "body"}, reason="Body only")
    change_valve_type(lab.valve_type, lab.technician, declared=DECLARED | {"leakage_class": "I"})
    with pytest.raises(Refused, match="cannot leave the plan"):
        change_plan(campaign, lab.technician, reason="Class I")
    assert cell(campaign, "leakage").state == "fail"


def test_a_tighter_plan_judges_the_runs_again(lab):
    campaign = lab.plan()
    lab.run(campaign, "packing")  # 4.45 MPa: enough for PN 40, and short of 1.1 times PN 63
    change_valve_type(lab.valve_type, lab.technician, declared=DECLARED | {"pn": "63"})
    with pytest.raises(ValidationError, match="reason"):
        change_plan(campaign, lab.technician)
    change_plan(campaign, lab.technician, reason="Misread")
    assert cell(campaign, "packing").state == "reducing"
    run_pending()
    assert cell(campaign, "packing").state == "invalid"


def test_cancelling_needs_a_reason(lab):
    campaign = lab.plan()
    with pytest.raises(ValidationError, match="reason"):
        cancel_campaign(campaign, lab.manager, "")
    assert fresh(campaign).state == "testing"


@pytest.mark.django_db(transaction=True)
def test_campaigns_planned_at_once_get_different_numbers(lab):
    campaigns = at_once(*[partial(lab.plan, lab.receive(f"SN-{n}")) for n in range(4)])
    assert len({campaign.number for campaign in campaigns}) == 4
