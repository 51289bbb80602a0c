"""Order sheets, and the valves that suit them."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from certification.selection import sizings
from certification.selection.matching import matches
from certification.selection.models import OrderSheet
from certification.selection.sizings import SHEET_FIELDS, SIZERS
from certification.selection.views.fields import chosen_service, inputs
from lims.accounts.permissions import require
from lims.core.statements import statements
from lims.standards.sizing.order_sheet import CASES, OF_THE_FLUID, ORDER_SERVICE, PER_CASE
from lims.web.forms import Form, model_fields, values_of
from lims.web.pages import Request, find, form_page, to_it

_AS_ANNEX_B = ("t/h", "MPa abs", "MPa")


def order_sheet(request: Request, pk: int) -> HttpResponse:
    sheet = find(request, OrderSheet, pk)
    found = matches(sheet.given, request.user)
    context = {
        "sheet": sheet,
        "order": laid_out(sheet.given),
        "covering": [match for match in found if match.fit.covers],
        "others": [match for match in found if not match.fit.covers],
    }
    return render(request, "selection/order_sheet.html", context)


def add_order_sheet(request: Request) -> HttpResponse:
    require(request.user, *SIZERS)
    service, tabs = chosen_service(request, ORDER_SERVICE, "liquid")
    act = partial(sizings.add_order_sheet, request.user)
    return _page(request, service, {}, act, title=_("Add an order sheet"), back="order-sheets", tabs=tabs)


def change_order_sheet(request: Request, pk: int) -> HttpResponse:
    sheet = find(request, OrderSheet, pk, *SIZERS)
    service, tabs = chosen_service(request, ORDER_SERVICE, sizings.read_sheet(sheet.given).service)
    act = partial(sizings.change_order_sheet, sheet, request.user)
    initial = values_of(sheet, ("reference", "given"))
    return _page(
        request, service, initial, act, title=_("Edit %s") % sheet, back=sheet, tabs=tabs, edits=sheet
    )


def laid_out(given: Mapping[str, str]) -> dict[str, Any]:
    """For `selection/order.html`: the three duties as a table, and the rest as facts."""
    stated = {each["name"]: each for each in statements(SHEET_FIELDS, given)}
    rows = [[stated.pop(f"{name}_{case}", None) for case in CASES] for name in PER_CASE]
    duties = [(next(cell for cell in row if cell)["label"], row) for row in rows if any(row)]
    return {"cases": CASES.values(), "duties": duties, "facts": list(stated.values())}


def _page(request: Request, service: str, initial: dict[str, Any], act: Any, **page: Any) -> HttpResponse:
    asked = partial(inputs, "given", SHEET_FIELDS, service=service, first_units=_AS_ANNEX_B)
    form = Form(request, initial)
    form.add(
        model_fields(OrderSheet, ["reference"])
        | asked(("customer", "project", "model", "size", "quantity", "use"))
    )
    note = _("Choose it by name, or give its properties.")
    form.add(asked(OF_THE_FLUID), _("Fluid"), note)
    for case, label in CASES.items():
        note = _("Leave the temperature empty for saturated steam.") if service == "steam" else ""
        form.add(asked(PER_CASE, suffix=f"_{case}"), _("%s duty") % label, note)
    names = list(SHEET_FIELDS)
    form.add(asked(names[names.index("shut_off_dp") : names.index("ends")]), _("Valve"))
    form.add(asked(names[names.index("ends") :]), _("Pipes and other needs"))

    def save(reference: str, given: dict[str, str]) -> OrderSheet:
        return act(reference=reference, given={"service": service, **given})

    return form_page(request, form, save, submit=_("Save and find valves"), then=to_it, **page)
