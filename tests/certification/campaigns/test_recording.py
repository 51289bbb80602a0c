from functools import partial

import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from certification.approvals.actions import approve_plan, submit_plan
from certification.campaigns.models import Run
from certification.campaigns.recording import correct_run, corrections, record_run, void_run
from instruments.actions import change_instrument, void_calibration
from lims.core.files import read_stored
from lims.core.refusals import Refused
from tests.cast import cell, example, fresh, hold, signed, unreduced
from tests.threads import at_once


@pytest.fixture
def campaign(lab):
    return lab.plan()


def test_the_uploaded_file_is_kept_as_it_came(lab, campaign):
    assert read_stored(lab.run(campaign, "shell").original.sha256) == example("shell.csv").read()


def test_only_the_laboratorys_own_technician_records_or_voids(lab, rival, campaign):
    run = lab.run(campaign, "shell")
    for person in (lab.reviewer, lab.manager, lab.certifier, lab.maker, rival.technician):
        with pytest.raises(PermissionDenied):
            lab.run(campaign, "packing", by=person)
        with pytest.raises(PermissionDenied):
            void_run(run, person, "Unwelcome")


def test_a_run_is_of_a_planned_valve_and_a_planned_test(lab, campaign):
    with pytest.raises(ValidationError, match="not in the campaign"):
        lab.run(campaign, "shell", specimen=lab.receive("Stranger"))
    with pytest.raises(ValidationError, match="no test"):
        record_run(campaign, lab.technician, campaign.specimens.get(), "flow", lab.entry(campaign, "shell"))


def test_a_limit_cannot_be_loosened_at_the_bench(lab, campaign):
    with pytest.raises(ValidationError, match="Not set at the bench: leakage_class"):
        lab.run(campaign, "leakage", parameters={"medium": "water", "leakage_class": "II"})
    with pytest.raises(ValidationError, match="Not set at the bench: required_pressure"):
        lab.run(campaign, "shell", parameters={"required_pressure": "1 MPa"})


def test_an_instrument_counts_from_the_first_to_the_last_day_of_its_calibration(lab, campaign):
    gauge = lab.instrument("G", "pressure", calibrated_on=lab.days_ago(9), valid_until=lab.days_ago(5))
    run = partial(lab.run, campaign, "shell", instruments=bench(lab, gauge), reason="Again")
    for days in (10, 4):
        with pytest.raises(ValidationError, match="G could not be used"):
            run(tested_on=lab.days_ago(days))
    assert not Run.objects.exists()
    assert [run(tested_on=lab.days_ago(days)).outcome for days in (9, 5)] == ["pass", "pass"]


def bench(lab, gauge):
    return {"pressure": gauge, "duration": lab.instruments["time"]}


def test_an_instrument_must_be_named_our_own_of_the_right_kind_and_fit(lab, rival, campaign):
    retired, voided = lab.instrument("R", "pressure"), lab.instrument("V", "pressure")
    change_instrument(retired, lab.manager, retired_on=lab.today)
    void_calibration(voided.calibrations.get(), lab.manager, "Mistyped")
    unfit = (retired, voided, rival.instruments["pressure"], lab.instruments["time"])
    for instruments in ({"duration": lab.instruments["time"]}, *(bench(lab, gauge) for gauge in unfit)):
        with pytest.raises(ValidationError) as refusal:
            lab.run(campaign, "shell", instruments=instruments)
        assert list(refusal.value.message_dict) == ["instruments.pressure"]


def test_a_correction_cannot_move_a_run_out_of_calibration(lab, campaign):
    instruments = bench(lab, lab.instrument("G", "pressure", valid_until=lab.days_ago(5)))
    run = lab.run(campaign, "shell", instruments=instruments, tested_on=lab.days_ago(5))
    with pytest.raises(ValidationError, match="ran out"):
        correct_run(run, lab.technician, lab.entry(campaign, "shell", instruments=instruments, reason="Day"))
    assert fresh(run).is_live


def test_a_run_is_dated_between_receipt_and_today(lab):
    campaign = lab.plan(lab.receive(received_on=lab.days_ago(3)))
    for days, cause in ((-1, "not come yet"), (4, "not received until")):
        with pytest.raises(ValidationError, match=cause):
            lab.run(campaign, "shell", tested_on=lab.days_ago(days))


def test_a_type_test_begins_only_once_the_body_approves_the_plan(lab):
    campaign = submit_plan(lab.plan(kind="type"), lab.technician)
    with pytest.raises(Refused, match="not approved the plan"):
        lab.run(campaign, "shell")
    approve_plan(campaign, signed(lab.certifier))
    with pytest.raises(ValidationError, match="did not approve the plan until"):
        lab.run(campaign, "shell", tested_on=lab.days_ago(1))


@pytest.mark.parametrize("duration", ["5", "1"], ids=["held", "cut short"])
def test_repeating_a_failure_needs_a_reason(lab, campaign, duration):
    lab.run(campaign, "shell", **hold(duration=duration, leak_seen="yes"))
    with pytest.raises(ValidationError, match="Say why"):
        lab.run(campaign, "shell", reason=" ")


def test_an_old_pass_cannot_be_entered_or_redated_to_follow_a_failure(lab, campaign):
    passed = lab.run(campaign, "shell", tested_on=lab.days_ago(5))
    lab.run(campaign, "shell", tested_on=lab.days_ago(3), reason="Doubt", **hold(leak_seen="yes"))
    with pytest.raises(ValidationError, match="was made on"):
        lab.run(campaign, "shell", tested_on=lab.days_ago(4), reason="Found a sheet")
    with pytest.raises(ValidationError, match="was made on"):
        correct_run(passed, lab.technician, lab.entry(campaign, "shell", reason="Day"))
    correct_run(
        passed, lab.technician, lab.entry(campaign, "shell", tested_on=passed.tested_on, reason="Slip")
    )
    assert cell(campaign, "shell").state == "fail"


def test_a_correction_needs_a_reason_and_keeps_both_values(lab, campaign):
    old = lab.run(campaign, "shell", **hold(pressure="6"))
    with pytest.raises(ValidationError, match="reason"):
        correct_run(old, lab.technician, lab.entry(campaign, "shell", **hold(pressure="7")))
    new = correct_run(old, lab.technician, lab.entry(campaign, "shell", reason="Slip", **hold(pressure="7")))
    assert corrections(new) == {"row 1, pressure": ["6", "7"]}
    with pytest.raises(Refused, match="already been voided or corrected"):
        void_run(old, lab.technician, "Again")


def test_voiding_needs_a_reason(lab, campaign):
    with pytest.raises(ValidationError, match="reason"):
        void_run(lab.run(campaign, "shell"), lab.technician, " ")


@pytest.mark.django_db(transaction=True)
def test_runs_recorded_at_once_get_their_own_numbers_and_attempts(lab, campaign):
    runs = at_once(*(partial(unreduced, lab, campaign, "shell", reason=f"Try {n}") for n in range(4)))
    assert sorted((run.short_number, run.attempt) for run in runs) == [(f"R{n}", n) for n in (1, 2, 3, 4)]
    clicks = at_once(*[partial(unreduced, lab, campaign, "shell", reason="Again")] * 2)
    assert [run.short_number for run in clicks] == ["R5", "R5"]


@pytest.mark.django_db(transaction=True)
def test_of_two_corrections_at_once_only_one_is_taken(lab, campaign):
    run, entry = lab.run(campaign, "shell"), lab.entry(campaign, "shell", reason="Slip", **hold())
    assert len(at_once(*[partial(correct_run, run, lab.technician, entry)] * 2, refusal=Refused)) == 1
