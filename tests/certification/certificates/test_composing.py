import pytest

from certification.campaigns.planning import change_plan
from certification.campaigns.recording import correct_run, void_run
from certification.certificates.issuing import issue_document, request_preview
from lims.jobs.runner import run_pending
from lims.specimens.receipt import correct_specimen
from lims.specimens.valve_types import change_valve_type
from tests.cast import DECLARED, fresh, hold, signed_off

pytestmark = pytest.mark.usefixtures("quick_print")


def reported(lab, campaign):
    return issue_document(signed_off(lab, campaign), lab.manager, "test-report").content["tested"][0]


@pytest.mark.parametrize("standing", ["repeated", "voided", "corrected"])
def test_the_report_tells_of_a_failure_however_it_was_superseded(lab, standing):
    campaign = lab.only("shell")
    failed = lab.run(campaign, "shell", **hold(leak_seen="yes"))
    if standing == "voided":
        void_run(failed, lab.technician, "Wrong valve")
    if standing == "corrected":
        correct_run(failed, lab.technician, lab.entry(campaign, "shell", reason="Slip"))
        run_pending()
    else:
        lab.run(campaign, "shell", reason="Welded")
    tested = reported(lab, campaign)
    runs = [(run["standing"], run["verdict"]) for run in tested["runs"]]
    assert runs == [(standing, "fail"), ("decisive", "pass")]
    assert [item["failed_before"] for item in tested["items"] if item["key"] == "shell"] == [[failed.number]]


def test_the_report_tells_of_a_failure_under_a_limit_that_was_loosened_since(lab):
    campaign = lab.tested(lab.only("leakage"), leakage="leakage-fails.csv")
    change_valve_type(lab.valve_type, lab.technician, declared=DECLARED | {"leakage_class": "II"})
    change_plan(campaign, lab.technician, reason="Sold as class II")
    run_pending()
    [run] = reported(lab, campaign)["runs"]
    assert (run["verdict"], run["failed_under_earlier_plan"]) == ("pass", True)


def test_the_report_tells_of_a_failure_in_another_campaign_even_if_voided(lab):
    failed = lab.run(lab.plan(), "shell", **hold(leak_seen="yes"))
    void_run(failed, lab.technician, "Unwelcome")
    tested = reported(lab, lab.tested(lab.only("shell", specimen=failed.specimen)))
    assert [each["run"] for each in tested["earlier_failures"]] == [failed.number]


def test_a_document_names_who_signed_and_the_calibrations_that_it_rests_on(lab):
    content = lab.issued(lab.only("shell", kind="type"))["type-certificate"].content
    assert [(each["step"], each["name"]) for each in content["signatures"]] == [
        ("plan", "Certifier"),
        ("tested", "Technician"),
        ("review", "Reviewer"),
        ("results", "Certifier"),
        ("issued", "Manager"),
    ]
    assert [each["certificate"] for each in content["instruments"]] == ["CAL-pressure", "CAL-time"]


def test_a_draft_has_no_number_and_no_void_signature(lab):
    campaign = lab.approved(lab.only("shell"))
    lab.run(campaign, "shell", reason="Doubt")
    content = request_preview(campaign, lab.manager, "conformity").content
    assert (content["draft"], content["number"]) == (True, "")
    assert [each["step"] for each in content["signatures"]] == ["tested"]


def test_edits_after_the_first_issue_reach_no_document(lab):
    campaign = lab.approved(lab.only("shell"))
    report = fresh(issue_document(campaign, lab.manager, "test-report"))
    correct_specimen(campaign.specimens.get(), lab.technician, serial="Untested", reason="Misread")
    change_valve_type(lab.valve_type, lab.technician, model="Other", declared=DECLARED | {"pn": "100"})
    later = fresh(issue_document(campaign, lab.manager, "conformity")).content
    assert fresh(report).content == report.content
    assert (later["model"], later["tested"][0]["valve"]["serial"]) == ("CV-80", "SN-1")
    assert later["declared"] == report.content["declared"]
