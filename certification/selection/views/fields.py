"""The inputs of a duty and of an order sheet, for one service."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from django import forms
from django.http import Http404

from certification.selection.comparison import units_for
from lims.standards.fields import Choice, Field, Quantity
from lims.standards.sizing.duty_inputs import MEDIA, applies
from lims.web.forms import Fields, declared_fields
from lims.web.pages import Request
from lims.web.widgets import Amount


def chosen_service(request: Request, services: Choice, otherwise: str) -> tuple[str, list[Any]]:
    """The service in the address, and a tab for each."""
    service = request.GET.get("service", otherwise)
    if service not in services.options:
        raise Http404
    tabs = [(f"?service={name}", option.label, name == service) for name, option in services.options.items()]
    return service, tabs


def inputs(
    group: str,
    declared: Mapping[str, Field],
    names: Iterable[str],
    service: str,
    *,
    suffix: str = "",
    first_units: Iterable[str] = (),
) -> Fields:
    chosen = {name + suffix: declared[name + suffix] for name in names if applies(name, service)}
    if "medium" in chosen:
        chosen["medium"] = replace(MEDIA[service], required=False)
    fields = declared_fields(group, chosen)
    for name, field in chosen.items():
        made: forms.Field = fields[f"{group}.{name}"]
        if isinstance(made.widget, Amount):
            units = units_for(field)
            if getattr(field, "quantity", None) is not Quantity.NOMINAL_PRESSURE:  # PN 16 is never 16 MPa
                units.sort(key=lambda unit: unit not in first_units)
            made.widget = Amount(units)
    return fields
