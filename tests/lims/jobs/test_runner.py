from datetime import timedelta

import pytest
from django.db import OperationalError, connection

from lims.jobs import runner
from lims.jobs.models import Job
from lims.jobs.queue import enqueue
from lims.jobs.runner import MOST_ATTEMPTS, run_job, run_pending
from tests.lims.jobs import handlers


def ended(handler, lab):
    job = enqueue(handler, lab.organisation, "reductions")
    run_pending()
    job.refresh_from_db()
    return job


def test_a_job_records_when_it_ran(lab):
    job = ended(handlers.succeed, lab)
    assert (job.state, job.attempts, job.error) == (Job.State.DONE, 1, "")
    assert job.created_at <= job.started_at <= job.finished_at


def test_a_message_that_arrives_again_during_or_after_the_job_does_nothing(lab):
    job = ended(handlers.be_delivered_again, lab)
    run_job(job.pk)
    job.refresh_from_db()
    assert (job.state, job.attempts) == (Job.State.DONE, 1)


def test_a_job_error_fails_the_job_at_once_with_its_message(lab):
    job = ended(handlers.refuse, lab)
    assert (job.state, job.attempts, job.error) == (Job.State.FAILED, 1, "The sheet has no readings.")


def test_a_passing_fault_is_tried_again(lab):
    job = ended(handlers.crash_once, lab)
    assert (job.state, job.attempts, job.error) == (Job.State.DONE, 2, "")


def test_a_lasting_fault_fails_plainly_and_keeps_its_details_for_the_log(lab, caplog):
    job = ended(handlers.crash, lab)
    assert (job.state, job.attempts) == (Job.State.FAILED, MOST_ATTEMPTS)
    assert "Something went wrong" in job.error
    assert "secret detail" not in job.error
    assert "secret detail" in caplog.text


@pytest.mark.parametrize(
    "handler",
    [handlers.meet_a_full_disk, handlers.lose_the_database, handlers.wait_for_one_that_meets_an_outage],
)
def test_an_outage_uses_no_attempt_until_it_has_lasted_a_day(lab, handler):
    job = ended(handler, lab)
    since = job.postponed_at
    for _ in range(MOST_ATTEMPTS + 1):
        run_job(job.pk)
    job.refresh_from_db()
    assert (job.state, job.attempts, job.sent_at, job.postponed_at) == (Job.State.QUEUED, 0, None, since)
    Job.objects.update(postponed_at=since - timedelta(hours=25))
    run_pending()
    job.refresh_from_db()
    assert job.state == Job.State.FAILED


@pytest.mark.django_db(transaction=True)
def test_a_job_is_claimed_and_its_end_recorded_once_the_database_is_back(lab, sent, monkeypatch):
    updates = []

    def every_other_update_fails(execute, sql, *query):
        if sql.startswith("UPDATE"):
            updates.append(sql)
            if len(updates) % 2:
                raise OperationalError("The connection is lost.")
        return execute(sql, *query)

    monkeypatch.setattr(runner, "PAUSE_SECONDS", 0)
    with connection.execute_wrapper(every_other_update_fails):
        job = ended(handlers.succeed, lab)
    assert (job.state, job.attempts, len(updates)) == (Job.State.DONE, 1, 4)


def test_an_attempt_that_was_given_up_does_not_overwrite_the_next(lab):
    job = ended(handlers.be_overtaken_then_refuse, lab)
    assert (job.state, job.attempts, job.error) == (Job.State.DONE, 2, "")


def test_run_pending_runs_the_jobs_that_jobs_add(lab):
    ended(handlers.add_another, lab)
    assert [job.state for job in Job.objects.all()] == [Job.State.DONE, Job.State.DONE]


@pytest.mark.django_db(transaction=True)
def test_a_handler_runs_outside_any_transaction(lab, sent):
    assert ended(handlers.refuse_a_transaction, lab).state == Job.State.DONE
