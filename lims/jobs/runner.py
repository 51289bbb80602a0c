"""Running a job, and recording how it ended."""

import logging

from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from lims.jobs.errors import JobError
from lims.jobs.models import Job

MOST_ATTEMPTS = 3

logger = logging.getLogger(__name__)


def run_job(job_id: int, worker: str = "") -> None:
    """Does nothing unless the job is queued, so a message may arrive twice."""
    now = timezone.now()
    claimed = Job.objects.filter(pk=job_id, state=Job.State.QUEUED).update(
        state=Job.State.RUNNING, attempts=F("attempts") + 1, worker=worker, started_at=now, alive_at=now
    )
    if not claimed:
        return
    job = Job.objects.get(pk=job_id)
    # If the sweep has given the job to another worker meanwhile, that one records the end.
    attempt = Job.objects.filter(pk=job_id, state=Job.State.RUNNING, started_at=now)
    try:
        import_string(job.handler)(job)
    except JobError as error:
        attempt.update(state=Job.State.FAILED, error=str(error), finished_at=timezone.now())
    except Exception:
        logger.exception("%s (%s) failed on attempt %d", job, job.handler, job.attempts)
        release(attempt)
    else:
        attempt.update(state=Job.State.DONE, finished_at=timezone.now())


def run_pending() -> None:
    """Run every queued job in this process, with its retries and the jobs that it adds."""
    while job := Job.objects.filter(state=Job.State.QUEUED).first():
        run_job(job.pk)


def release(running: QuerySet[Job]) -> None:
    """End attempts that went wrong: the next sweep sends the job again, unless that was its last."""
    running.filter(attempts__gte=MOST_ATTEMPTS).update(
        state=Job.State.FAILED,
        error=_("Something went wrong in the system. Try again; the server's log has the details."),
        finished_at=timezone.now(),
    )
    running.filter(attempts__lt=MOST_ATTEMPTS).update(state=Job.State.QUEUED, sent_at=None)
