"""The lists of campaigns and of valves. A valve's progress is its campaign's, so its list is here."""

from collections.abc import Sequence
from typing import Any

from django.http.response import HttpResponseBase
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from certification.campaigns.models import Campaign, State
from certification.campaigns.stages import STAGES, at_stage, stages_of
from lims.accounts.models import STAFF, Role
from lims.accounts.permissions import require
from lims.specimens.models import Specimen
from lims.specimens.views.valve_types import by_manufacturer
from lims.web.lists import Badge, Column, Filter, Listing, list_page
from lims.web.pages import Request


def stage_labels(specimens: Sequence[Specimen]) -> list[Any]:
    stages = stages_of(Specimen.objects.filter(pk__in=[specimen.pk for specimen in specimens]))
    return [STAGES[stages[specimen.pk]] for specimen in specimens]


VALVES = Listing(
    _("Valves"),
    [
        Column(_("Serial number"), "serial", wraps=False),
        Column(_("Model"), "valve_type__model", wraps=False),
        Column(_("Manufacturer"), "valve_type__manufacturer__name"),
        Column(_("Order reference"), "order_reference"),
        Column(_("Laboratory's number"), "number", wraps=False),
        Column(_("Received"), "received_on", wraps=False),
        Column(_("Progress"), values=stage_labels),
        Column(_("Condition on receipt"), "condition", on_page=False),
    ],
    searched=("serial", "number", "order_reference", "valve_type__model"),
    filters=[Filter("stage", _("Any progress"), STAGES.items(), at_stage), by_manufacturer("valve_type__")],
    dated="received_on",
    selected=("valve_type__manufacturer",),
)

CAMPAIGNS = Listing(
    _("Campaigns"),
    [
        Column(_("Campaign"), "number", wraps=False),
        Column(_("Kind"), "kind"),
        Column(_("Model"), "subject__model"),
        Column(_("Valves"), value=lambda campaign: Truncator(campaign.serials).chars(40), exported=False),
        Column(_("Valves"), value=lambda campaign: campaign.serials, on_page=False),
        Column(_("Manufacturer"), "valve_type__manufacturer__name"),
        Column(_("Planned"), "created_at", wraps=False),
        Column(_("State"), "state", value=lambda campaign: Badge(campaign.state)),
        Column(_("Standard"), value=lambda campaign: campaign.programme.standard.edition, on_page=False),
        Column(_("Certification body"), "body__name", on_page=False),
    ],
    searched=("number", "valve_type__model", "specimens__serial"),
    filters=[
        Filter("state", _("Any state"), State.choices),
        Filter("kind", _("Any kind"), Campaign.Kind.choices),
        by_manufacturer("valve_type__"),
    ],
    dated="created_at",
    selected=("valve_type__manufacturer", "body"),
    only=(
        *("number", "kind", "standard", "state", "subject", "created_at"),
        *("valve_type__manufacturer__name", "body__name"),
    ),
)


def valve_list(request: Request) -> HttpResponseBase:
    return list_page(request, VALVES, Specimen.visible_to(request.user), "specimens/specimens.html")


def campaign_list(request: Request) -> HttpResponseBase:
    require(request.user, *STAFF, Role.CERTIFIER)
    return list_page(request, CAMPAIGNS, Campaign.visible_to(request.user), "campaigns/list.html")
