"""Finding what a dead process or a lost message has left behind."""

from datetime import datetime, timedelta

from django.conf import settings
from django.db.models import Q
from django.utils import timezone
from django.utils.module_loading import import_string

from lims.audit import chain
from lims.audit.models import Entry
from lims.jobs import broker
from lims.jobs.models import Job
from lims.jobs.presence import SILENCE
from lims.jobs.runner import release

IN_TRANSIT = timedelta(seconds=5)
LONGEST_WAIT = timedelta(minutes=30)


def sweep() -> dict[str, int]:
    """Gives the messages that it found waiting, by queue."""
    now = timezone.now()
    if Entry.objects.filter(position=None, created_at__lt=now - IN_TRANSIT).exists():
        chain.extend()  # their writer died between its commit and their linking
    sizes = broker.sizes() if Job.objects.filter(state=Job.State.QUEUED).exists() else {}
    for queue, messages in sizes.items():
        _resend(queue, messages, now)
    return sizes


def release_silent_jobs() -> None:
    silent = Job.objects.filter(state=Job.State.RUNNING, alive_at__lt=timezone.now() - SILENCE)
    if silent.exists():
        release(silent)


def release_jobs_of(worker: str) -> None:
    """For a worker that is known to be running nothing, whatever its last life left written."""
    release(Job.objects.filter(state=Job.State.RUNNING, worker=worker))


def do_chores() -> None:
    """Work that falls due with time. A chore only queues jobs, so that it is quick."""
    for path in settings.WORKER_CHORES:
        import_string(path)()


def _resend(queue: str, messages: int, counted_at: datetime) -> None:
    queued = Job.objects.filter(state=Job.State.QUEUED, queue=queue)
    # Behind a backlog a long wait is normal. But if more jobs wait than messages do, the oldest are lost.
    sent = queued.filter(sent_at__lt=counted_at - IN_TRANSIT).order_by("sent_at", "pk")
    lost = sent[: max(sent.count() - messages, 0)]
    unsent = queued.filter(Q(sent_at=None) | Q(sent_at__lt=counted_at - LONGEST_WAIT))
    for job in sorted({*lost, *unsent}, key=lambda job: job.pk):
        # Every worker sweeps, and one of them sends.
        if queued.filter(pk=job.pk, sent_at=job.sent_at).update(sent_at=timezone.now()):
            broker.send(job)
