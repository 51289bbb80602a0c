from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from certification.certificates.capacity.questions import asked_fields, certified_scope, equivalent_capacity
from certification.certificates.models import Document
from lims.core.refusals import Refused
from lims.standards.errors import InputError
from lims.standards.iso4126.certified_range import Scope
from lims.web.forms import Form, declared_fields
from lims.web.pages import Request, find

_USUAL = ("set_pressure", "overpressure", "medium", "t1", "back_pressure")


def calculator(request: Request, pk: int) -> HttpResponse:
    certificate, record = find(request, Document, pk), None
    try:
        scope = certified_scope(certificate)
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(certificate)
    form = calculator_form(request, scope)
    if form.is_valid():
        try:
            record = equivalent_capacity(certificate, form.nested_data()["given"])
        except InputError as error:
            form.reject(error)
    context = {"document": certificate, "scope": scope, "form": form, "record": record}
    return render(request, "capacity/calculator.html", context, status=400 if form.errors else 200)


def calculator_form(request: HttpRequest, scope: Scope) -> Form:
    asked = asked_fields()
    sizes = [(f"{each.size:g}", f"DN {each.size:g} · {each.area:.0f} mm²") for each in scope.sizes]
    size = forms.CharField(label=str(asked.pop("size").label), widget=forms.Select(choices=sizes))
    usual = declared_fields("given", {name: asked.pop(name) for name in _USUAL})
    form = Form(request, {"given": {"overpressure": f"{scope.overpressure:g} %"}})
    form.add({"given.size": size} | usual)
    return form.add(declared_fields("given", asked), _("Fluid properties and barometer"), folded=True)
