"""A campaign's legal moves."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _

from certification.campaigns.models import Campaign, State
from certification.campaigns.telling import tell_of_move
from lims.accounts.models import Role, User
from lims.accounts.permissions import require
from lims.audit import trail
from lims.core.refusals import Refused


@dataclass(frozen=True)
class Move:
    roles: tuple[Role, ...]
    origins: tuple[State, ...]
    target: State
    without_body: State | None = None  # the target instead, where no body is assigned
    independent: bool = False  # closed to whoever entered or corrected the campaign's data


_TECHNICIAN, _REVIEWER = (Role.TECHNICIAN,), (Role.REVIEWER,)
_MANAGER, _CERTIFIER = (Role.MANAGER,), (Role.CERTIFIER,)
_SUBMITTED = (State.IN_REVIEW, State.RESULTS_SUBMITTED, State.APPROVED)
_OPEN = (State.PLANNING, State.PLAN_SUBMITTED, State.TESTING, *_SUBMITTED)

MOVES: Mapping[str, Move] = {
    "change_plan": Move(_TECHNICIAN, _OPEN, State.PLANNING, without_body=State.TESTING),
    "submit_plan": Move(_TECHNICIAN, (State.PLANNING,), State.PLAN_SUBMITTED),
    "approve_plan": Move(_CERTIFIER, (State.PLAN_SUBMITTED,), State.TESTING, independent=True),
    "return_plan": Move(_CERTIFIER, (State.PLAN_SUBMITTED,), State.PLANNING, independent=True),
    "direct_plan": Move(_CERTIFIER, (State.PLAN_SUBMITTED,), State.PLAN_SUBMITTED, independent=True),
    "direct_tests": Move(_CERTIFIER, (State.TESTING, *_SUBMITTED), State.TESTING, independent=True),
    "change_runs": Move(_TECHNICIAN, (State.TESTING, *_SUBMITTED), State.TESTING),
    "submit_results": Move(_TECHNICIAN, (State.TESTING,), State.IN_REVIEW),
    "approve_review": Move(
        _REVIEWER, (State.IN_REVIEW,), State.RESULTS_SUBMITTED, without_body=State.APPROVED, independent=True
    ),
    "return_review": Move(_REVIEWER, (State.IN_REVIEW,), State.TESTING, independent=True),
    "approve_results": Move(_CERTIFIER, (State.RESULTS_SUBMITTED,), State.APPROVED, independent=True),
    "return_results": Move(_CERTIFIER, (State.RESULTS_SUBMITTED,), State.TESTING, independent=True),
    "issue": Move(_MANAGER, (State.APPROVED, State.ISSUED), State.ISSUED),
    "withdraw_all": Move(_MANAGER, (State.ISSUED,), State.APPROVED),
    "cancel": Move(_TECHNICIAN + _MANAGER, _OPEN, State.CANCELLED),
}


def check(campaign: Campaign, name: str, by: User) -> None:
    move = MOVES[name]
    require(by, *move.roles, on=campaign)
    if move.independent and campaign.contributors.filter(pk=by.pk).exists():
        raise PermissionDenied(
            _("You entered or corrected this campaign's data, so someone else must judge it.")
        )
    if campaign.state not in move.origins:
        raise Refused(_why_not(campaign))


def is_open_to(campaign: Campaign, name: str, by: User) -> bool:
    """Whether a page should offer the move."""
    move = MOVES[name]
    return by.has_role(*move.roles) and campaign.state in move.origins


def begin(campaign: Campaign, name: str, by: User) -> Campaign:
    """The campaign, locked, if this person may make the move now. Call it inside a transaction."""
    campaign = campaign.locked()
    check(campaign, name, by)
    return campaign


def finish(campaign: Campaign, name: str, by: User) -> None:
    move, origin = MOVES[name], campaign.state
    campaign.state = move.without_body if move.without_body and not campaign.body_id else move.target
    voided = []
    if name == "change_plan":
        campaign.plan_round += 1
        if campaign.body_id and origin in (State.TESTING, *_SUBMITTED):
            voided.append("plan approval voided")
    if origin in _SUBMITTED and campaign.state in (State.PLANNING, State.TESTING):
        campaign.results_round += 1
        if not name.startswith("return_"):
            voided.append("review request voided" if origin == State.IN_REVIEW else "results approval voided")
    campaign.save()
    if name.startswith("change_"):
        campaign.contributors.add(by)
    for action in voided:
        trail.log(campaign, action, by)
    tell_of_move(campaign, name, origin, by)


def _why_not(campaign: Campaign) -> str:
    reasons = {
        State.PLANNING: _("The plan has not been sent to the body yet."),
        State.PLAN_SUBMITTED: _("The body has not approved the plan yet."),
        State.TESTING: _("The campaign is being tested."),
        State.IN_REVIEW: _("The results are in review."),
        State.RESULTS_SUBMITTED: _("The results are with the body."),
        State.APPROVED: _("The results are already approved."),
        State.ISSUED: _(
            "Documents have been issued. A manager must withdraw them all before anything changes."
        ),
        State.CANCELLED: _("The campaign was cancelled."),
    }
    return _("This cannot be done now.") + " " + reasons[State(campaign.state)]
