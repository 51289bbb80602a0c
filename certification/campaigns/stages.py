"""A valve's progress as its manufacturer may see it: it hints at no result."""

from typing import Any

from django.db.models import OuterRef, QuerySet, Subquery
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from certification.campaigns.models import Campaign, State
from lims.specimens.models import Specimen

STAGES = {
    "received": pgettext_lazy("progress", "Received"),
    "testing": _("Being tested"),
    "checking": _("Being checked"),
    "issued": _("Documents issued"),
}
_STAGE_OF: dict[State | None, str] = {
    None: "received",
    **dict.fromkeys((State.PLANNING, State.PLAN_SUBMITTED, State.TESTING), "testing"),
    **dict.fromkeys((State.IN_REVIEW, State.RESULTS_SUBMITTED, State.APPROVED), "checking"),
    State.ISSUED: "issued",
}


def stages_of(specimens: QuerySet[Specimen]) -> dict[int, str]:
    """By specimen id."""
    return {pk: _STAGE_OF[state] for pk, state in _with_state(specimens).values_list("pk", "state")}


def at_stage(specimens: QuerySet[Specimen], stage: str) -> QuerySet[Specimen]:
    if stage == "received":
        return _with_state(specimens).filter(state=None)
    return _with_state(specimens).filter(state__in=[s for s, each in _STAGE_OF.items() if each == stage])


def _with_state(specimens: QuerySet[Specimen]) -> QuerySet[Any]:
    """That of each valve's latest campaign."""
    campaigns = Campaign.objects.filter(specimens=OuterRef("pk")).exclude(state=State.CANCELLED)
    return specimens.annotate(state=Subquery(campaigns.values("state")[:1]))
