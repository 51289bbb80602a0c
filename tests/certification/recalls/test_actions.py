import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.urls import reverse

from certification.campaigns.recording import correct_run, void_run
from certification.certificates.amending import replace_document, suspend_document, withdraw_document
from certification.certificates.issuing import issue_document
from certification.recalls.impact.actions import assess_runs, close_record
from certification.recalls.impact.lines import state_of
from certification.worklist.waiting import waiting_for
from instruments.actions import add_event
from lims.core.refusals import Refused
from lims.jobs.runner import run_pending
from tests.api.bench import Bench
from tests.cast import fresh, hold, signed_off
from tests.certification.recalls.findings import assess, found, line, shell

pytestmark = pytest.mark.usefixtures("quick_print")


def reported(lab, run):
    report = issue_document(signed_off(lab, run.campaign), lab.manager, "test-report")
    run_pending()
    return report


def is_on_worklist(lab):
    return "Open impact records" in [group.title for group in waiting_for(lab.manager)]


def test_whoever_made_or_corrected_a_run_does_not_assess_it(lab, browse):
    maker, corrector = (lab.colleague(name, "technician", "manager") for name in ("first", "second"))
    run = shell(lab, by=maker)
    for by in (corrector, lab.technician):
        entry = lab.entry(run.campaign, "shell", tested_on=run.tested_on, reason="Slip", **hold("6.4"))
        run = correct_run(run, by, entry)
    finding = found(lab)
    for person in (maker, corrector, lab.technician, lab.certifier):
        with pytest.raises(PermissionDenied):
            assess_runs(finding, person, [run], "no-effect", "Fine")
    sent = {"runs": [run.pk], "outcome": "no-effect", "reason": "Fine"}
    assert "someone else must" in browse(maker).post(reverse("impact-record", args=[finding.pk]), sent).text
    assert Bench(maker).send("POST", f"impact-records/{finding.pk}/assess/", sent).status_code == 403
    assert not finding.assessments.exists()


def test_no_effect_is_refused_until_it_is_worked_out_and_where_a_verdict_changes(lab):
    run = shell(lab, "6.03")
    finding = found(lab, worked=False)
    with pytest.raises(Refused, match="not been worked out"):
        assess(lab, finding, run)
    run_pending()
    with pytest.raises(Refused, match="change a verdict"):
        assess(lab, finding, run)


def test_an_assessment_is_whole(lab):
    run, outside = shell(lab), shell(lab, days_ago=0)
    unissued = shell(lab)
    reported(lab, run)
    finding = found(lab, days_ago=2)
    with pytest.raises(ValidationError, match="runs of this record"):
        assess(lab, finding, outside)
    with pytest.raises(ValidationError, match="who was told"):
        assess(lab, finding, run, "amend", told="", told_how="")
    with pytest.raises(ValidationError, match="how and when"):
        assess(lab, finding, run, told_how=" ")
    with pytest.raises(ValidationError, match="not a valid choice"):
        assess(lab, finding, run, "ignore")
    with pytest.raises(Refused, match="none to amend"):
        assess(lab, finding, unissued, "amend")


def test_a_record_closes_only_once_the_repeat_is_made_and_a_late_run_opens_it_again(lab):
    run = shell(lab, "6.03")
    finding = found(lab, days_ago=2)
    with pytest.raises(Refused, match="To be assessed"):
        close_record(finding, lab.manager, "Done")
    assess(lab, finding, run, "repeat")
    void_run(run, lab.technician, "The gauge was out")
    with pytest.raises(Refused, match="To be repeated"):
        close_record(finding, lab.manager, "Done")
    shell(lab, days_ago=0, campaign=run.campaign)
    with pytest.raises(PermissionDenied):
        close_record(finding, lab.reviewer, "Done")
    assert is_on_worklist(lab)
    close_record(finding, lab.manager, "The gauge has a new case")
    assert (state_of(fresh(finding)), is_on_worklist(lab)) == ("closed", False)
    shell(lab)
    assert (state_of(fresh(finding)), is_on_worklist(lab)) == ("open", True)


def test_a_document_whose_verdict_falls_must_be_withdrawn_and_is_not_issued_again(lab):
    run = shell(lab, "6.03")
    report = reported(lab, run)
    finding = found(lab)
    assess(lab, finding, run, "amend")
    suspend_document(report, lab.manager, "In doubt")
    assert line(lab, finding, run).needs == "amendment"
    with pytest.raises(Refused, match="must be repeated"):
        replace_document(report, lab.manager, "In doubt")
    withdraw_document(report, lab.manager, "The test pressure was not reached")
    close_record(finding, lab.manager, "Done")
    with pytest.raises(Refused, match="must be repeated"):
        issue_document(run.campaign, lab.manager, "test-report")


