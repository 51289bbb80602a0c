"""Submitting, approving and returning. `seen` is the content hash that the person was shown."""

from django.db import transaction
from django.utils.translation import gettext as _

from certification.approvals.models import Decision, Step
from certification.approvals.signatures import MEANINGS, Signature, signer
from certification.approvals.standing import content_hash, current_round, missing_approvals
from certification.campaigns import moves
from certification.campaigns.models import Campaign
from certification.campaigns.progress import progress_of
from certification.campaigns.readiness import plan_blockers, result_blockers
from certification.recalls.holds.suspects import holds
from lims.accounts.models import User
from lims.audit import trail
from lims.core.languages import in_english
from lims.core.refusals import Refused, refuse_if, written


def blockers(campaign: Campaign, step: Step) -> list[str]:
    if step == Step.PLAN:
        return plan_blockers(campaign)
    found = holds(campaign) + result_blockers(campaign, progress_of(campaign))
    return found or missing_approvals(campaign, before=step)


def submit_plan(campaign: Campaign, by: User) -> Campaign:
    return _submit(campaign, by, "submit_plan", Step.PLAN, "plan submitted")


def submit_results(campaign: Campaign, by: User) -> Campaign:
    return _submit(campaign, by, "submit_results", Step.REVIEW, "results submitted")


def approve_plan(campaign: Campaign, signature: Signature, reason: str = "", seen: str = "") -> Campaign:
    return _decide(campaign, signer(signature), Step.PLAN, reason, seen, signature)


def return_plan(campaign: Campaign, by: User, reason: str, seen: str = "") -> Campaign:
    return _decide(campaign, by, Step.PLAN, reason, seen)


def approve_review(campaign: Campaign, signature: Signature, reason: str = "", seen: str = "") -> Campaign:
    return _decide(campaign, signer(signature), Step.REVIEW, reason, seen, signature)


def return_review(campaign: Campaign, by: User, reason: str, seen: str = "") -> Campaign:
    return _decide(campaign, by, Step.REVIEW, reason, seen)


def approve_results(campaign: Campaign, signature: Signature, reason: str = "", seen: str = "") -> Campaign:
    return _decide(campaign, signer(signature), Step.RESULTS, reason, seen, signature)


def return_results(campaign: Campaign, by: User, reason: str, seen: str = "") -> Campaign:
    return _decide(campaign, by, Step.RESULTS, reason, seen)


@transaction.atomic
def _submit(campaign: Campaign, by: User, move: str, step: Step, action: str) -> Campaign:
    campaign = moves.begin(campaign, move, by)
    refuse_if(blockers(campaign, step))
    trail.log(campaign, action, by)
    moves.finish(campaign, move, by)
    return campaign


@transaction.atomic
def _decide(
    campaign: Campaign, by: User, step: Step, reason: str, seen: str, signature: Signature | None = None
) -> Campaign:
    approved = signature is not None
    move = f"approve_{step}" if approved else f"return_{step}"
    campaign = moves.begin(campaign, move, by)
    judged = content_hash(campaign, step)
    if seen and seen != judged:
        raise Refused(_("The campaign changed while you were reading it. Read it again before you decide."))
    if approved:
        refuse_if(blockers(campaign, step))
    decision = Decision(
        campaign=campaign,
        step=step,
        approved=approved,
        comment=reason.strip() if approved else written(reason),
        by=by,
        round=current_round(campaign, step),
        content_hash=judged,
        meaning=in_english(MEANINGS[step]) if signature else "",
        means=signature.means if signature else "",
    ).save_checked()
    if move == "approve_plan" and not campaign.testing_from:
        campaign.testing_from = campaign.laboratory.today()
    action = f"{step} {'approved' if approved else 'returned'}"
    trail.log(campaign, action, by, reason=decision.comment, changes=decision.signed)
    moves.finish(campaign, move, by)
    return campaign
