from functools import partial

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files.base import ContentFile

from certification.certificates.amending import (
    reinstate_document,
    replace_document,
    suspend_document,
    withdraw_document,
)
from certification.certificates.delivery import delivery_set, pdf_for
from certification.certificates.issuing import issue_all, issue_document
from certification.certificates.models import STATUSES, Document, having
from certification.selection.measured import certified_ranges
from lims.core.files import read_stored
from lims.core.refusals import Refused
from lims.jobs.runner import run_pending
from lims.specimens.receipt import add_report
from tests.api.bench import Bench
from tests.cast import NDT, fresh, signed_off
from tests.threads import at_once

pytestmark = pytest.mark.usefixtures("quick_print")


@pytest.fixture
def documents(lab):
    """A report, a certificate of conformity and a nameplate, each resting on the one before."""
    return list(lab.issued(lab.only("shell", body=lab.body)).values())


def statuses(*documents):
    """The filter and the property must agree."""
    found = [fresh(each).status for each in documents]
    for each, status in zip(documents, found, strict=True):
        assert [name for name in STATUSES if each in Document.objects.filter(having(name))] == [status]
        assert Document._base_manager.get(pk=each.pk).status == status
    return found


def told(person):
    return [str(notice) for notice in person.notices.all() if "Reason" in str(notice)]


def test_each_amendment_needs_the_manager_and_a_reason(lab, rival, documents):
    for action in (suspend_document, reinstate_document, withdraw_document, replace_document):
        for person in (lab.technician, lab.certifier, lab.maker, rival.manager):
            with pytest.raises(PermissionDenied):
                action(documents[0], person, "Unwelcome")
        with pytest.raises(ValidationError, match="reason"):
            action(documents[0], lab.manager, " ")
    assert (statuses(*documents), told(lab.maker)) == (["valid"] * 3, [])


def test_a_suspension_reaches_down_and_each_is_lifted_on_its_own(lab, documents):
    report, certificate, plate = documents
    suspend_document(certificate, lab.manager, "In doubt")
    assert statuses(*documents) == ["valid", "suspended", "suspended"]
    assert told(lab.maker) == told(lab.certifier) == [f"Suspended: {certificate}, {plate}\nReason: In doubt"]
    assert told(lab.other_maker) == told(lab.other_certifier) == []
    for action, document, refusal in (
        (suspend_document, certificate, "already suspended"),
        (reinstate_document, report, "not suspended"),
        (reinstate_document, plate, f"suspension of {certificate}"),
        (replace_document, plate, f"suspension of {certificate}"),
        (replace_document, report, f"suspension of {certificate}"),
    ):
        with pytest.raises(Refused, match=refusal):
            action(document, lab.manager, "Why not")
    suspend_document(plate, lab.manager, "Misengraved")
    assert reinstate_document(certificate, lab.manager, "Sound") == [certificate]
    assert statuses(*documents) == ["valid", "valid", "suspended"]
    assert told(lab.maker)[0] == f"Valid again: {certificate}\nReason: Sound"


def test_nothing_rests_on_a_suspended_document_or_is_delivered_with_it(lab):
    documents = lab.issued()
    certificate, specimen = documents["conformity"], documents["conformity"].specimen
    withdraw_document(documents["nameplate"], lab.manager, "Too small")
    suspend_document(certificate, lab.manager, "In doubt")
    for refused in (
        partial(issue_document, certificate.campaign, lab.manager, "nameplate"),
        partial(pdf_for, fresh(certificate), lab.maker),
        partial(delivery_set, specimen, lab.maker),
        partial(delivery_set, specimen, lab.manager),
    ):
        with pytest.raises(Refused, match="suspended"):
            refused()
    reinstate_document(certificate, lab.manager, "Sound")
    assert len(delivery_set(specimen, lab.maker)) == 4


def test_a_replacement_names_the_original_whose_bytes_stay(lab, documents):
    report, certificate, plate = documents
    printed = read_stored(certificate.pdf.sha256)
    suspend_document(certificate, lab.manager, "In doubt")
    new = replace_document(certificate, lab.manager, "New address")
    run_pending()
    new_plate = fresh(plate).replacement
    assert statuses(*documents, new, new_plate) == ["valid", "replaced", "replaced", "valid", "valid"]
    assert (new.number[-4:], list(new.rests_on.all()), list(new_plate.rests_on.all())) == (
        "0002",
        [report],
        [new],
    )
    assert new.content["replaces"] == {"number": certificate.number, "reason": "New address"}
    assert new.token != certificate.token
    assert read_stored(fresh(certificate).pdf.sha256) == printed
    assert told(lab.certifier)[0].startswith(f"Replaced: {certificate} → {new}, {plate} → {new_plate}")
    with pytest.raises(Refused, match=f"already replaced, by {new}"):
        suspend_document(certificate, lab.manager, "Late")


