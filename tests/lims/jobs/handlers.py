"""Work for the tests' jobs, importable by a worker in another process."""

import os
import time

from django.conf import settings
from django.db import OperationalError, connection

from lims.core.outages import StoreOutage
from lims.jobs.errors import JobError
from lims.jobs.models import Job
from lims.jobs.queue import enqueue, run_here
from lims.jobs.runner import release, run_job


def succeed(job: Job) -> None:
    pass


def refuse(job: Job) -> None:
    raise JobError("The sheet has no readings.")


def crash(job: Job) -> None:
    raise KeyError("secret detail")


def crash_once(job: Job) -> None:
    if job.attempts == 1:
        raise OSError("The disk is busy.")


def meet_a_full_disk(job: Job) -> None:
    raise StoreOutage(28, "No space left on device")


def lose_the_database(job: Job) -> None:
    raise OperationalError("The connection is lost.")


def wait_for_one_that_meets_an_outage(job: Job) -> None:
    with run_here(job.worker):
        enqueue(lose_the_database, job.laboratory, "reductions")


def add_another(job: Job) -> None:
    enqueue(succeed, job.laboratory, "documents")


def be_delivered_again(job: Job) -> None:
    run_job(job.pk)


def be_overtaken_then_refuse(job: Job) -> None:
    if job.attempts == 1:
        release(Job.objects.filter(pk=job.pk))
        run_job(job.pk)
        raise JobError("Too late.")


def refuse_a_transaction(job: Job) -> None:
    if connection.in_atomic_block:
        raise JobError("In a transaction.")


def wait_at_the_gate(job: Job) -> None:
    """Leaves its process id in the data folder, and returns once a file named `gate` is there."""
    (settings.DATA_DIR / f"attempt-{job.pk}-{job.attempts}-by-{os.getpid()}").touch()
    for _ in range(6000):
        if (settings.DATA_DIR / "gate").exists():
            return
        time.sleep(0.05)
    raise JobError("The gate never opened.")
