"""Running a job, and recording how it ended."""

import logging
import time
from collections.abc import Callable
from datetime import timedelta
from typing import Any, TypeVar

from django.db import connection, transaction
from django.db.models import F, QuerySet, Value
from django.db.models.functions import Coalesce
from django.utils import timezone, translation
from django.utils.module_loading import import_string
from django.utils.translation import gettext_noop

from lims.core.outages import DATABASE_OUTAGES, OUTAGES
from lims.jobs.errors import JobError
from lims.jobs.models import Job

MOST_ATTEMPTS = 3
LONGEST_OUTAGE = timedelta(days=1)
PAUSE_SECONDS = 2

_Outcome = TypeVar("_Outcome")

logger = logging.getLogger(__name__)


def run_job(job_id: int, worker: str = "") -> bool:
    """Does nothing unless the job is queued, so a message may arrive twice. False if it met an outage."""
    job = _patiently(lambda: _claim(job_id, worker))
    if job is None:
        return True
    # If the sweep has given the job to another worker meanwhile, that one records the end.
    attempt = Job.objects.filter(pk=job_id, state=Job.State.RUNNING, started_at=job.started_at)
    try:
        with translation.override("en"):  # what a job stores is the same wherever it runs
            import_string(job.handler)(job)
    except JobError as error:
        words = {language: said.replace("\0", "") for language, said in error.words.as_record().items()}
        end: dict[str, Any] = {"state": Job.State.FAILED, "error": words["en"], "error_words": words}
    except Exception as error:
        if isinstance(error, OUTAGES) and _may_wait(job):
            logger.warning("%s (%s) waits for an outage to end: %r", job, job.handler, error)
            _patiently(lambda: _postpone(attempt))
            return False
        logger.exception("%s (%s) failed on attempt %d", job, job.handler, job.attempts)
        _patiently(lambda: release(attempt))
        return True
    else:
        end = {"state": Job.State.DONE}
    _patiently(lambda: attempt.update(finished_at=timezone.now(), **end))
    return True


def report_progress(job: Job, share: float) -> None:
    """For a long job, outside any transaction. Reductions that are waiting are run now, and not after it."""
    Job.objects.filter(pk=job.pk).update(progress=round(100 * share))
    waiting = Job.objects.filter(state=Job.State.QUEUED, queue=Job.Queue.REDUCTIONS, attempts=0)
    for job_id in list(waiting.values_list("pk", flat=True)):
        run_job(job_id, job.worker)


def run_pending(*queues: str) -> None:
    """Run queued jobs in this process, with their retries and the jobs that they add, until an outage."""
    queued = Job.objects.filter(state=Job.State.QUEUED, queue__in=queues or Job.Queue.values)
    while (job := queued.first()) and run_job(job.pk):
        pass


def release(running: QuerySet[Job]) -> None:
    """End attempts that went wrong: the next sweep sends the job again, unless that was its last."""
    running.filter(attempts__gte=MOST_ATTEMPTS).update(
        state=Job.State.FAILED,
        error=gettext_noop(
            "Something went wrong in the system. Try again; the server's log has the details."
        ),
        finished_at=timezone.now(),
    )
    running.filter(attempts__lt=MOST_ATTEMPTS).update(state=Job.State.QUEUED, sent_at=None)


@transaction.atomic
def _claim(job_id: int, worker: str) -> Job | None:
    now = timezone.now()
    claimed = Job.objects.filter(pk=job_id, state=Job.State.QUEUED).update(
        state=Job.State.RUNNING, attempts=F("attempts") + 1, worker=worker, started_at=now, alive_at=now
    )
    return Job.objects.get(pk=job_id) if claimed else None


def _may_wait(job: Job) -> bool:
    """A fault that only looks like an outage must come to someone's notice in the end."""
    return job.postponed_at is None or timezone.now() - job.postponed_at < LONGEST_OUTAGE


def _postpone(attempt: QuerySet[Job]) -> None:
    since = Coalesce("postponed_at", Value(timezone.now()))
    attempt.update(state=Job.State.QUEUED, sent_at=None, attempts=F("attempts") - 1, postponed_at=since)


def _patiently(write: Callable[[], _Outcome]) -> _Outcome:
    """Waits for the database, so that its outage loses neither a message nor a job's end."""
    while True:
        try:
            return write()
        except DATABASE_OUTAGES as error:
            if connection.in_atomic_block:
                raise
            logger.warning("Waiting for the database: %s", error)
            connection.close()
            time.sleep(PAUSE_SECONDS)