def test_a_replacement_that_cannot_be_whole_changes_nothing_and_skips_no_number(lab, documents):
    report, certificate, _plate = documents
    rejection = NDT | {"acceptable": False, "file": ContentFile(b"Crack", "ndt.txt")}
    add_report(report.specimen, lab.maker, kind="ndt", part="Bonnet", reference="RT-9", **rejection)
    with pytest.raises(Refused, match=f"{certificate} cannot be issued again.*does not accept"):
        replace_document(report, lab.manager, "New address")
    assert (statuses(*documents), told(lab.maker)) == (["valid"] * 3, [])
    withdraw_document(certificate, lab.manager, "Cracked")
    assert replace_document(report, lab.manager, "New address").number.endswith("0002")


def test_the_reissue_of_corrected_results_names_what_it_replaces(lab):
    report, certificate, plate = lab.issued(lab.only("leakage")).values()
    withdraw_document(report, lab.manager, "The meter was misread")
    assert told(lab.maker)[0].startswith(f"Withdrawn: {report}, {certificate}, {plate}")
    lab.run(fresh(report.campaign), "leakage", "leakage-fails.csv", reason="Read again")
    [new], _held = issue_all(signed_off(lab, report.campaign), lab.manager)
    assert new.content["replaces"] == {"number": report.number, "reason": "The meter was misread"}
    assert statuses(report, certificate, plate, new) == ["replaced", "withdrawn", "withdrawn", "printing"]
    assert told(lab.maker)[0].startswith(f"Replaced: {report} → {new}")


def test_amending_a_capacity_certificate_reaches_the_valves_built_to_it(lab, safety, client):
    certificate = safety.issued()["type-certificate"]
    of_valve = list(safety.issued(safety.plan_factory_test()).values())
    assert "DN 25, DN 50" in client.get(f"/v/{certificate.token}").text
    assert "10 bar" in client.get(f"/v/{of_valve[2].token}").text

    suspend_document(certificate, lab.manager, "In doubt")
    assert statuses(*of_valve) == ["valid", "suspended", "suspended"]
    assert certified_ranges(lab.maker) == []
    assert str(of_valve[2]) in told(lab.maker)[0]
    assert str(of_valve[2]) not in told(lab.certifier)[0]  # the factory test is not this body's
    assert list(safety.issued(safety.plan_factory_test())) == ["test-report"]

    new = replace_document(certificate, lab.manager, "New address")
    assert statuses(*of_valve) == ["valid"] * 3
    withdraw_document(new, lab.manager, "Wrong coefficient")
    assert statuses(*of_valve) == ["valid", "withdrawn", "withdrawn"]
    assert fresh(of_valve[0].campaign).state == "issued"


def test_by_page_and_by_api(lab, documents, browse):
    plate, manager, bench = documents[2], browse(lab.manager), Bench(lab.manager)
    page = plate.get_absolute_url()
    assert manager.post(page + "suspend/", {"reason": ""}).status_code == 400
    assert "&lt;i&gt;Doubt" in manager.post(page + "suspend/", {"reason": "<i>Doubt"}, follow=True).text
    [listed] = Bench(lab.maker).read("certificates/?status=suspended")["results"]
    assert (listed["pdf_url"], listed["suspensions"][0]["reason"]) == (None, "<i>Doubt")
    assert bench.act(f"certificates/{plate.pk}/reinstate/", reason="Sound")["status"] == "valid"
    assert bench.act(f"certificates/{plate.pk}/suspend/", reason="Again")["status"] == "suspended"
    manager.post(page + "reinstate/", {"reason": "Sound"})
    assert statuses(plate) == ["valid"]
    new = bench.add(f"certificates/{plate.pk}/replace/", reason="Larger")
    assert (new["replaces"], new["replacement"]) == (plate.pk, None)
    assert bench.read(f"certificates/{plate.pk}/")["replacement"] == new["id"]
    assert (
        "Larger still"
        in manager.post(f"/documents/{new['id']}/replace/", {"reason": "Larger still"}, follow=True).text
    )


@pytest.mark.django_db(transaction=True)
def test_a_double_click_amends_once(lab, documents):
    for action in (suspend_document, reinstate_document, replace_document):
        assert len(at_once(*[partial(action, documents[2], lab.manager, "Twice")] * 2, refusal=Refused)) == 1
    assert len(told(lab.maker)) == 3
    assert Document.objects.filter(kind="nameplate").count() == 2


@pytest.mark.django_db(transaction=True)
def test_a_document_issued_as_its_ground_is_suspended_is_never_left_valid(lab, safety):
    certificate = safety.issued()["type-certificate"]
    report, conformity, _plate = safety.issued(safety.plan_factory_test()).values()
    withdraw_document(conformity, lab.manager, "Misprint")
    issue = partial(issue_all, report.campaign, lab.manager)
    at_once(issue, partial(suspend_document, certificate, lab.manager, "In doubt"), refusal=Refused)
    run_pending()
    assert {each.kind for each in Document.objects.filter(having("valid"))} == {"test-report"}
