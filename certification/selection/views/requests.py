"""Sending, withdrawing, accepting and declining test requests."""

from dataclasses import replace
from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from certification.campaigns.models import Campaign
from certification.campaigns.planning import programmes_for, standard_for
from certification.selection import requesting
from certification.selection.models import OrderSheet, TestRequest
from certification.selection.views.lists import state_badge
from certification.selection.views.order_sheets import laid_out
from lims.accounts.models import Kind, Role
from lims.accounts.permissions import require
from lims.specimens.kinds import KINDS
from lims.specimens.models import Specimen, ValveType
from lims.standards import registry
from lims.standards.errors import InputError
from lims.standards.fields import Rows
from lims.web.forms import Fields, Form, declared_fields, model_fields, reason_field
from lims.web.own_units import own_statements
from lims.web.pages import Request, chosen, find, form_page, to_it


class _Lines(forms.CharField):
    widget = forms.Textarea({"rows": 3})

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(value) if isinstance(value, list) else value

    def clean(self, value: Any) -> list[str]:
        return super().clean(value).splitlines()


class _TypePicker(forms.ModelChoiceField):
    def label_from_instance(self, obj: Any) -> str:
        return f"{obj} · {obj.laboratory}"


def one_request(request: Request, pk: int) -> HttpResponse:
    asked = find(request, TestRequest, pk)
    context = {
        "asked": asked,
        "state": state_badge(asked),
        "declared": own_statements(asked.valve_type.declared_fields, asked.valve_type.declared),
        "order": laid_out(asked.order) if asked.order else None,
        "valves": Specimen.visible_to(request.user).filter(campaigns=asked.campaign)
        if asked.campaign
        else [],
        "lacking": requesting.lacking_data(asked) if asked.state == TestRequest.State.SENT else [],
        "may_edit_type": asked.valve_type.may_be_edited_by(request.user),
        "may_decline": request.user.has_role(*requesting.ANSWERERS),
    }
    return render(request, "selection/request.html", context)


def send(request: Request) -> HttpResponse:
    """For a type, for a type with an order sheet, or for an order sheet that becomes a new type."""
    require(request.user, Role.MANUFACTURER)
    sheet, valve_type = chosen(request, OrderSheet, "order_sheet"), chosen(request, ValveType, "valve_type")
    is_new_type = sheet is not None and valve_type is None
    laboratories = request.user.organisation.laboratories.all()
    initial: dict[str, Any] = {"kind": Campaign.Kind.FACTORY, "valve_type": valve_type}
    if sheet and is_new_type:
        initial |= {"model": sheet.given.get("model"), "declared": requesting.declared_by(sheet.given)}
        initial["laboratory"] = laboratories[0] if len(laboratories) == 1 else None
        first = {"laboratory": forms.ModelChoiceField(laboratories, label=_("Laboratory"))}
        subject: Fields = first | model_fields(ValveType, ["model"])
    else:
        types = ValveType.visible_to(request.user).select_related("laboratory")
        if not types:
            messages.info(request, _("Declare the valve's type first. You can then request its test."))
            return redirect("add-valve-type")
        valve_type = initial["valve_type"] = valve_type or (types[0] if len(types) == 1 else None)
        subject = {"valve_type": _TypePicker(types, label=_("Valve type"))}
    programmes = programmes_for("control") if sheet else registry.programmes()
    editions = [(name, each.standard.edition) for name, each in programmes.items()]
    if valve_type:
        initial["standard"] = standard_for(valve_type.kind)
    subject["standard"] = forms.ChoiceField(label=_("Standard"), choices=editions)
    subject["kind"] = forms.ChoiceField(label=_("Kind of test"), choices=Campaign.Kind.choices)
    form = Form(request, initial).add(subject | _serials() | model_fields(TestRequest, ["note"]))
    if is_new_type:
        note = _("The order sheet's figures are filled in. The laboratory tests against these data.")
        form.add(declared_fields("declared", KINDS["control"].valve_fields), _("Declared data"), note)
    return form_page(
        request,
        form,
        partial(requesting.send_request, request.user, order_sheet=sheet),
        title=_("Request a test"),
        intro=_("The laboratory gets a copy of order sheet %s as it is now.") % sheet if sheet else "",
        submit=_("Send the request"),
        back=sheet or "test-requests",
        then=to_it,
    )


