import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.urls import reverse

from certification.approvals import actions
from certification.approvals.directions import call_for_tests, waivable, waive_tests
from certification.approvals.standing import standing_approvals
from certification.campaigns.planning import change_plan
from lims.core.refusals import Refused
from lims.specimens.valve_types import change_valve_type
from tests.cast import PASSWORD, fresh, signed, signed_off


def test_the_body_waives_the_operating_tests_from_its_page(lab, safety, browse):
    campaign = actions.submit_plan(safety.plan_type_test(), lab.technician)
    sent = {"items": [item.pk for item in waivable(campaign)], "reason": "Report 12 of another laboratory"}
    sent["password"] = PASSWORD
    assert browse(lab.certifier).post(reverse("waive-tests", args=[campaign.pk]), sent).status_code == 302
    campaign = safety.tested(actions.approve_plan(campaign, signed(lab.certifier)))
    assert set(campaign.runs.values_list("method", flat=True)) == {"iso4126.flow"}
    assert signed_off(lab, campaign).state == "approved"


def test_the_body_cannot_waive_a_flow_test_or_a_failed_one(lab, safety):
    campaign = safety.under_test()
    with pytest.raises(ValidationError, match="lets a body waive"):
        waive_tests(
            campaign, signed(lab.certifier), list(campaign.items.filter(method="iso4126.flow")), "Known"
        )
    row = {"opening_pressure": "8.5", "reseat_pressure": "8.1", "lift": "5.8", "behaviour": "ok"}
    typed = {"units": {"opening_pressure": "bar", "reseat_pressure": "bar", "lift": "mm"}, "rows": [row] * 3}
    assert safety.run(campaign, "operating-25-8", entry={"file": None, **typed}).outcome == "fail"
    with pytest.raises(Refused, match="cannot leave the plan"):
        waive_tests(campaign, signed(lab.certifier), waivable(campaign), "Known")


def test_a_waiver_does_not_follow_a_changed_test(lab, safety):
    campaign = safety.under_test()
    waive_tests(campaign, signed(lab.certifier), waivable(campaign), "Tested on air elsewhere")
    change_plan(campaign, lab.technician, options=campaign.options | {"fluid": "nitrogen"})
    assert len(waivable(campaign)) == 6


def test_a_further_test_reopens_the_results_and_keeps_the_plan_approved(lab, browse):
    campaign = lab.approved(lab.only("shell", kind="type"))
    sent = {"items": [campaign.items.get(key="shell").pk], "reason": "The hold was close to its least"}
    sent["password"] = PASSWORD
    url = reverse("api:campaigns-call-for-tests", args=[campaign.pk])
    assert browse(lab.certifier).post(url, sent, "application/json").json()["state"] == "testing"
    assert list(standing_approvals(fresh(campaign))) == ["plan"]
    with pytest.raises(Refused, match="further test 1"):
        actions.submit_results(campaign, lab.technician)
    lab.run(fresh(campaign), "shell+1", "shell.csv")
    assert signed_off(lab, campaign).state == "approved"


def test_a_further_test_outlasts_a_change_of_plan(lab):
    campaign = lab.tested(lab.only("shell", kind="type"))
    call_for_tests(campaign, signed(lab.certifier), [campaign.items.get(key="shell")], "Doubt")
    change_plan(campaign, lab.technician, place="Hall 2", reason="Moved")
    assert campaign.items.get(key="shell+1").is_tested


def test_a_direction_approves_no_edit_that_the_body_has_not_seen(lab):
    campaign = lab.tested(lab.only("shell", kind="type"))
    change_valve_type(lab.valve_type, lab.technician, declared=lab.valve_type.declared | {"pn": "63"})
    with pytest.raises(Refused, match="must send it again"):
        call_for_tests(campaign, signed(lab.certifier), [campaign.items.get(key="shell")], "Doubt")


def test_only_the_campaigns_own_body_directs_it_and_says_why(lab):
    campaign = lab.tested(lab.only("shell", kind="type"))
    items = [campaign.items.get(key="shell")]
    for person in (lab.technician, lab.manager, lab.other_certifier):
        with pytest.raises(PermissionDenied):
            call_for_tests(campaign, signed(person), items, "Doubt")
    with pytest.raises(ValidationError, match="reason"):
        call_for_tests(campaign, signed(lab.certifier), items, " ")
    with pytest.raises(ValidationError, match="items of the plan"):
        call_for_tests(campaign, signed(lab.certifier), [lab.plan().items.get(key="shell")], "Doubt")
