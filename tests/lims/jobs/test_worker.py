from datetime import timedelta

import pytest
from django.utils import timezone

from lims.jobs import worker
from lims.jobs.models import Job
from lims.jobs.queue import enqueue
from lims.jobs.worker import Worker, WorkerError
from tests.lims.jobs import handlers


@pytest.fixture
def job(lab):
    """One that has been running for a long time."""
    job = enqueue(handlers.succeed, lab.organisation, "documents")
    Job.objects.update(state=Job.State.RUNNING, attempts=1, alive_at=timezone.now() - timedelta(minutes=5))
    return job


@pytest.fixture
def busy(job, monkeypatch):
    monkeypatch.setattr(worker, "close_old_connections", lambda: None)  # the test's transaction is on it
    monkeypatch.setattr(worker, "setup_worker_optimizations", lambda app, name: None)
    busy = Worker("test@bench", Job.Queue.values)
    busy._begin(args=[job.pk])
    return busy


def test_a_long_job_is_kept_from_the_sweep(job, busy):
    busy._keep_watch()
    job.refresh_from_db()
    assert job.state == Job.State.RUNNING


def test_a_job_whose_end_was_not_recorded_goes_back_on_the_queue(job, busy, sent):
    busy._end()
    busy._keep_watch()
    assert sent == [job.pk]


def test_a_stuck_job_ends_the_worker(busy, monkeypatch):
    monkeypatch.setattr(worker, "LONGEST_JOB_SECONDS", -1)
    with pytest.raises(WorkerError, match="stuck"):
        busy._keep_watch()
