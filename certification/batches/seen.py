"""What someone who judges a batch was shown.

Whatever changes a submitted campaign's plan or runs starts a new round, or is refused at its approval. A
body's direction on a submitted plan does neither, so the items count too.
"""

from django.db.models import Q, QuerySet

from certification.batches.models import Batch
from certification.campaigns.models import Campaign, PlanItem, State
from lims.accounts.models import User
from lims.core.digests import digest


def seen_by(batch: Batch, user: User) -> dict[int, str]:
    """The marks of the campaigns that await this person's side. Their digest is the batch's `seen`."""
    awaiting = [State.PLAN_SUBMITTED, State.RESULTS_SUBMITTED] if user.is_certifier else [State.IN_REVIEW]
    return marks_of(Campaign.visible_to(user).filter(membership__batch=batch, state__in=awaiting))


def marks_of(campaigns: QuerySet[Campaign]) -> dict[int, str]:
    found = {pk: rest for pk, *rest in campaigns.values_list("pk", "state", "plan_round", "results_round")}
    directed = PlanItem.objects.filter(~Q(waiver="", called_for=""), campaign__in=campaigns)
    for campaign, key in directed.values_list("campaign", "key"):
        found.get(campaign, []).append(key)
    return {pk: digest(facts) for pk, facts in found.items()}
