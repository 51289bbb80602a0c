from typing import Any

from django import template

from certification.campaigns.models import Campaign, Run
from certification.recalls.holds.suspects import suspects_in
from certification.recalls.models import Effect
from lims.web.tags import badge

register = template.Library()

_LOOKS = {
    Effect.PENDING: "reducing",
    Effect.UNCHANGED: "measured",
    Effect.UNKNOWN: "invalid",
    Effect.CHANGED: "error",
}


@register.simple_tag
def effect_badge(effect: Effect) -> str:
    return badge(_LOOKS[effect], str(effect.label))


@register.inclusion_tag("recalls/notices.html")
def impact_notices(campaign: Campaign, run: Run | None = None) -> dict[str, Any]:
    """Of the campaign's runs that count, or of one run."""
    by_finding: dict[Any, list[Any]] = {}
    for suspect in suspects_in(campaign):
        if suspect.run == run or (run is None and suspect.standing == "decisive"):
            by_finding.setdefault(suspect.finding, []).append(suspect)
    return {"findings": [(f, found, any(s.is_held for s in found)) for f, found in by_finding.items()]}
