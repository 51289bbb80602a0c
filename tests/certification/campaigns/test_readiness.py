import pytest

from certification.approvals.actions import submit_plan, submit_results
from certification.campaigns.planning import change_plan
from certification.campaigns.recording import correct_run, justify_deviation
from instruments.actions import change_instrument
from lims.core.refusals import Refused
from lims.jobs.models import Job
from lims.jobs.runner import run_pending
from lims.specimens.receipt import correct_specimen
from tests.cast import hold, unreduced


def assert_held(lab, campaign, cause):
    with pytest.raises(Refused, match=cause):
        submit_results(campaign, lab.technician)


def test_a_plan_with_nothing_to_test_goes_nowhere(lab):
    with pytest.raises(Refused, match="nothing left to test"):
        submit_plan(lab.only(kind="type"), lab.technician)
    assert_held(lab, lab.only(), "Nothing has been tested")


def test_an_untested_invalid_or_unreduced_item_holds_the_results(lab):
    campaign = lab.only("shell")
    assert_held(lab, campaign, "Not tested yet")
    lab.run(campaign, "shell", **hold(pressure="5"))
    assert_held(lab, campaign, "To be repeated")
    run = unreduced(lab, campaign, "shell")
    assert_held(lab, campaign, "still being reduced")
    Job.objects.filter(pk=run.reduction.job_id).update(state=Job.State.FAILED)
    assert_held(lab, campaign, "could not be reduced")


def test_a_failed_valve_need_not_be_tested_to_the_end_but_its_neighbour_must(lab):
    first, second = lab.receive("1"), lab.receive("2")
    campaign = lab.plan(first, second)
    lab.run(campaign, "shell", specimen=first, **hold(leak_seen="yes"))
    assert_held(lab, campaign, "^2: Not tested yet")
    lab.run(campaign, "shell", specimen=second, **hold(leak_seen="yes"))
    assert submit_results(campaign, lab.technician).state == "in-review"


def test_a_deviation_needs_a_written_reason(lab):
    campaign = lab.only("leakage")
    units, row = {"dp": "kPa", "t1": "°C", "leakage": "L/h"}, {"dp": "400", "t1": "20", "leakage": "1"}
    run = lab.run(campaign, "leakage", units=units, rows=[row])
    assert_held(lab, campaign, "needs a written reason")
    justify_deviation(run, lab.technician, "The pump overshot")
    assert submit_results(campaign, lab.technician).state == "in-review"


def test_an_instrument_retired_in_hindsight_holds_the_results_until_the_run_is_corrected(lab):
    campaign = lab.only("shell")
    run = lab.run(campaign, "shell")
    change_instrument(lab.instruments["pressure"], lab.manager, retired_on=lab.days_ago(1))
    assert_held(lab, campaign, "no longer stands")
    lab.instruments["pressure"] = lab.instrument("Spare", "pressure")
    correct_run(run, lab.technician, lab.entry(campaign, "shell", reason="It was the spare"))
    run_pending()
    assert submit_results(campaign, lab.technician).state == "in-review"


def test_a_receipt_moved_past_the_run_holds_the_results(lab):
    campaign = lab.only("shell")
    run = lab.run(campaign, "shell", tested_on=lab.days_ago(3))
    correct_specimen(run.specimen, lab.technician, received_on=lab.today, reason="Misread")
    assert_held(lab, campaign, "edited after planning")
    change_plan(campaign, lab.technician, reason="Misread")
    assert_held(lab, campaign, "dated before the valve was received")
