"""How far a batch's tasks and printing have come, and starting again what failed."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import Count, Q, QuerySet, Sum
from django.utils.translation import gettext as _

from certification.batches.models import Batch, Piece, Task
from certification.campaigns.models import Reduction
from certification.certificates.models import Document, having
from lims.accounts.models import ROLES_OF, Kind, User
from lims.accounts.permissions import require
from lims.core.refusals import Refused
from lims.jobs.models import Job
from lims.jobs.queue import retry_job


@dataclass(frozen=True)
class Printing:
    issued: int
    printing: int
    failed: int
    valid: int


def counted(tasks: QuerySet[Task]) -> QuerySet[Any]:
    """With the numbers of their valves and runs."""
    failed = Q(pieces__is_done=False, pieces__job__state=Job.State.FAILED)
    return tasks.annotate(
        valves=Count("pieces"),
        finished=Count("pieces", filter=Q(pieces__is_done=True)),
        held=Count("pieces", filter=Q(pieces__is_held=True)),
        stalled=Count("pieces", filter=failed),
        runs_recorded=Sum("pieces__runs_recorded", default=0),
    ).order_by("-id")


def held_valves(task: Task) -> list[dict[str, object]]:
    if task.state == Task.State.CHECKING:
        return []
    pieces = task.pieces.filter(is_held=True).select_related("member__specimen")
    return [{"serial": str(p.member), "campaign": p.member.campaign_id, "reasons": p.reasons} for p in pieces]


def documents_of(batch: Batch, user: User) -> QuerySet[Document]:
    return Document.visible_to(user).filter(campaign__membership__batch=batch, withdrawal=None)


def printing_of(batch: Batch, user: User) -> Printing:
    counts = {"printing": "printing", "failed": "error", "valid": "valid"}
    return Printing(
        **documents_of(batch, user).aggregate(
            issued=Count("pk"),
            **{name: Count("pk", filter=having(status)) for name, status in counts.items()},
        )
    )


def retry_failed(batch: Batch, by: User) -> Sequence[Job]:
    """Every job of the batch that failed: its tasks', its reductions' and its documents'."""
    require(by, *ROLES_OF[Kind.LABORATORY], on=batch)
    reductions = Reduction.objects.filter(
        run__campaign__membership__batch=batch, run__voiding=None, run__correction=None, result=None
    )
    owners = (Piece.objects.filter(task__batch=batch), reductions, documents_of(batch, by))
    failed = {
        pk for each in owners for pk in each.filter(job__state=Job.State.FAILED).values_list("job", flat=True)
    }
    if not failed:
        raise Refused(_("Nothing has failed."))
    return [retry_job(job, by) for job in Job.objects.filter(pk__in=failed)]
