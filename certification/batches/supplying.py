"""One material or NDT report for many valves."""

from typing import Any

from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

from certification.batches import tasks
from certification.batches.members import members_of, narrowed, require_registered
from certification.batches.models import Batch, Piece, Task
from lims.accounts.models import SUPPLIERS, User
from lims.accounts.permissions import require
from lims.core.files import store
from lims.core.refusals import Refused
from lims.jobs.models import Job
from lims.specimens.receipt import add_report


@transaction.atomic
def supply_report(
    batch: Batch, by: User, *, serials: str = "", file: File | None = None, **details: Any
) -> Task:
    """`details` are those of `add_report`. A valve that has this very report does not get it again."""
    require(by, *SUPPLIERS, on=batch)
    require_registered(batch)
    members = narrowed(members_of(batch, by), serials)
    if (first := members.first()) is None or first.specimen is None:
        raise Refused(_("The batch has no valves."))
    with tasks.rehearsal():
        add_report(first.specimen, by, **details)
    task = Task(batch=batch, kind=Task.Kind.REPORT, by=by, given=details, valves_a_job=25)
    task.file = store(file) if file else None
    return tasks.start(
        task, [Piece(member_id=pk) for pk in members.values_list("pk", flat=True)], supply_valves
    )


def supply_valves(job: Job) -> None:
    tasks.work(job, tasks.once(_supply))


def _supply(piece: Piece) -> None:
    task, specimen = piece.task, piece.member.specimen
    assert specimen  # only a valve that is registered gets a piece
    same = specimen.locked().current_reports.filter(**task.given)
    if not (same.filter(file__sha256=task.file.sha256) if task.file else same).exists():
        add_report(specimen, task.by, file=task.file, **task.given)
