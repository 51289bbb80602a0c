"""The lists of saved sizings, order sheets and test requests."""

from django.http.response import HttpResponseBase
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from certification.campaigns.models import Campaign
from certification.selection.models import OrderSheet, Sizing, TestRequest
from certification.selection.sizings import SIZERS
from lims.specimens.views.valve_types import by_manufacturer
from lims.web.lists import Badge, Column, Filter, Link, Listing, list_page
from lims.web.pages import Request

_LOOKS = {"sent": "in-review", "accepted": "valid", "declined": "withdrawn", "withdrawn": "cancelled"}


def state_badge(asked: TestRequest) -> Badge:
    return Badge(_LOOKS[asked.state], asked.get_state_display())


def _data_sheet(sizing: Sizing) -> Link:
    return Link(reverse("sizing-data-sheet", args=[sizing.pk]), "PDF")


SIZINGS = Listing(
    _("Saved sizings"),
    [
        Column(_("Tag or title"), "title"),
        Column(_("Saved by"), "by__full_name"),
        Column(_("Saved"), "created_at", wraps=False),
        Column(_("Data sheet"), value=_data_sheet, exported=False),
    ],
    searched=("title", "by__full_name"),
    dated="created_at",
    selected=("by",),
    deferred=("result",),
)
ORDER_SHEETS = Listing(
    _("Order sheets"),
    [
        Column(_("Order reference"), "reference"),
        Column(_("Customer"), "given__customer"),
        Column(_("Project"), "given__project"),
        Column(_("Use"), "given__use"),
    ],
    searched=("reference", "given__customer", "given__project"),
)
REQUESTS = Listing(
    _("Test requests"),
    [
        Column(_("Number"), "number", wraps=False),
        Column(_("Valve type"), "valve_type__model"),
        Column(_("Manufacturer"), "valve_type__manufacturer__name"),
        Column(_("Laboratory"), "laboratory__name"),
        Column(_("Kind of test"), "kind"),
        Column(_("Sent"), "sent_at", wraps=False),
        Column(_("State"), "state", value=state_badge),
        Column(_("Order reference"), "order_reference", on_page=False),
        Column(_("Serial numbers"), value=lambda asked: ", ".join(asked.serials), on_page=False),
    ],
    searched=("number", "order_reference", "valve_type__model", "valve_type__manufacturer__name"),
    filters=[
        Filter("state", _("Any state"), TestRequest.State.choices),
        Filter("kind", _("Any kind"), Campaign.Kind.choices),
        by_manufacturer("valve_type__"),
    ],
    dated="sent_at",
    selected=("valve_type__manufacturer", "laboratory"),
)


def saved_sizings(request: Request) -> HttpResponseBase:
    return list_page(request, SIZINGS, Sizing.visible_to(request.user), "selection/sizings.html")


def order_sheets(request: Request) -> HttpResponseBase:
    sheets, may_add = OrderSheet.visible_to(request.user), request.user.has_role(*SIZERS)
    return list_page(request, ORDER_SHEETS, sheets, "selection/order_sheets.html", may_add=may_add)


def requests(request: Request) -> HttpResponseBase:
    return list_page(request, REQUESTS, TestRequest.visible_to(request.user), "selection/requests.html")
