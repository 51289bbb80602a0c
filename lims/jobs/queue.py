"""Actions that put work on the queue."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from typing import Literal

from django.db import OperationalError, transaction
from django.utils import timezone
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from lims.accounts.models import ROLES_OF, Kind, Organisation, User
from lims.accounts.permissions import require
from lims.audit import trail
from lims.core.refusals import Refused
from lims.jobs import broker
from lims.jobs.models import Job
from lims.jobs.runner import run_job

_kept: ContextVar[list[int] | None] = ContextVar("kept", default=None)


def enqueue(
    handler: Callable[[Job], None],
    laboratory: Organisation,
    queue: Literal["reductions", "documents", "logs", "batches"],
) -> Job:
    """The job commits or rolls back with the caller. Its handler must be safe to run twice."""
    kept = _kept.get()
    queue = queue if kept is None else "batches"
    job = Job.objects.create(
        laboratory=laboratory, handler=_path(handler), queue=Job.Queue(queue), sent_at=timezone.now()
    )
    if kept is None:
        transaction.on_commit(partial(broker.send, job))
    else:
        kept.append(job.pk)
    return job


@contextmanager
def run_here(worker: str) -> Iterator[None]:
    """For a batch's job, outside any transaction: what the block queues is run as it ends, and not sent.

    Should the process die first, the sweep sends it on the last queue, where it holds up nobody.
    """
    kept: list[int] = []
    token = _kept.set(kept)
    try:
        yield
        while kept:
            if not run_job(kept.pop(0), worker):
                raise OperationalError("A job that this one waits for met an outage.")
    finally:
        _kept.reset(token)


@transaction.atomic
def retry_job(job: Job, by: User) -> Job:
    require(by, *ROLES_OF[Kind.LABORATORY], on=job)
    job = job.locked()
    if job.state != Job.State.FAILED:
        raise Refused(_("Only a job that failed can be tried again."))
    trail.log(job, "tried again", by, reason=job.error)
    job.state, job.error, job.attempts = Job.State.QUEUED, "", 0
    job.sent_at, job.started_at, job.postponed_at, job.finished_at = timezone.now(), None, None, None
    job.save()
    transaction.on_commit(partial(broker.send, job))
    return job


def _path(handler: Callable[[Job], None]) -> str:
    """Fails here, for a lambda or a nested function, and not later in the worker."""
    path = f"{handler.__module__}.{handler.__qualname__}"
    import_string(path)
    return path