def test_a_document_whose_verdicts_hold_may_be_replaced(lab):
    run = shell(lab)
    report = reported(lab, run)
    finding = found(lab)
    assess(lab, finding, run, "amend")
    replace_document(report, lab.manager, "The pressure was 1 % lower than stated")
    assert line(lab, finding, run).needs == ""


def test_a_voided_run_needs_an_assessment_only_if_a_document_rested_on_it(lab):
    unissued, issued = shell(lab), shell(lab)
    withdraw_document(reported(lab, issued), lab.manager, "Misprint")
    for run in (unissued, issued):
        void_run(run, lab.technician, "Doubt")
    finding = found(lab)
    assert [line(lab, finding, run).needs for run in (unissued, issued)] == ["", "assessment"]


def test_the_page_assesses_several_runs_and_keeps_a_refused_form(lab, browse):
    runs = [shell(lab), shell(lab), shell(lab, "6.03")]
    finding, client = found(lab), browse(lab.manager)
    url = reverse("impact-record", args=[finding.pk])
    for page in (
        finding.get_absolute_url(),
        finding.instrument.get_absolute_url(),
        runs[0].get_absolute_url(),
    ):
        assert f'href="{url}"' in client.get(page).text
    sent = {"runs": [run.pk for run in runs], "outcome": "no-effect", "reason": "<b>Far above</b>"}
    refused = client.post(url, sent).text
    assert (refused.count(" checked"), "&lt;b&gt;Far above" in refused) == (3, True)
    assert not finding.assessments.exists()
    assert client.post(url, sent | {"runs": sent["runs"][:2]}).status_code == 302
    assert [line(lab, finding, run).needs for run in runs] == ["", "", "assessment"]


def test_a_body_sees_its_own_campaigns_and_a_manufacturer_nothing(lab, browse):
    own, other = lab.tested(lab.only("shell", kind="type")), shell(lab).campaign
    finding = found(lab)
    page, api = reverse("impact-record", args=[finding.pk]), f"impact-records/{finding.pk}/campaigns/"
    shown = browse(lab.certifier).get(page).text
    assert (own.number in shown, other.number in shown) == (True, False)
    assert [each["number"] for each in Bench(lab.certifier).read(api)["results"]] == [own.number]
    assert Bench(lab.manager).read(api)["count"] == 2
    assert browse(lab.maker).get(page).status_code == Bench(lab.maker).send("GET", api).status_code == 404


def test_a_record_is_worked_through_in_the_api(lab):
    run = shell(lab)
    report, manager = reported(lab, run), Bench(lab.manager)
    at = f"impact-records/{found(lab).pk}/"
    [campaign] = manager.read(at + "campaigns/")["results"]
    assert [each["number"] for each in campaign["documents"]] == [report.number]
    assert (campaign["runs"][0]["columns"], campaign["runs"][0]["is_held"]) == (["pressure"], True)
    assert manager.send("POST", at + "close/", {"reason": "Done"}).status_code == 409
    manager.act(at + "assess/", runs=[run.pk], outcome="no-effect", reason="Still above 6 MPa")
    assert manager.act(at + "close/", reason="Done")["state"] == "closed"


def test_a_failed_worker_clears_nothing_and_can_be_asked_again(lab, browse, monkeypatch):
    run, client = shell(lab), browse(lab.manager)
    with monkeypatch.context() as patch:
        patch.setattr("certification.recalls.holds.recalculating.what_if", lambda *given: 1 / 0)
        finding = found(lab)
    assert "Try again" in client.get(reverse("impact-record", args=[finding.pk])).text
    client.post(reverse("recalculate-impact", args=[finding.pk]))
    run_pending()
    assert line(lab, finding, run).effect == "unchanged"


def test_the_manager_hears_of_a_technicians_failed_check(lab):
    shell(lab)
    add_event(lab.instruments["pressure"], lab.technician, kind="check", passed=False, note="Sticks")
    assert str(lab.manager.notices.get()) == "pressure was found out of tolerance. Suspect runs: 1."


def test_a_documents_page_warns_the_laboratory_and_not_the_manufacturer(lab, browse):
    url = reported(lab, shell(lab)).get_absolute_url()
    found(lab)
    warned = ["Impact record of" in browse(person).get(url).text for person in (lab.manager, lab.maker)]
    assert warned == [True, False]
