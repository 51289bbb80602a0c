"""The list of batches."""

from dataclasses import replace

from django.http.response import HttpResponseBase
from django.utils.translation import gettext_lazy as _

from certification.batches.models import Batch
from lims.specimens.views.valve_types import VALVE_TYPES, by_manufacturer
from lims.web.lists import Column, Listing, list_page
from lims.web.pages import Request

BATCHES = Listing(
    _("Batches"),
    [
        Column(_("Batch"), "number", wraps=False),
        Column(_("Order"), "order_reference"),
        Column(_("Model"), "valve_type__model"),
        Column(_("Manufacturer"), "valve_type__manufacturer__name"),
        Column(_("Valves"), "valve_count"),
        Column(_("Opened"), "created_at", wraps=False),
    ],
    searched=("number", "order_reference", "valve_type__model"),
    filters=[by_manufacturer("valve_type__")],
    dated="created_at",
    selected=("valve_type__manufacturer",),
)
TYPES_TO_CHOOSE = replace(
    VALVE_TYPES,
    title=_("Register a batch: choose its valve type"),
    address=lambda each: f"?valve_type={each.pk}",
)


def batch_list(request: Request) -> HttpResponseBase:
    return list_page(request, BATCHES, Batch.visible_to(request.user), "batches/list.html")
