"""The parts of a campaign's page that concern approval."""

from typing import Any

from django import template
from django.core.exceptions import PermissionDenied

from certification.approvals.actions import blockers
from certification.approvals.digest import digest_of
from certification.approvals.directions import waivable
from certification.approvals.models import AWAITED
from certification.approvals.signatures import MEANINGS
from certification.approvals.standing import content_hash, standing_approvals
from certification.campaigns import moves
from certification.campaigns.models import Campaign, State
from certification.campaigns.readiness import plan_blockers, subject_blockers

register = template.Library()

_ONLY_WITH_A_BODY = (State.PLANNING, State.PLAN_SUBMITTED, State.RESULTS_SUBMITTED)


@register.inclusion_tag("approvals/next_step.html", takes_context=True)
def next_step(context: template.Context, campaign: Campaign) -> dict[str, Any]:
    state = State(campaign.state)
    step = AWAITED.get(state)
    found = blockers(campaign, step) if step else []
    if state == State.TESTING and found:
        found = list(dict.fromkeys(plan_blockers(campaign) + found))
    last = campaign.decisions.select_related("by").last()
    shown = {
        "campaign": campaign,
        "may": context["may"],
        "path": [
            s for s in State if s != State.CANCELLED and (campaign.body_id or s not in _ONLY_WITH_A_BODY)
        ],
        "blockers": found,
        "is_outdated": bool(subject_blockers(campaign)),
        "returned": last if last and not last.approved and state in (State.PLANNING, State.TESTING) else None,
    }
    if context["may"]["direct_plan"] or context["may"]["direct_tests"]:
        shown |= {"may_direct": True, "may_waive": bool(waivable(campaign))}
    if step and context["may"][move := f"approve_{step}"]:
        try:
            moves.check(campaign, move, context["user"])
            shown |= {"approve": move, "give_back": f"return_{step}", "seen": content_hash(campaign, step)}
            shown |= {"meaning": MEANINGS[step], "user": context["user"]}
            digest = digest_of(campaign, step, context["user"])
            shown |= {"digest": digest, "none_of": [each.title for each in digest if not each.remarks]}
        except PermissionDenied as denial:
            shown["denial"] = str(denial)
    return shown


@register.inclusion_tag("approvals/decisions.html")
def decisions(campaign: Campaign) -> dict[str, Any]:
    return {
        "campaign": campaign,
        "decisions": campaign.decisions.select_related("by__organisation"),
        "standing": list(standing_approvals(campaign).values()),
    }
