import io
import zipfile

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files.base import ContentFile

from certification.approvals import actions as approvals
from certification.batches.delivering import plate_sheet, send_archive
from certification.batches.grid import grid_of
from certification.batches.stepping import take_step
from certification.batches.supplying import supply_report
from certification.campaigns.recording import void_run
from certification.certificates.amending import withdraw_document
from certification.certificates.models import Document
from lims.core.refusals import Refused
from lims.jobs.models import Job
from lims.jobs.runner import run_pending
from lims.specimens.models import SuppliedReport
from lims.specimens.valve_types import add_manual
from tests.cast import MATERIAL, NDT, hold
from tests.certification.batches.order import LEAKING, SOUND, Order


@pytest.fixture
def submitted(lab):
    order = Order(lab, "A-1..A-2").only_shell()
    order.upload(order.shells(A1=SOUND, A2=SOUND))
    order.step("submit-results", lab.technician)
    return order


def supply(order, kind, details, **more):
    task = supply_report(
        order.batch, order.lab.maker, kind=kind, part="Body", reference="R", **details, **more
    )
    return order.finished(task)


def test_a_failed_valve_and_an_untested_one_hold_up_no_other(order, lab, quick_print):
    order.upload(order.examples(A2="leakage-fails"))
    void_run(order.runs.get(specimen__serial="A-3", test="shell"), lab.technician, "Wrong valve")
    assert order.held(order.step("submit-results", lab.technician)).keys() == {"A-3"}
    assert "has not reached" in order.held(order.step("approve-review", lab.reviewer))["A-3"]
    with pytest.raises(Refused, match="no valid document"):
        send_archive(order.batch, lab.maker)
    assert "material report" in order.held(order.step("issue", lab.manager))["A-1"]

    supply(order, "material", MATERIAL)
    supply(order, "ndt", NDT)
    add_manual(lab.valve_type, lab.maker, ContentFile(b"Manual", "manual.txt"))
    assert order.held(order.step("issue", lab.manager)).keys() == {"A-3"}
    Job.objects.update(state="queued")
    run_pending()
    assert order.states() == ["issued", "issued", "testing"]

    def folders():
        archive = zipfile.ZipFile(io.BytesIO(send_archive(order.batch, lab.maker).getvalue()))
        assert archive.testzip() is None
        return sorted(name.split("/")[0].split()[0] for name in archive.namelist())

    assert folders() == [*["A-1"] * 5, "A-2", "manual"]
    assert plate_sheet(order.batch, lab.maker, 1, "svg").content.count(b"<svg") == 1
    withdraw_document(Document.objects.get(specimen__serial="A-2"), lab.manager, "Misprint")
    assert "A-2" not in folders()


def test_a_review_is_refused_if_anything_was_resubmitted_since_the_grid_was_read(submitted, lab):
    seen = grid_of(submitted.batch, lab.reviewer).seen
    lab.run(submitted.campaign("A-2"), "shell", reason="Again", **hold(leak_seen="yes"))
    approvals.submit_results(submitted.campaign("A-2"), lab.technician)
    for stale in (seen, ""):
        with pytest.raises(Refused, match="changed while you were reading"):
            submitted.start_step("approve-review", lab.reviewer, seen=stale)


def test_a_valve_that_changes_before_the_worker_reaches_it_is_not_approved(submitted, lab):
    task = submitted.start_step("approve-review", lab.reviewer)
    Job.objects.filter(state="queued").update(state="running")
    lab.run(submitted.campaign("A-2"), "shell", reason="Again", **hold(leak_seen="yes"))
    approvals.submit_results(submitted.campaign("A-2"), lab.technician)
    Job.objects.filter(state="running").update(state="queued")
    assert "changed after" in submitted.held(submitted.finished(task))["A-2"]
    assert submitted.states() == ["approved", "in-review"]


def test_nobody_reviews_their_own_work_or_without_a_signature(submitted, lab):
    both = lab.colleague("both", "technician", "reviewer")
    lab.run(submitted.campaign("A-2"), "shell", by=both, reason="Again", **hold())
    submitted.step("submit-results", lab.technician)
    with pytest.raises(PermissionDenied, match="signature"):
        take_step(submitted.batch, lab.reviewer, "approve-review")
    assert "someone else must judge" in submitted.held(submitted.step("approve-review", both))["A-2"]
    with pytest.raises(PermissionDenied, match="someone else must judge"):
        submitted.start_step("approve-review", both)
    assert submitted.states() == ["approved", "in-review"]


def test_a_return_needs_a_reason_and_can_name_its_valves(submitted, lab):
    with pytest.raises(ValidationError, match="reason"):
        submitted.step("return-review", lab.reviewer, reason=" ")
    with pytest.raises(ValidationError, match="Not in this batch: A-3"):
        submitted.step("return-review", lab.reviewer, reason="No", serials="A-2..A-3")
    submitted.step("return-review", lab.reviewer, reason="No", serials="a-2")
    assert submitted.states() == ["in-review", "testing"]


def test_a_body_approves_the_plans_before_testing_and_the_results_after_review(lab):
    order = Order(lab, "A-1", body=lab.body).only_shell()
    file = order.shells(A1=LEAKING)
    assert "not been sent to the body" in order.upload(file).faults[0]["message"]
    order.step("submit-plan", lab.technician)
    with pytest.raises(PermissionDenied):
        order.step("approve-plan", lab.other_certifier)
    order.step("approve-plan", lab.certifier)
    order.upload(file)
    order.step("submit-results", lab.technician)
    order.step("approve-review", lab.reviewer)
    with pytest.raises(Refused, match="No valve is waiting"):
        order.step("issue", lab.manager)
    order.step("approve-results", lab.certifier)
    assert order.states() == ["approved"]
    assert set(order.campaign("A-1").decisions.values_list("means", flat=True)) == {"password"}


def test_a_report_is_given_once_for_many_valves_and_never_twice(order):
    with pytest.raises(ValidationError, match="needs it"):
        supply(order, "material", {})
    supply(order, "material", MATERIAL, serials="A-1..A-2", file=ContentFile(b"Heat 1", "heat.txt"))
    assert SuppliedReport.objects.values("file").distinct().count() == 1
    supply(order, "material", MATERIAL, file=ContentFile(b"Heat 1", "heat.txt"))
    assert [report.specimen.serial for report in SuppliedReport.objects.all()] == ["A-1", "A-2", "A-3"]


def test_a_procedure_an_item_and_a_cancellation_reach_every_plan(order, lab):
    stricter = lab.procedure("gb10869.shell", required_pressure="7 MPa")
    order.step("choose-procedure", lab.technician, item="shell", procedure=stricter)
    order.step("add-item", lab.technician, item="noise")
    assert stricter.items.count() == 3
    assert order.campaign("A-3").items.get(key="noise").is_tested
    order.step("cancel", lab.manager, reason="Order withdrawn", serials="A-1")
    assert order.states() == ["cancelled", "testing", "testing"]
