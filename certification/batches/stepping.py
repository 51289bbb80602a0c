"""Taking one of the `STEPS` for every valve that is ready. The rest are listed with their reasons."""

import datetime
from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import Model
from django.utils.translation import gettext as _

from certification.approvals.signatures import Signature, signer
from certification.batches import tasks
from certification.batches.members import members_of, narrowed, require_registered
from certification.batches.models import Batch, Piece, Task
from certification.batches.seen import marks_of, seen_by
from certification.batches.steps import STEPS
from certification.batches.workbook import shared_key
from certification.campaigns.models import Campaign, PlanItem, State
from certification.certificates.issuing import take_turn
from lims.accounts.models import User
from lims.accounts.permissions import require
from lims.core.digests import digest
from lims.core.refusals import Refused, written
from lims.jobs.models import Job


@transaction.atomic
def take_step(
    batch: Batch, who: User | Signature, kind: str, *, serials: str = "", seen: str = "", **given: Any
) -> Task:
    """An approval takes one signature for all. An approval or a return needs the grid's `seen`."""
    step = STEPS[kind]
    by: Any = signer(who) if step.approves else who  # type: ignore[arg-type]
    require(by, *step.move.roles, on=batch)
    require_registered(batch)
    if step.needs_reason:
        written(given.get("reason", ""))
    if "item" in step.takes and given["item"] not in items_of(batch):
        raise ValidationError({"item": _("The batch's items are: %s.") % ", ".join(items_of(batch))})
    marks = seen_by(batch, by) if step.judges else {}
    if step.judges and seen != digest(marks):
        raise Refused(_("The batch changed while you were reading it. Read it again before you decide."))

    members, path = narrowed(members_of(batch, by), serials), list(State)
    pieces = []
    for pk, campaign, state in members.values_list("pk", "campaign", "campaign__state"):
        if state in step.move.origins:
            pieces.append(Piece(member_id=pk, given={"mark": marks.get(campaign)}))
        elif path.index(State(state)) < path.index(step.move.origins[0]):
            reason = _("It has not reached this step: %s.") % State(state).label.lower()
            pieces.append(Piece(member_id=pk, is_done=True, is_held=True, reasons=[reason]))
    ready = members.filter(campaign__state__in=step.move.origins)
    if not ready.exists():
        raise Refused(_("No valve is waiting for this step."))
    if step.judges and not ready.exclude(campaign__contributors=by).exists():
        raise PermissionDenied(
            _("You entered or corrected these valves' data, so someone else must judge them.")
        )

    task = Task(batch=batch, kind=kind, by=by, valves_a_job=step.valves_a_job)
    task.given = {name: value.pk if isinstance(value, Model) else value for name, value in given.items()}
    if isinstance(who, Signature):
        task.given |= {"means": who.means, "given_at": who.given_at.isoformat()}
    return tasks.start(task, pieces, step_valves, given.get("reason", ""))


def items_of(batch: Batch) -> dict[str, PlanItem]:
    """By shared key. The valves share one type and one plan, so the first that is open stands for all."""
    campaigns = Campaign.objects.filter(membership__batch=batch).exclude(state=State.CANCELLED)
    items = PlanItem.objects.filter(campaign=campaigns.order_by("pk").first())
    return {shared_key(item.key, item.sample): item for item in items}


def step_valves(job: Job) -> None:
    tasks.work(job, tasks.once(_step))


def _step(piece: Piece) -> list[str]:
    task, step, campaign = piece.task, STEPS[piece.task.kind], piece.member.campaign
    assert campaign  # only a valve that is registered takes a step
    if task.kind == Task.Kind.ISSUE:
        take_turn(campaign)
    campaign = campaign.locked()
    if step.judges and marks_of(Campaign.objects.filter(pk=campaign.pk))[campaign.pk] != piece.given["mark"]:
        raise Refused(_("It changed after the batch was read. Read it again before you decide."))
    who: User | Signature = task.by
    if step.approves:
        who = Signature(task.by, task.given["means"], datetime.datetime.fromisoformat(task.given["given_at"]))
    held = step.act(campaign, who, **{name: task.given[name] for name in step.takes if name in task.given})
    return held if isinstance(held, list) else []
