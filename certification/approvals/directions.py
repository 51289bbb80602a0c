"""What a body may decide about the tests themselves: to waive some, or to call for more."""

from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from certification.approvals.models import Decision, Step
from certification.approvals.signatures import DIRECTION, Signature, signer
from certification.approvals.standing import content_hash, standing_approvals
from certification.campaigns import moves
from certification.campaigns.models import Campaign, PlanItem, State
from certification.campaigns.reducing import rejudge_runs
from lims.accounts.models import User
from lims.audit import trail
from lims.core.languages import in_english
from lims.core.refusals import Refused, written
from lims.standards.text import Text

_FURTHER = Text(
    "{title} (further test {number})",
    "{title}（追加试验 {number}）",
    "{title} (essai supplémentaire {number})",
)


def waivable(campaign: Campaign) -> list[PlanItem]:
    return [item for item in campaign.items.filter(waived_by="body") if item.is_tested]


def repeatable(campaign: Campaign) -> list[PlanItem]:
    return [item for item in campaign.items.filter(called_for="") if item.is_listed]


@transaction.atomic
def waive_tests(campaign: Campaign, signature: Signature, items: Sequence[PlanItem], reason: str) -> Campaign:
    by = signer(signature)
    campaign, reason = _begin(campaign, by), written(reason)
    for item in _among(items, waivable(campaign), _("Choose tests that the standard lets a body waive.")):
        item.waiver = reason
        trail.log(item.save_checked(), "waived by the body", by, reason=reason, parent=campaign)
    return _conclude(campaign, signature, reason)


@transaction.atomic
def call_for_tests(
    campaign: Campaign, signature: Signature, items: Sequence[PlanItem], reason: str
) -> Campaign:
    """Each item is tested once more. The first test still counts, beside the further one."""
    by = signer(signature)
    campaign, reason = _begin(campaign, by), written(reason)
    number = campaign.items.exclude(called_for="").count()
    for item in _among(items, repeatable(campaign), _("Choose among the items of the plan.")):
        number += 1
        item.pk, item._state.adding = None, True
        item.copy_of, item.called_for = item.key, reason
        item.key, item.test = f"{item.key}+{number}", f"{item.test}+{number}"
        item.title = _FURTHER.format(title=Text(**item.title), number=number).as_record()
        item.demand, item.exemption, item.waiver, item.waived_by = PlanItem.Demand.REQUIRED, None, "", "body"
        trail.log(item.save_checked(), "called for by the body", by, reason=reason, parent=campaign)
    return _conclude(campaign, signature, reason)


def _among(items: Sequence[PlanItem], allowed: list[PlanItem], otherwise: str) -> list[PlanItem]:
    if not items or not set(items) <= set(allowed):
        raise ValidationError({"items": otherwise})
    return [item for item in allowed if item in items]


def _move(campaign: Campaign) -> str:
    return "direct_plan" if campaign.state == State.PLAN_SUBMITTED else "direct_tests"


def _begin(campaign: Campaign, by: User) -> Campaign:
    campaign = campaign.locked()
    moves.check(campaign, _move(campaign), by)
    # The direction renews the plan's approval, which must not take in a change that the body has not seen.
    if campaign.state != State.PLAN_SUBMITTED and Step.PLAN not in standing_approvals(campaign):
        raise Refused(_("The plan has changed since it was approved. The laboratory must send it again."))
    return campaign


def _conclude(campaign: Campaign, signature: Signature, reason: str) -> Campaign:
    rejudge_runs(campaign)
    approval = Decision(
        campaign=campaign,
        step=Step.PLAN,
        approved=True,
        comment=reason,
        by=signature.by,
        round=campaign.plan_round,
        content_hash=content_hash(campaign, Step.PLAN),
        meaning=in_english(DIRECTION),
        means=signature.means,
    )
    if campaign.state != State.PLAN_SUBMITTED:  # where the plan as a whole still awaits its approval
        approval.save_checked()
    trail.log(campaign, "direction signed", signature.by, changes=approval.signed)
    moves.finish(campaign, _move(campaign), signature.by)
    return campaign
