"""What the specimen pages show of campaigns, which their own views cannot import."""

from collections.abc import Iterable
from typing import Any

from django import template

from certification.campaigns.models import Campaign
from certification.campaigns.stages import STAGES, stages_of
from lims.specimens.models import Specimen

register = template.Library()


@register.filter
def with_stages(specimens: Iterable[Specimen]) -> list[tuple[Specimen, Any]]:
    specimens = list(specimens)
    stages = stages_of(Specimen.objects.filter(pk__in=[specimen.pk for specimen in specimens]))
    return [(specimen, STAGES[stages[specimen.pk]]) for specimen in specimens]


@register.filter
def stage(specimen: Specimen) -> Any:
    return with_stages([specimen])[0][1]


@register.simple_tag(takes_context=True)
def campaigns_of(context: template.Context, specimen: Specimen) -> Iterable[Campaign]:
    return (
        Campaign.visible_to(context["user"])
        .filter(specimens=specimen)
        .select_related("valve_type__manufacturer")
    )
