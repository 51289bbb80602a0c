"""Pages that derive from the declarations alone: methods, blank sheets and calculations."""

from django.http import Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render

from lims.readings.columns import accepted_columns
from lims.readings.parameters.given import accepted_parameters
from lims.readings.reduction import calculate
from lims.readings.units.names import units_for
from lims.standards import registry
from lims.standards.errors import InputError
from lims.standards.method import Calculation, Method
from lims.web.downloads import send_sheet
from lims.web.forms import Form, declared_fields
from lims.web.own_units import own_plot
from lims.web.pages import Request
from lims.web.plots import plot_address


def methods(request: Request) -> HttpResponse:
    context = {"methods": registry.methods(), "calculations": registry.calculations()}
    return render(request, "methods/list.html", context)


def method(request: Request, name: str) -> HttpResponse:
    if isinstance(found := registry.find(name), Calculation):
        return _calculation(request, found)
    declared = method_named(name)
    tables = {"columns": accepted_columns(declared), "parameters": accepted_parameters(declared)}
    described = {
        key: [(field, units_for(field)) for field in fields.values()] for key, fields in tables.items()
    }
    return render(request, "methods/method.html", {"method": declared, **described})


def sheet(request: Request, name: str, extension: str) -> HttpResponseBase:
    return send_sheet(method_named(name), {}, extension)


def method_named(name: str) -> Method:
    try:
        return registry.method(name)
    except KeyError:
        raise Http404 from None


def _calculation(request: Request, calculation: Calculation) -> HttpResponse:
    form = Form(request).add(declared_fields("given", accepted_parameters(calculation)))
    record = None
    if form.is_valid():
        try:
            record = calculate(calculation, form.nested_data()["given"])
        except InputError as error:
            form.reject(error)
    plots = [(plot["title"], plot_address(own_plot(plot))) for plot in record["plots"]] if record else []
    context = {"method": calculation, "form": form, "record": record, "plots": plots}
    return render(request, "methods/calculation.html", context, status=400 if form.errors else 200)
