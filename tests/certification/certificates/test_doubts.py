"""What is learnt against a valve after it was certified."""

import pytest

from certification.campaigns.planning import change_plan
from certification.certificates.amending import reinstate_document, suspend_document, withdraw_document
from certification.certificates.issuing import issue_all
from instruments.actions import void_calibration
from lims.core.refusals import Refused
from lims.jobs.runner import run_pending
from lims.specimens.receipt import add_report
from tests.api.bench import Bench, answered
from tests.cast import NDT, fresh, hold, signed_off
from tests.certification.recalls.findings import assess, found

pytestmark = pytest.mark.usefixtures("quick_print")

LEAKING = hold(leak_seen="yes")


@pytest.fixture
def valve(lab):
    return lab.receive()


@pytest.fixture
def documents(lab, valve):
    return lab.issued(lab.only("shell", specimen=valve))


def warnings(person):
    return [notice for notice in person.notices.all() if "certified" in str(notice)]


def reject(lab, valve):
    add_report(valve, lab.maker, kind="ndt", part="Body", reference="RT-9", **NDT | {"acceptable": False})


def test_the_manager_hears_of_a_later_failure_and_of_the_documents_that_it_reaches(lab, valve, documents):
    run = lab.run(lab.plan(valve), "shell", **LEAKING)
    [notice] = warnings(lab.manager)
    assert str(notice) == (
        f"SN-1 failed run {run} after it was certified.\n"
        f"Decide whether to suspend or withdraw {documents['conformity']}, {documents['nameplate']}."
    )
    assert notice.link == documents["conformity"].get_absolute_url()
    assert warnings(lab.maker) == []


def test_the_manager_hears_of_a_later_report_that_rejects_a_part(lab, valve, documents):
    reject(lab, valve)
    [notice] = warnings(lab.manager)
    assert str(notice).startswith("Report RT-9 rejects a part of SN-1")


def test_a_pass_or_a_valve_without_a_certificate_warns_nobody(lab, valve, documents):
    lab.run(lab.plan(valve), "shell")
    lab.run(lab.plan(), "shell", **LEAKING)
    withdraw_document(documents["conformity"], lab.manager, "Scrapped")
    lab.run(lab.plan(valve), "shell", **LEAKING)
    assert warnings(lab.manager) == []


def test_a_failure_that_was_made_good_before_the_certificate_warns_nobody(lab, valve):
    failed = lab.run(lab.plan(valve), "shell", **LEAKING)
    assert "conformity" in lab.issued(lab.only("shell", specimen=valve))
    change_plan(failed.campaign, lab.technician, decision_rule="guarded", reason="Asked for")
    run_pending()
    assert len(fresh(failed).results) == 2
    assert warnings(lab.manager) == []


def test_a_document_on_a_void_calibration_is_not_reinstated(lab, documents, browse):
    report = documents["test-report"]
    suspend_document(report, lab.manager, "In doubt")
    void_calibration(lab.instruments["pressure"].calibrations.get(), lab.manager, "Another gauge's")
    sent = Bench(lab.manager).send("POST", f"certificates/{report.pk}/reinstate/", {"reason": "Sound"})
    assert "no longer stands" in answered(sent, 409)["detail"]
    page = browse(lab.manager).post(f"{report.get_absolute_url()}reinstate/", {"reason": "Sound"})
    assert "no longer stands" in page.text
    assert fresh(report).status == "suspended"


def test_a_document_on_a_held_run_is_reinstated_only_once_the_run_is_cleared(lab, valve):
    campaign = lab.only("shell", specimen=valve)
    run = lab.run(campaign, "shell", **hold("6.3"))
    [report, *_rest], _held = issue_all(signed_off(lab, campaign), lab.manager)
    finding = found(lab)
    suspend_document(report, lab.manager, "The gauge read high")
    with pytest.raises(Refused, match="is held"):
        reinstate_document(report, lab.manager, "Sound")
    assess(lab, finding, run)
    assert report in reinstate_document(report, lab.manager, "No effect")


@pytest.mark.parametrize("suspended", ["conformity", "test-report"])
def test_a_certificate_is_not_reinstated_until_a_later_failure_is_made_good(lab, valve, documents, suspended):
    retest = lab.only("packing", specimen=valve)
    lab.run(retest, "packing", **LEAKING)
    suspend_document(documents[suspended], lab.manager, "It leaked")
    with pytest.raises(Refused, match="SN-1 failed run"):
        reinstate_document(documents[suspended], lab.manager, "The customer is waiting")
    lab.run(retest, "packing", reason="Repacked")
    signed_off(lab, retest)
    reinstate_document(documents[suspended], lab.manager, "Repaired and retested")
    assert fresh(documents["conformity"]).status == "valid"


def test_a_certificate_whose_test_was_later_failed_gives_way_to_a_new_one(lab, valve, documents):
    lab.run(lab.plan(valve), "shell", **LEAKING)
    suspend_document(documents["conformity"], lab.manager, "It leaked")
    assert "conformity" in lab.issued(lab.only("shell", specimen=valve))
    with pytest.raises(Refused, match="SN-1 failed run"):
        reinstate_document(documents["conformity"], lab.manager, "Welded")


def test_a_certificate_is_not_reinstated_while_a_report_rejects_a_part(lab, valve, documents):
    reject(lab, valve)
    suspend_document(documents["conformity"], lab.manager, "A crack")
    with pytest.raises(Refused, match="does not accept the part"):
        reinstate_document(documents["conformity"], lab.manager, "Sound")
