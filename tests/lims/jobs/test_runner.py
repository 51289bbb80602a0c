import pytest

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


def test_an_attempt_that_was_given_up_does_not_overwrite_the_next(lab):
    job = ended(handlers.be_overtaken_then_refuse, lab)
    assert (job.state, job.attempts, job.error) == (Job.State.DONE, 2, "")


def test_run_pending_runs_the_jobs_that_jobs_add(lab):
    ended(handlers.add_another, lab)
    assert [job.state for job in Job.objects.all()] == [Job.State.DONE, Job.State.DONE]


@pytest.mark.django_db(transaction=True)
def test_a_handler_runs_outside_any_transaction(lab, sent):
    assert ended(handlers.refuse_a_transaction, lab).state == Job.State.DONE
