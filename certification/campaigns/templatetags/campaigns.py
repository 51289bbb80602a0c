"""What the specimen pages show of campaigns, which their own views cannot import."""

from collections.abc import Iterable
from typing import Any

from django import template

from certification.campaigns.models import Campaign
from certification.campaigns.views.lists import stage_labels
from lims.specimens.models import Specimen

register = template.Library()


@register.filter
def stage(specimen: Specimen) -> Any:
    return stage_labels([specimen])[0]


@register.simple_tag(takes_context=True)
def campaigns_of(context: template.Context, specimen: Specimen) -> Iterable[Campaign]:
    return Campaign.visible_to(context["user"]).filter(specimens=specimen)
