from contextlib import suppress
from datetime import timedelta

import pytest
from django.db import OperationalError, connection, transaction
from django.utils import timezone

from lims.jobs import worker
from lims.jobs.models import Job
from lims.jobs.queue import enqueue
from lims.jobs.worker import Worker, WorkerError
from tests.lims.jobs import handlers

LONG_AGO = timezone.now() - timedelta(minutes=1)


@pytest.fixture
def job(lab):
    """One that has been running for a long time."""
    job = enqueue(handlers.succeed, lab.organisation, "documents")
    Job.objects.update(
        state=Job.State.RUNNING, attempts=1, worker="test@bench", started_at=LONG_AGO, alive_at=LONG_AGO
    )
    return job


@pytest.fixture
def busy(job, monkeypatch):
    monkeypatch.setattr(worker, "close_old_connections", lambda: None)  # the test's transaction is on it
    monkeypatch.setattr(worker, "setup_worker_optimizations", lambda app, name: None)
    busy = Worker("test@bench", Job.Queue.values)
    busy._begin(args=[job.pk])
    busy._current, busy._last_cut_off = (job.pk, LONG_AGO), LONG_AGO
    monkeypatch.setattr(worker, "LONGEST_JOB", timedelta(days=1))
    return busy


def test_a_long_job_is_kept_from_the_sweep(job, busy):
    busy._keep_watch()
    job.refresh_from_db()
    assert job.state == Job.State.RUNNING


def test_a_job_whose_end_was_not_recorded_goes_back_on_the_queue(job, busy, sent):
    busy._end()
    busy._keep_watch()
    assert sent == [job.pk]


def test_after_the_database_was_away_silent_workers_get_time_to_speak(job, busy, sent):
    def unavailable(*query):
        raise OperationalError("The database system is starting up.")

    busy._end()
    with suppress(OperationalError), transaction.atomic(), connection.execute_wrapper(unavailable):
        busy._keep_watch()
    busy._keep_watch()
    job.refresh_from_db()
    assert job.state == Job.State.RUNNING


def test_a_stuck_job_ends_the_worker(busy, monkeypatch):
    monkeypatch.setattr(worker, "LONGEST_JOB", timedelta(seconds=1))
    with pytest.raises(WorkerError, match="stuck"):
        busy._keep_watch()


def test_a_worker_that_stays_idle_beside_waiting_messages_ends_and_a_busy_one_does_not(busy, monkeypatch):
    monkeypatch.setattr(worker, "sweep", lambda: {"documents": 1})
    for _ in range(worker.DEAF_SWEEPS + 2):
        busy._keep_watch()
    busy._end()
    with pytest.raises(WorkerError, match="takes none"):
        for _ in range(worker.DEAF_SWEEPS + 2):
            busy._keep_watch()