def accept(request: Request, pk: int) -> HttpResponse:
    asked = find(request, TestRequest, pk, Role.TECHNICIAN)
    programme, kind = asked.programme, asked.valve_type.valve_kind
    brief = asked.usual_brief
    is_type_test, options = brief.is_type_test, programme.suggest_options(brief)
    simple = {
        name: field
        for name, field in programme.option_fields.items()
        if not isinstance(field, Rows) and (is_type_test or name not in programme.type_test_options)
    }
    initial = {"serials": asked.serials, "received_on": asked.laboratory.today(), "options": dict(options)}
    form = Form(request, initial)
    form.add(_serials() | model_fields(Specimen, ["received_on", "condition"]), _("Receipt"))
    for n, serial in enumerate(asked.serials):
        form.add(declared_fields(f"valve{n}", kind.sample_fields), serial)
    bodies = asked.laboratory.partners.filter(kind=Kind.BODY)
    body = forms.ModelChoiceField(bodies, label=_("Certification body"), required=is_type_test)
    form.add(
        {"body": body} | declared_fields("options", simple), _("Plan"), _("You can adjust it afterwards.")
    )

    def act(**given: Any) -> TestRequest:
        described = {serial: given.pop(f"valve{n}", {}) for n, serial in enumerate(asked.serials)}
        valves = _in_order_of(given["serials"], described)
        try:
            return requesting.accept_request(asked, request.user, valves=valves, **given)
        except InputError as error:
            # A message about the type's data names its figure, which has no field here.
            of_type = kind.valve_fields.keys() - simple.keys()
            told = [replace(p, parameter=None) if p.parameter in of_type else p for p in error.problems]
            raise InputError(*told) from None

    words = {
        "kind": asked.get_kind_display(),
        "type": asked.valve_type,
        "edition": programme.standard.edition,
    }
    return form_page(
        request,
        form,
        act,
        title=_("Accept %s") % asked,
        intro=_("%(kind)s of %(type)s to %(edition)s. Accept it once the valves have arrived.") % words,
        submit=_("Receive the valves and plan"),
        back=asked,
        then=lambda accepted: accepted.campaign,
    )


def _in_order_of(arrived: list[str], described: dict[str, dict[str, str]]) -> list[dict[str, str]]:
    """An announced valve keeps the data under its serial. Any other takes that of one that did not come."""
    serials = [serial.strip().lower() for serial in arrived if serial.strip()]
    by_serial = {serial.lower(): data for serial, data in described.items()}
    spare = (data for serial, data in by_serial.items() if serial not in serials)
    return [by_serial[serial] if serial in by_serial else next(spare, {}) for serial in serials]


def decline(request: Request, pk: int) -> HttpResponse:
    asked = find(request, TestRequest, pk, *requesting.ANSWERERS)
    return form_page(
        request,
        Form(request).add(reason_field(note=_("The manufacturer sees it."))),
        partial(requesting.decline_request, asked, request.user),
        title=_("Decline %s") % asked,
        submit=_("Decline the request"),
        back=asked,
    )


def withdraw(request: Request, pk: int) -> HttpResponse:
    asked = find(request, TestRequest, pk, Role.MANUFACTURER)
    return form_page(
        request,
        Form(request).add(reason_field(note=_("The laboratory sees it."))),
        partial(requesting.withdraw_request, asked, request.user),
        title=_("Withdraw %s") % asked,
        submit=_("Withdraw the request"),
        back=asked,
    )


def _serials() -> Fields:
    return {"serials": _Lines(label=_("Serial numbers"), help_text=_("One a line."))}
