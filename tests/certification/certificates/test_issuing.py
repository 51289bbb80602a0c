from functools import partial

import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from certification.approvals.actions import approve_review, submit_results
from certification.campaigns.models import Campaign
from certification.campaigns.recording import void_run
from certification.certificates.amending import withdraw_document
from certification.certificates.issuing import issue_all, issue_document, request_preview
from certification.certificates.models import Document, DocumentKind
from instruments.actions import void_calibration
from lims.audit.verifying import verify
from lims.core.refusals import Refused
from lims.specimens.receipt import correct_specimen
from tests.cast import fresh, signed
from tests.lims.audit.test_verifying import rewrite_the_whole_chain
from tests.threads import at_once

pytestmark = pytest.mark.usefixtures("quick_print")


def test_a_type_test_ends_in_every_document(lab):
    assert list(lab.issued(lab.plan(kind="type"))) == DocumentKind.values


def test_only_the_laboratorys_own_manager_issues_and_withdraws(lab, rival):
    campaign = lab.approved(lab.only("shell", body=lab.body))
    report = issue_document(campaign, lab.manager, "test-report")
    for person in (lab.technician, lab.reviewer, lab.certifier, lab.maker, rival.manager):
        with pytest.raises(PermissionDenied):
            issue_all(campaign, person)
        with pytest.raises(PermissionDenied):
            withdraw_document(report, person, "Unwelcome")


def test_a_manufacturer_gets_no_preview(lab):
    with pytest.raises(PermissionDenied):
        request_preview(lab.plan(), lab.maker, "test-report")


def test_nothing_is_issued_without_the_bodys_approval_whatever_the_state_says(lab):
    campaign = lab.tested(lab.only("shell", kind="type"))
    approve_review(submit_results(campaign, lab.technician), signed(lab.reviewer))
    with pytest.raises(Refused, match="with the body"):
        issue_all(campaign, lab.manager)
    Campaign.objects.update(state="approved")
    with pytest.raises(Refused, match="approval of the results is missing"):
        issue_all(campaign, lab.manager)


def test_a_serial_edited_after_approval_stops_the_issue(lab):
    campaign = lab.approved(lab.only("shell"))
    correct_specimen(campaign.specimens.get(), lab.technician, serial="Untested", reason="Misread")
    with pytest.raises(Refused, match="edited after planning"):
        issue_all(campaign, lab.manager)


def test_a_calibration_voided_after_the_report_stops_the_certificate(lab):
    campaign = lab.approved(lab.only("shell"))
    issue_document(campaign, lab.manager, "test-report")
    void_calibration(lab.instruments["pressure"].calibrations.get(), lab.manager, "Another gauge's")
    with pytest.raises(Refused, match="no longer stands"):
        issue_document(campaign, lab.manager, "conformity")


def test_a_withdrawal_takes_what_rests_on_the_document_and_the_last_one_reopens_the_campaign(lab):
    documents = lab.issued(lab.only("shell"))
    withdraw = partial(withdraw_document, by=lab.manager, reason="Misprint")
    run = documents["test-report"].campaign.runs.get()
    with pytest.raises(ValidationError, match="reason"):
        withdraw(documents["conformity"], reason=" ")
    assert [each.kind for each in withdraw(documents["conformity"])] == ["conformity", "nameplate"]
    with pytest.raises(Refused, match="already withdrawn"):
        withdraw(documents["nameplate"])
    with pytest.raises(Refused, match="withdraw them all"):
        void_run(run, lab.technician, "Wrong valve")
    withdraw(documents["test-report"])
    void_run(run, lab.technician, "Wrong valve")
    assert fresh(run.campaign).state == "testing"


def test_a_withdrawn_number_is_never_used_again(lab):
    campaign = lab.approved(lab.only("shell"))
    first = issue_document(campaign, lab.manager, "test-report")
    withdraw_document(first, lab.manager, "Misprint")
    assert issue_document(campaign, lab.manager, "test-report").number != first.number


@pytest.mark.django_db(transaction=True)
def test_managers_who_issue_at_once_make_each_document_once_and_skip_no_number(lab):
    campaigns = [lab.approved(lab.only("shell")) for _ in range(2)]
    at_once(*[partial(issue_all, campaign, lab.manager) for campaign in campaigns * 2], refusal=Refused)
    for kind in ("test-report", "conformity", "nameplate"):
        assert sorted(int(each.number[-3:]) for each in Document.objects.filter(kind=kind)) == [1, 2]


@pytest.mark.django_db(transaction=True)
def test_twenty_issues_at_once_get_twenty_numbers_in_a_row(lab):
    types = [lab.valve_type, *(lab.add_type(f"CV-{each}") for each in range(3))]  # each has its own lock
    valves = [lab.receive(f"SN-{each}", valve_type=types[each % 4]) for each in range(20)]
    campaigns = [lab.approved(lab.only("shell", specimen=valve)) for valve in valves]
    issued = at_once(*[partial(issue_document, each, lab.manager, "test-report") for each in campaigns])
    assert sorted(int(each.number[-4:]) for each in issued) == list(range(1, 21))
    assert (verify().damage, verify().anchors) == ([], 20)


@pytest.mark.django_db(transaction=True)
def test_a_double_click_issues_once(lab, browse):
    url = f"/campaigns/{lab.approved(lab.only('shell')).pk}/issue/test-report/"
    pages = at_once(*[partial(browse(lab.manager).post, url, follow=True) for _ in range(2)])
    assert sorted("It has been issued as" in page.text for page in pages) == [False, True]
    assert Document.objects.get().number.endswith("0001")


def test_a_document_betrays_a_rewritten_audit_chain(lab):
    report = issue_document(lab.approved(lab.only("shell")), lab.manager, "test-report")
    rewrite_the_whole_chain()
    [found] = verify().damage
    assert found.startswith(f"{report} carries the head {report.content['audit_head']}")
