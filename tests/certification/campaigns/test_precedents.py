"""What is taken from last time, and what never is."""

from django.urls import reverse

from certification.campaigns import planning
from certification.campaigns.planned_tests import planned_tests
from certification.campaigns.precedents import last_factory_test, receive_and_plan_like, usual_conditions
from instruments.rigs.actions import retire_rig
from lims.specimens.models import Specimen
from tests.cast import fresh

RECEIPT = {"serial": "SN-2", "condition": "Sound"}


def posted(lab, last, **changes):
    valve = {"valve_type": last.valve_type_id, "received_on": lab.today, **RECEIPT}
    return valve | {"precedent": last.pk, **changes}


def test_added_items_and_chosen_procedures_are_copied_but_no_waiver(lab):
    last = lab.plan(place="Hall 2")
    chosen = lab.procedure("gb10869.shell", required_pressure="7 MPa", required_duration="5 min")
    planning.choose_procedure(last.items.get(test="shell"), lab.technician, chosen)
    planning.add_item(last.items.get(test="noise"), lab.technician)
    planning.waive_item(last.items.get(test="packing"), lab.technician, "Bellows")

    campaign = receive_and_plan_like(fresh(last), lab.technician, **RECEIPT)
    tests = planned_tests(campaign)
    assert (campaign.place, campaign.serials, tests["shell"].procedure) == ("Hall 2", "SN-2", chosen)
    assert tests.keys() == planned_tests(fresh(last)).keys() | {"packing"}


def test_neither_a_type_test_nor_a_cancelled_campaign_is_a_precedent(lab):
    campaign = lab.plan(lab.receive("SN-1"))
    lab.plan(lab.receive("SN-2"), kind="type")
    planning.cancel_campaign(lab.plan(lab.receive("SN-3")), lab.technician, "Sent back")
    assert last_factory_test(campaign.valve_type) == campaign


def test_a_plan_that_lacks_its_retired_rig_opens_in_place_of_the_first_test(lab, flow, browse):
    last = flow.plan()
    retire_rig(flow.rig, lab.manager, "Dismantled")
    page = browse(lab.technician).post(reverse("receive"), posted(lab, last), follow=True)
    assert "The plan must name the rig." in page.text


def test_a_precedent_must_be_of_the_laboratory_and_of_the_valves_type(lab, rival, browse):
    client, last = browse(lab.technician), lab.plan()
    for changes, status in (
        ({"precedent": rival.plan().pk}, 404),
        ({"valve_type": lab.add_type("B").pk}, 400),
    ):
        assert client.post(reverse("receive"), posted(lab, last, **changes)).status_code == status
    assert not Specimen.objects.filter(serial="SN-2").exists()


def test_the_fluid_is_offered_for_the_next_valve_but_never_the_seal(lab, safety):
    first = safety.plan_factory_test()
    for test in ("shell", "setting"):
        safety.run(first, test)
    for campaign in (first, safety.plan_factory_test()):
        [setting] = [t for t in planned_tests(campaign).values() if t.method.name == "iso4126.setting"]
        assert usual_conditions(setting, lab.technician)["parameters"] == {"medium": "air"}


def test_a_valves_rings_are_offered_for_its_next_cell_alone(lab, safety):
    campaign = safety.under_test()
    flows = [test for test in planned_tests(campaign).values() if test.method.name == "iso4126.flow"]
    safety.run(campaign, flows[0].key)
    offered = [usual_conditions(test, lab.technician)["parameters"] for test in (flows[1], flows[-1])]
    assert offered == [{"rings": "4 notches down"}, {}]
