"""What has left the worklist comes back when it is waiting again."""

from certification.campaigns.models import Campaign
from certification.campaigns.planning import cancel_campaign, change_plan
from certification.certificates.amending import withdraw_document
from certification.worklist.waiting import waiting_for
from lims.accounts.models import User
from lims.accounts.people import change_person
from tests.cast import fresh
from tests.safety import SafetyBench


def waiting(person, title):
    return [line.name for group in waiting_for(person) if group.title == title for line in group.lines]


def test_a_valve_is_to_be_planned_whenever_it_has_no_campaign(lab):
    first, second = lab.receive("A"), lab.receive("B")
    campaign = lab.plan(first)
    assert waiting(lab.technician, "Valves to plan") == ["B"]
    assert not fresh(first).may_lack_plan
    change_plan(campaign, lab.technician, specimens=[second])
    assert waiting(lab.technician, "Valves to plan") == ["A"]
    cancel_campaign(campaign, lab.technician, "Not wanted")
    assert waiting(lab.technician, "Valves to plan") == ["B", "A"]


def test_a_delivery_set_is_to_be_completed_once_its_packing_list_is_withdrawn(lab, quick_print):
    specimen, _other = lab.receive("A"), lab.receive("B")
    lab.supply_papers(specimen)
    campaign = lab.plan(specimen)
    documents = lab.issued(campaign)
    assert waiting(lab.maker, "Valves that lack a material report") == ["B"]
    assert len(waiting(lab.maker, "Latest documents")) == 5
    assert not fresh(campaign).may_lack_packing_list
    withdraw_document(documents["packing-list"], lab.manager, "Wrong crate")
    assert waiting(lab.manager, "Delivery sets to complete") == [campaign.number]


def test_setting_up_asks_for_colleagues_until_one_can_review_anothers_tests(lab):
    assert "Add a colleague" not in waiting(lab.manager, "To finish setting up")
    User.objects.filter(organisation=lab.organisation).exclude(pk=lab.manager.pk).update(roles=[])
    change_person(lab.technician, lab.manager, roles=["technician", "reviewer"])
    assert "Add a colleague" in waiting(lab.manager, "To finish setting up")


def test_a_safety_valve_waits_for_no_paper_that_its_standard_does_not_yield(lab, quick_print):
    safety = SafetyBench(lab)
    safety.issued()
    assert "conformity" in safety.issued(safety.plan_factory_test())
    assert waiting(lab.manager, "Delivery sets to complete") == []
    assert waiting(lab.maker, "Valves that lack a material report") == []


def test_a_control_valve_that_is_only_measured_waits_for_no_material_report(lab):
    campaign = lab.plan(lab.receive("A"))
    assert waiting(lab.maker, "Valves that lack a material report") == ["A"]
    Campaign.objects.filter(pk=campaign.pk).update(standard="iec60534-2-3")
    assert waiting(lab.maker, "Valves that lack a material report") == []
