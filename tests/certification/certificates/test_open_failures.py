"""Ways to get round a failure. Each must leave the valve without a certificate."""

from contextlib import suppress

import pytest

from certification.campaigns.planning import cancel_campaign, waive_item
from certification.campaigns.recording import correct_run, void_run
from certification.certificates.entitlement import slots_of
from certification.certificates.issuing import issue_all
from certification.certificates.models import Document
from certification.certificates.open_failures import open_failures
from instruments.actions import void_calibration
from lims.core.refusals import Refused
from lims.jobs.runner import run_pending
from tests.cast import hold, signed_off, unreduced
from tests.certification.recalls.findings import assess, found

pytestmark = pytest.mark.usefixtures("quick_print")

LEAKING = hold(leak_seen="yes")


@pytest.fixture
def valve(lab):
    return lab.receive()


def is_certified(lab, campaign):
    with suppress(Refused):
        issue_all(campaign, lab.manager)
    return Document.objects.filter(campaign=campaign, kind="conformity").exists()


def test_a_new_campaign_that_leaves_out_the_failed_test_gets_no_certificate(lab, valve):
    failed = lab.run(lab.plan(valve), "shell", **LEAKING)
    cancel_campaign(failed.campaign, lab.technician, "Unwelcome")
    assert not is_certified(lab, lab.approved(lab.only("packing", specimen=valve)))


def test_a_later_pass_of_the_same_test_makes_a_failure_good(lab, valve):
    lab.run(lab.plan(valve), "shell", **LEAKING)
    assert is_certified(lab, lab.approved(lab.only("shell", specimen=valve)))


def test_another_valves_failure_holds_nothing(lab, valve):
    lab.run(lab.plan(), "shell", **LEAKING)
    assert is_certified(lab, lab.approved(lab.only("packing", specimen=valve)))


def test_a_failure_after_approval_holds_the_certificate(lab, valve):
    campaign = lab.approved(lab.only("shell", specimen=valve))
    lab.run(lab.plan(valve), "shell", **hold(duration="1", leak_seen="yes"))
    assert not is_certified(lab, campaign)


def test_correcting_an_earlier_pass_does_not_move_it_after_the_failure(lab, valve):
    passed = lab.run(lab.plan(valve), "shell")
    failed = lab.run(lab.plan(valve), "shell", **LEAKING)
    correct_run(passed, lab.technician, lab.entry(passed.campaign, "shell", reason="Slip"))
    run_pending()
    assert open_failures(passed.campaign) == [failed]


def test_a_failure_that_the_worker_has_not_reached_holds_the_certificate(lab, valve):
    campaign = lab.approved(lab.only("shell", specimen=valve))
    waiting = unreduced(lab, lab.plan(valve), "shell", **LEAKING)
    assert not is_certified(lab, campaign)
    [slot] = (each for each in slots_of(campaign) if each.kind == "conformity")
    assert slot.objections == [f"Run {waiting.number} is still being reduced."]


def test_voiding_a_failure_does_not_let_a_new_campaign_leave_its_test_out(lab, valve):
    void_run(lab.run(lab.plan(valve), "shell", **LEAKING), lab.technician, "Unwelcome")
    assert not is_certified(lab, lab.approved(lab.only("packing", specimen=valve)))


def test_voiding_a_failure_ahead_of_the_worker_does_not_let_its_item_be_waived(lab):
    campaign = lab.only("shell", "packing")
    lab.run(campaign, "packing")
    void_run(unreduced(lab, campaign, "shell", **LEAKING), lab.technician, "Unwelcome")
    with suppress(Refused):
        waive_item(campaign.items.get(key="shell"), lab.technician, "Not ordered")
        run_pending()
        signed_off(lab, campaign)
    assert not is_certified(lab, campaign)


def test_a_pass_on_a_void_calibration_makes_no_failure_good(lab, valve):
    first, gauge = lab.plan(valve), lab.instrument("G", "pressure")
    lab.run(first, "shell", **LEAKING)
    lab.run(
        first, "shell", reason="Welded", instruments={"pressure": gauge, "duration": lab.instruments["time"]}
    )
    void_calibration(gauge.calibrations.get(), lab.manager, "It was another gauge's")
    assert not is_certified(lab, lab.approved(lab.only("packing", specimen=valve)))


def test_a_pass_that_no_one_reviewed_makes_no_failure_good(lab, valve):
    first = lab.plan(valve)
    lab.run(first, "shell", **LEAKING)
    lab.run(first, "shell", reason="Welded")
    cancel_campaign(first, lab.technician, "Starting again")
    assert not is_certified(lab, lab.approved(lab.only("packing", specimen=valve)))


def test_a_pass_that_is_held_makes_no_failure_good_until_it_is_cleared(lab, valve):
    first, gauge = lab.only("shell", specimen=valve), lab.instrument("G", "pressure")
    lab.run(first, "shell", **LEAKING)
    instruments = {"pressure": gauge, "duration": lab.instruments["time"]}
    passed = lab.run(first, "shell", reason="Welded", instruments=instruments, **hold("6.3"))
    signed_off(lab, first)
    second = lab.approved(lab.only("packing", specimen=valve))
    finding = found(lab, instrument=gauge)
    assert not is_certified(lab, second)
    assess(lab, finding, passed)
    assert is_certified(lab, second)
