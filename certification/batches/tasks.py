"""Sharing a task out among the workers.

A task has a piece for each valve, and a job takes a few pieces. Only some jobs are queued at a time, and each
queues the next as it ends, so tasks take turns and the queue stays short.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import translation
from django.utils.module_loading import import_string

from certification.batches.faults import in_order
from certification.batches.models import Piece, Task
from lims.audit import trail
from lims.jobs.models import Job
from lims.jobs.queue import enqueue
from lims.jobs.runner import report_progress
from lims.web.forms import REJECTIONS, messages_of

JOBS_AT_ONCE = 16
_FEWEST_JOBS = 4  # so that workers share a small batch too
REFUSALS = (*REJECTIONS, PermissionDenied)
_CHECKED_PER_WORKED = 10  # checking a valve writes nothing, so a job can take more of them

Handler = Callable[[Job], None]


@transaction.atomic
def start(task: Task, pieces: Sequence[Piece], handler: Handler, reason: str = "") -> Task:
    """Once this has committed, the work survives any crash."""
    task.save()
    for piece in pieces:
        piece.task = task
    Piece.objects.bulk_create(pieces, batch_size=200)
    changes: trail.Changes = {"valves": ["", sum(not piece.is_done for piece in pieces)]}
    changes |= {"file": ["", task.file.name]} if task.file else {}
    trail.log(task, "started", task.by, reason=reason, changes=changes, parent=task.batch)
    return _advance(task, handler, JOBS_AT_ONCE)


def work(job: Job, take: Callable[[Piece], None]) -> None:
    """A job's handler. `take` must end by calling `settle`."""
    task = Task.objects.filter(pieces__job=job).select_related("by__organisation", "batch", "file").first()
    if task is None:  # an earlier run of this job finished the checking
        return
    pieces = Piece.objects.filter(job=job, is_done=False).select_related(
        "member__specimen", "member__campaign"
    )
    for position, piece in enumerate(pieces):
        report_progress(job, position / len(pieces))  # which lets a technician's reduction go first
        piece.task = task
        with translation.override(task.by.reading_language):  # of the reasons that it keeps
            take(piece)
    _advance(task, import_string(job.handler), 1)


def once(act: Callable[[Piece], Sequence[str] | None]) -> Callable[[Piece], None]:
    """For `work`: the action and its piece commit together. It returns or raises why it held back."""

    @transaction.atomic
    def take(piece: Piece) -> None:
        if piece.locked().is_done:
            return
        try:
            with transaction.atomic():
                reasons = act(piece) or []
        except REFUSALS as error:
            reasons = messages_of(error)
        settle(piece, [str(reason) for reason in reasons])

    return take


def settle(piece: Piece, reasons: Sequence[Any], runs_recorded: int = 0) -> None:
    spent: dict[str, Any] = {} if piece.task.state == Task.State.CHECKING else {"given": {}}
    Piece.objects.filter(pk=piece.pk, job=piece.job_id, is_done=False).update(
        is_done=True, is_held=bool(reasons), reasons=reasons, runs_recorded=runs_recorded, **spent
    )


@contextmanager
def rehearsal() -> Iterator[None]:
    """To hear an action's refusals now, and not from every valve later. Nothing is kept."""
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


@transaction.atomic
def _advance(task: Task, handler: Handler, jobs: int) -> Task:
    task = task.locked()
    size = task.valves_a_job * (_CHECKED_PER_WORKED if task.state == Task.State.CHECKING else 1)
    size = min(size, math.ceil(task.batch.valve_count / _FEWEST_JOBS))
    waiting = list(task.pieces.filter(is_done=False, job=None).values_list("pk", flat=True)[: jobs * size])
    for first in range(0, len(waiting), size):
        job = enqueue(handler, task.batch.laboratory, "batches")
        Piece.objects.filter(pk__in=waiting[first : first + size]).update(job=job)
    if waiting or not task.is_busy or task.pieces.filter(is_done=False).exists():
        return task
    if task.state == Task.State.WORKING:
        task.state = Task.State.DONE
    else:
        _end_checking(task)
    task.save()
    return _advance(task, handler, JOBS_AT_ONCE) if task.is_busy else task


def _end_checking(task: Task) -> None:
    found = task.pieces.filter(is_held=True).values_list("reasons", flat=True)
    task.faults = in_order([*task.faults, *(fault for faults in found for fault in faults)])
    if task.faults:
        task.state = Task.State.REFUSED
        task.pieces.update(is_held=False, reasons=[], given={})
        trail.log(task, "refused", None, changes={"faults": ["", len(task.faults)]}, parent=task.batch)
    else:
        task.state = Task.State.WORKING
        task.pieces.update(is_done=False, job=None)
