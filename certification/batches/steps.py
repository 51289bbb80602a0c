"""Steps that are taken for a whole batch, each by calling the campaigns' own action."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from certification.approvals import actions as approvals
from certification.approvals.models import Step as Approval
from certification.batches.models import Task
from certification.batches.workbook import shared_key
from certification.campaigns import planning, recording
from certification.campaigns.models import Campaign, PlanItem, Procedure
from certification.campaigns.moves import MOVES, Move
from certification.campaigns.progress import progress_of
from certification.certificates.entitlement import slots_of
from certification.certificates.issuing import issue_all
from lims.accounts.models import User
from lims.core.refusals import Refused

Kind = Task.Kind


@dataclass(frozen=True)
class Step:
    move_name: str
    # Gets the campaign, the person or their signature, and `takes`. A list that it returns is what it held.
    act: Callable[..., Any]
    takes: Sequence[str] = ()
    approves: Approval | None = None
    valves_a_job: int = 10

    @property
    def move(self) -> Move:
        return MOVES[self.move_name]

    @property
    def judges(self) -> bool:
        return self.move.independent

    @property
    def needs_reason(self) -> bool:
        return "reason" in self.takes and not self.approves


def _item(campaign: Campaign, key: str) -> PlanItem:
    for item in campaign.items.all():
        if shared_key(item.key, item.sample) == key:
            return item
    raise Refused(_("Its plan has no such item."))


def _waive(campaign: Campaign, by: User, item: str, reason: str) -> None:
    planning.waive_item(_item(campaign, item), by, reason)


def _add_item(campaign: Campaign, by: User, item: str) -> None:
    planning.add_item(_item(campaign, item), by)


def _choose_procedure(campaign: Campaign, by: User, item: str, procedure: int) -> None:
    planning.choose_procedure(_item(campaign, item), by, Procedure.objects.get(pk=procedure))


def _justify(campaign: Campaign, by: User, item: str, reason: str) -> None:
    test = _item(campaign, item).test
    for valve in progress_of(campaign):
        for run in valve.decisive_runs:
            if run.test == test and run.needs_deviation_reason:
                recording.justify_deviation(run, by, reason)


def _issue(campaign: Campaign, by: User) -> list[str]:
    try:
        return issue_all(campaign, by)[1]
    except Refused:
        if all(slot.document or not slot.is_due for slot in slots_of(campaign)):
            return []
        raise


_REASON = ("reason",)
STEPS: Mapping[str, Step] = {
    Kind.SUBMIT_PLAN: Step("submit_plan", approvals.submit_plan),
    Kind.APPROVE_PLAN: Step("approve_plan", approvals.approve_plan, _REASON, Approval.PLAN),
    Kind.RETURN_PLAN: Step("return_plan", approvals.return_plan, _REASON),
    Kind.SUBMIT_RESULTS: Step("submit_results", approvals.submit_results),
    Kind.APPROVE_REVIEW: Step("approve_review", approvals.approve_review, _REASON, Approval.REVIEW),
    Kind.RETURN_REVIEW: Step("return_review", approvals.return_review, _REASON),
    Kind.APPROVE_RESULTS: Step("approve_results", approvals.approve_results, _REASON, Approval.RESULTS),
    Kind.RETURN_RESULTS: Step("return_results", approvals.return_results, _REASON),
    Kind.ISSUE: Step("issue", _issue, valves_a_job=2),
    Kind.JUSTIFY: Step("change_runs", _justify, ("item", "reason")),
    Kind.WAIVE: Step("change_plan", _waive, ("item", "reason")),
    Kind.ADD_ITEM: Step("change_plan", _add_item, ("item",)),
    Kind.PROCEDURE: Step("change_plan", _choose_procedure, ("item", "procedure")),
    Kind.UPDATE_PLAN: Step("change_plan", planning.change_plan, _REASON),
    Kind.CANCEL: Step("cancel", planning.cancel_campaign, _REASON),
}
