from functools import partial
from typing import Any

from django import forms
from django.http import Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _

from lims.accounts.models import SUPPLIERS, Role
from lims.specimens import receipt
from lims.specimens.models import Specimen, SuppliedReport, ValveType
from lims.web.downloads import download
from lims.web.forms import Fields, Form, declared_fields, file_field, model_fields, reason_field, values_of
from lims.web.own_units import own_statements
from lims.web.pages import Request, chosen, find, form_page


class _TypePicker(forms.ModelChoiceField):
    def label_from_instance(self, obj: Any) -> str:
        return f"{obj.model} · {obj.manufacturer}"


def specimen(request: Request, pk: int) -> HttpResponse:
    visible = Specimen.visible_to(request.user)
    found = get_object_or_404(visible.select_related("valve_type__manufacturer", "membership__batch"), pk=pk)
    reports = found.reports.select_related("file", "replacement")
    declared = own_statements(found.valve_type.valve_kind.sample_fields, found.declared)
    context = {"specimen": found, "reports": reports, "declared": declared}
    return render(request, "specimens/specimen.html", context)


def label(request: Request, pk: int) -> HttpResponse:
    return render(request, "specimens/label.html", {"specimen": find(request, Specimen, pk)})


def receipt_form(request: Request) -> Form:
    types = ValveType.visible_to(request.user).select_related("manufacturer")
    picker = _TypePicker(types, label=_("Valve type"), empty_label=None if len(types) == 1 else "—")
    picker.help_text = "" if types else _("None yet. Add one under Valve types first.")
    picker.widget.attrs |= {
        "hx-get": request.path,
        "hx-select": "#sample",
        "hx-select-oob": "#precedent",
        "hx-target": "#sample",
        "hx-swap": "outerHTML",
    }
    initial: dict[str, Any] = {
        "received_on": request.user.organisation.today(),
        "valve_type": types[0] if len(types) == 1 else None,
    }
    if like := chosen(request, Specimen, "like"):
        initial |= values_of(like, ("valve_type", "order_reference", "accessories", "declared"))
    initial["valve_type"] = chosen(request, ValveType, "valve_type") or initial["valve_type"]
    form = Form(request, initial).add({"valve_type": picker} | model_fields(Specimen, receipt.ON_RECEIPT))
    return form.add(_sample_fields(initial["valve_type"]), _("This valve of the range"), anchor="sample")


def correct(request: Request, pk: int) -> HttpResponse:
    found = find(request, Specimen, pk, Role.TECHNICIAN)
    form = Form(request, values_of(found, receipt.EDITABLE)).add(model_fields(Specimen, receipt.ON_RECEIPT))
    form.add(_sample_fields(found.valve_type), _("This valve of the range"))
    return form_page(
        request,
        form.add(reason_field()),
        partial(receipt.correct_specimen, found, request.user),
        title=_("Correct the record of %s") % found,
        intro=_("Except for what is packed, a change voids the approvals of the valve's open campaigns."),
        submit=_("Save"),
        edits=found,
        back=found,
    )


def add_report(request: Request, pk: int, kind: str) -> HttpResponse:
    found = find(request, Specimen, pk, *SUPPLIERS)
    if kind not in SuppliedReport.Kind.values:
        raise Http404
    fields = report_fields(kind)
    replaces = chosen(request, SuppliedReport, "replaces")
    form = Form(request, values_of(replaces, fields) if replaces else None)
    form.add(
        fields | file_field(_("The report itself"), required=False) | (reason_field() if replaces else {})
    )
    return form_page(
        request,
        form,
        partial(receipt.add_report, found, request.user, kind=kind, replaces=replaces),
        title=_("%(kind)s for %(serial)s") % {"kind": SuppliedReport.Kind(kind).label, "serial": found},
        intro=_("The quality certificate prints it, marked as supplied by the customer."),
        submit=_("Save"),
        back=found,
    )


def report_fields(kind: str) -> Fields:
    needed = SuppliedReport.NEEDS[kind]
    heat = ["heat"] if kind == SuppliedReport.Kind.MATERIAL else []
    fields = model_fields(SuppliedReport, ("part", "reference", "issuer", *needed, *heat))
    for name in needed:
        fields[name].required = True
    return fields


def _sample_fields(valve_type: ValveType | None) -> Fields:
    return declared_fields("declared", valve_type.valve_kind.sample_fields) if valve_type else {}


def report_file(request: Request, pk: int) -> HttpResponseBase:
    return download(find(request, SuppliedReport, pk).file)
