from dataclasses import replace
from functools import partial
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from instruments import actions
from instruments.due import due_on
from instruments.fitness import gauge_of
from instruments.models import STANDING, Event, Instrument, OutOfTolerance
from instruments.models.history import history_seen_by, points_from
from instruments.models.instrument import SPECIFICATION, Specified
from instruments.plots import LATEST, drift_plot, error_plot
from instruments.views.shown import picture
from lims.accounts.models import STAFF, Role
from lims.accounts.permissions import require
from lims.readings.faults import Fault
from lims.readings.notation.numbers import Convention, amount_of
from lims.standards.limits import trimmed
from lims.web.forms import Form, model_fields, values_of
from lims.web.pages import Request, chosen, find, form_page, to_it

_ALIKE = ("name", "measures", "maker", "model", "location", *SPECIFICATION)


def instrument(request: Request, pk: int) -> HttpResponse:
    found = find(request, Instrument, pk)
    due = due_on(found, found.laboratory.today())
    entries = history_seen_by(request.user, found)
    unfitting = Event.Kind.WITHDRAWAL if due.withdrawn else Event.Kind.RETURN
    kinds = [kind for kind in Event.Kind if request.user.has_role(*actions.roles_for(kind))]
    gauge, errors = found.rated, None
    if latest := due.calibration:
        gauge = gauge_of(found, latest)
        errors = error_plot(latest, latest.found_points, points_from(latest.as_left))
        errors = errors and replace(errors, title=LATEST)
    context = {
        "instrument": found,
        "due": due,
        "respecified": due.calibration and due.calibration.specification != found.specification,
        "entries": entries[::-1],
        "kinds": [kind for kind in kinds if kind != unfitting],
        "findings": OutOfTolerance.visible_to(request.user).filter(STANDING, instrument=found),
        "resolution": _amount(found.resolution, found),
        "drift": _amount(gauge.drift, latest or found),
        "plots": [picture(plot) for plot in (errors, drift_plot(found, entries)) if plot],
    }
    return render(request, "instruments/instrument.html", context)


def label(request: Request, pk: int) -> HttpResponse:
    found = find(request, Instrument, pk, *STAFF)
    due = due_on(found, found.laboratory.today())
    return render(request, "instruments/label.html", {"instrument": found, "due": due})


def add_instrument(request: Request) -> HttpResponse:
    require(request.user, Role.MANAGER)
    act = partial(actions.add_instrument, request.user)
    like = chosen(request, Instrument, "like")
    form = _described(Form(request, values_of(like, _ALIKE) if like else None))
    return form_page(
        request, form, act, title=_("Add an instrument"), submit=_("Add"), back="instruments", then=to_it
    )


def change_instrument(request: Request, pk: int) -> HttpResponse:
    found = find(request, Instrument, pk, Role.MANAGER)
    form = _described(Form(request, values_of(found, actions.EDITABLE)))
    note = _("To take it out of use for a while, enter a withdrawal in its history instead.")
    form.add(model_fields(Instrument, ["retired_on"]), _("Retirement"), note)
    act = partial(actions.change_instrument, found, request.user)
    return form_page(
        request, form, act, title=_("Edit %s") % found, submit=_("Save"), back=found, edits=found
    )


def _amount(figure: float, rated: Specified) -> str:
    return f"{trimmed(figure, 3)} {rated.difference_unit}" if figure else ""


def _described(form: Form) -> Form:
    form.add(model_fields(Instrument, actions.IDENTITY), _("Identity"))
    fields = model_fields(Instrument, SPECIFICATION)
    for name, field in fields.items():
        if isinstance(field, forms.FloatField):
            has_default = field.initial is not None
            fields[name] = _Figure(label=field.label, help_text=field.help_text, required=not has_default)
    fields["unit"].help_text = _("A pressure is gauge unless you write it as kPa abs.")
    note = _("The accuracy is the sum of the three errors, and is the tolerance of calibrations and checks.")
    return form.add(fields, _("Range and accuracy"), note)


class _Figure(forms.FloatField):
    """Typed as text: a browser's number input may drop a decimal comma, and send 0,25 as 25."""

    widget = forms.TextInput

    def prepare_value(self, value: Any) -> Any:
        return repr(value).removesuffix(".0") if isinstance(value, float) else value

    def to_python(self, value: Any) -> Any:
        if not (value or "").strip():
            return None if self.required else 0.0
        amount = amount_of(value)
        if amount is None or amount.unit:
            raise ValidationError(self.error_messages["invalid"])
        try:
            return float(Convention().read(amount))
        except Fault as fault:
            raise ValidationError(str(fault.message)) from None
