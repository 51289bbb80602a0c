"""From a relief flow to the certified safety valves that carry it."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from certification.selection.matching import relief_matches
from lims.readings.parameters.given import accepted_parameters
from lims.standards.errors import InputError
from lims.standards.sizing.relief import DECLARATION
from lims.web.forms import Form, declared_fields
from lims.web.pages import Request

_MAIN = ("medium", "w", "set_pressure", "overpressure", "t1", "back_pressure")


def relief(request: Request) -> HttpResponse:
    fields = accepted_parameters(DECLARATION)
    form = Form(request).add(declared_fields("duty", {name: fields.pop(name) for name in _MAIN}))
    form.add(declared_fields("duty", fields), _("Properties of the fluid"), folded=True)
    context: dict[str, Any] = {"form": form, "title": _("Size a safety valve"), "submit": _("Find sizes")}
    if form.is_valid():
        try:
            context["record"], found = relief_matches(form.nested_data()["duty"], request.user)
        except InputError as error:
            form.reject(error)
        else:
            context["carrying"] = [each for each in found if each.candidate.obstacle is None]
            context["others"] = [each for each in found if each.candidate.obstacle]
    return render(request, "selection/relief.html", context, status=400 if form.errors else 200)
