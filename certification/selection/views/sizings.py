"""The sizing page, and saved sizings."""

import io
from collections.abc import Mapping
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from certification.certificates.printing.errors import PrintError
from certification.selection import sizings
from certification.selection.comparison import CONVERTIBLE, compare, units_of
from certification.selection.data_sheet import data_sheet_pdf
from certification.selection.models import Sizing
from certification.selection.views.fields import chosen_service, inputs
from lims.readings.parameters.given import accepted_parameters
from lims.standards.sizing import inputs as duty_fields
from lims.standards.sizing.duty import DECLARATION
from lims.standards.sizing.duty_inputs import SERVICE
from lims.web.downloads import send
from lims.web.forms import REJECTIONS, Form
from lims.web.own_units import own_plot, own_statements
from lims.web.pages import Request, chosen, find
from lims.web.plots import plot_address

_FIELDS = accepted_parameters(DECLARATION)


def sizing(request: Request) -> HttpResponse:
    """While the user types, only the answer and the messages are sent back, so the inputs stay untouched."""
    like = chosen(request, Sizing, "like")
    service, tabs = chosen_service(
        request, SERVICE, like.result["inputs"]["parameters"]["service"] if like else "heat"
    )
    form = _form(request, service, like)
    answer = _answer(like.result, like.units) if like and not form.is_bound else {}
    if form.is_valid():
        duty = {"service": service, **form.nested_data()["duty"]}
        picked = {name: request.POST.get(f"duty.{name}_unit", "") for name in CONVERTIBLE}
        units = {name: unit for name, unit in picked.items() if unit in units_of(name)}
        try:
            answer = _answer(sizings.size(duty), units)
            if "save" in request.POST:
                title = form.cleaned_data["title"]
                return redirect(sizings.save_sizing(request.user, title=title, duty=duty, units=units))
        except REJECTIONS as error:
            form.reject(error)
    context = {"form": form, "tabs": tabs, "may_save": request.user.has_role(*sizings.SIZERS), **answer}
    template = "selection/typed.html" if "HX-Request" in request.headers else "selection/sizing.html"
    return render(request, template, context, status=400 if form.errors else 200)


def saved_sizing(request: Request, pk: int) -> HttpResponse:
    saved = find(request, Sizing, pk)
    context = {
        "sizing": saved,
        "given": own_statements(_FIELDS, saved.duty),
        **_answer(saved.result, saved.units),
    }
    return render(request, "selection/saved_sizing.html", context)


def data_sheet(request: Request, pk: int) -> HttpResponseBase:
    saved = find(request, Sizing, pk)
    try:
        return send(io.BytesIO(data_sheet_pdf(saved)), f"{saved}.pdf", "application/pdf", in_place=True)
    except PrintError as error:
        messages.error(request, str(error))
        return redirect(saved)


def _answer(record: Mapping[str, Any], units: Mapping[str, str]) -> dict[str, Any]:
    plots = [(plot["title"], plot_address(own_plot(plot))) for plot in record["plots"]]
    return {"record": record, "comparison": compare(record, units), "plots": plots}


def _form(request: Request, service: str, like: Sizing | None) -> Form:
    initial = {}
    if like:  # a space and a unit fill in the picker alone
        initial = {"title": like.title, "duty": {n: f" {unit}" for n, unit in like.units.items()} | like.duty}
    form = Form(request, initial)

    def add(names: str, legend: str, note: str = "", *, folded: bool = False) -> None:
        form.add(inputs("duty", _FIELDS, names.split(), service), legend, note, folded=folded)

    add("power dt q qn w dp p2 kv", _("Duty"), str(duty_fields.SOLVES))
    notes = {
        "liquid": _("With neither a name nor a density, the liquid is water."),
        "steam": _("Leave the temperature empty for saturated steam."),
    }
    add("medium p1 t1", _("At the inlet"), notes.get(service, ""))
    note = _("A figure given here replaces the named fluid's.")
    properties = "density vapour_pressure critical_pressure viscosity molar_mass gamma z"
    add(properties, _("Properties of the fluid"), note, folded=True)
    add("fl xt dp_closed", _("Valve"))
    rest = "size fd inlet_diameter outlet_diameter cavitation_z rangeability barometer"
    add(rest, _("Size, reducers and more"), folded=True)
    form.fields["title"] = forms.CharField(label=_("Tag or title"), required=False)
    return form
