"""Finding jobs that a dead worker or a lost message has left behind."""

from datetime import timedelta

from django.conf import settings
from django.db.models import Q
from django.utils import timezone
from django.utils.module_loading import import_string

from lims.jobs import broker
from lims.jobs.models import Job
from lims.jobs.runner import release

SILENCE = timedelta(seconds=30)  # after which a job's worker is taken for dead
IN_TRANSIT = timedelta(seconds=5)
LONGEST_WAIT = timedelta(minutes=5)


def sweep() -> None:
    release(Job.objects.filter(state=Job.State.RUNNING, alive_at__lt=timezone.now() - SILENCE))
    for queue in Job.Queue.values:
        _resend(queue)


def do_chores() -> None:
    """Work that falls due with time. A chore only queues jobs, so that it is quick."""
    for path in settings.WORKER_CHORES:
        import_string(path)()


def release_jobs_of(worker: str) -> None:
    """A worker that has just started is running nothing, whatever its last life left written."""
    release(Job.objects.filter(state=Job.State.RUNNING, worker=worker))


def _resend(queue: str) -> None:
    now = timezone.now()
    queued = Job.objects.filter(state=Job.State.QUEUED, queue=queue)
    # Behind a backlog a long wait is normal. Beside an empty queue it means that the message is lost.
    lost = queued.filter(sent_at__lt=now - IN_TRANSIT).exists() and broker.is_empty(queue)
    patience = IN_TRANSIT if lost else LONGEST_WAIT
    stalled = queued.filter(Q(sent_at=None) | Q(sent_at__lt=now - patience))
    for job in stalled.all():
        if stalled.filter(pk=job.pk).update(sent_at=now):  # every worker sweeps, and one of them sends
            broker.send(job)
