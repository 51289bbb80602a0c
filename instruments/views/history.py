"""Calibrations and events: showing, entering, correcting and voiding them."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from instruments import actions
from instruments.fitness import latest_calibration
from instruments.models import Calibration, Event, Instrument
from instruments.models.history import points_from
from instruments.plots import error_plot
from instruments.points import PointTable
from instruments.views.shown import lines, picture
from lims.accounts.models import Role
from lims.standards.text import Text
from lims.web.downloads import download
from lims.web.forms import Form, declared_fields, file_field, model_fields, reason_field, values_of
from lims.web.pages import Request, find, form_page, to_it

Entry = Calibration | Event
Model = type[Calibration] | type[Event]


def entry(request: Request, pk: int, model: Model) -> HttpResponse:
    found: Any = find(request, model, pk)
    as_left = points_from(getattr(found, "as_left", []))
    context = {
        "entry": found,
        "is_calibration": model is Calibration,
        "route": "calibration" if model is Calibration else "instrument-event",
        "as_found": lines(found, found.found_points),
        "as_left": lines(found, as_left),
        "plot": picture(error_plot(found, found.found_points, as_left)),
    }
    return render(request, "instruments/entry.html", context)


def entry_file(request: Request, pk: int, model: Model) -> HttpResponseBase:
    found: Any = find(request, model, pk)
    return download(found.file)


def add_calibration(request: Request, pk: int) -> HttpResponse:
    return _calibration_form(request, find(request, Instrument, pk, Role.MANAGER), None)


def correct_calibration(request: Request, pk: int) -> HttpResponse:
    found = find(request, Calibration, pk, Role.MANAGER)
    return _calibration_form(request, found.instrument, found)


def add_event(request: Request, pk: int, kind: str) -> HttpResponse:
    if kind not in Event.Kind.values:
        raise Http404
    return _event_form(request, find(request, Instrument, pk, *actions.roles_for(kind)), kind, None)


def correct_event(request: Request, pk: int) -> HttpResponse:
    found = find(request, Event, pk, Role.MANAGER)
    return _event_form(request, found.instrument, found.kind, found)


def void(request: Request, pk: int, model: Model) -> HttpResponse:
    found: Any = find(request, model, pk, Role.MANAGER)
    act: Any = actions.void_calibration if model is Calibration else actions.void_event
    held = _("Campaigns that rest on it are held until their runs are corrected or repeated.")
    return form_page(
        request,
        Form(request).add(reason_field()),
        partial(act, found, request.user),
        title=_("Void: %s") % found,
        intro=held if model is Calibration else _("It stays in the history, and counts for nothing."),
        warning=_("Its finding of out of tolerance falls with it.") if hasattr(found, "finding") else "",
        submit=_("Void it"),
        back=found.instrument,
    )


def calibration_tabs(request: Request, instrument: Instrument) -> list[tuple[str, str, bool]]:
    labels = {"add-calibration": _("Type, paste or load"), "import-dcc": _("Digital certificate (DCC)")}
    addresses = {reverse(route, args=[instrument.pk]): label for route, label in labels.items()}
    return [(address, label, address == request.path) for address, label in addresses.items()]


def _calibration_form(request: Request, instrument: Instrument, old: Calibration | None) -> HttpResponse:
    last = latest_calibration(instrument)
    form = Form(request, values_of(old, actions.CERTIFIED) if old else {"provider": last and last.provider})
    form.add(model_fields(Calibration, actions.CERTIFIED) | file_field(_("Certificate"), required=False))
    tables = {"as_found": _("Points as found"), "as_left": _("Points as left, if it was adjusted")}
    return _entry_page(
        request,
        form,
        actions.add_calibration,
        instrument,
        old,
        tables,
        title=_("Calibration of %s") % instrument,
        tabs=None if old else calibration_tabs(request, instrument),
        warning=old and _("Campaigns that rest on the old entry are held until their runs are corrected."),
    )


def _event_form(request: Request, instrument: Instrument, kind: str, old: Event | None) -> HttpResponse:
    initial: dict[str, Any] = (
        values_of(old, ["day", "note"]) if old else {"day": instrument.laboratory.today()}
    )
    if old and (old.passed is False or not old.as_found):
        initial["passed"] = old.passed
    fields = model_fields(Event, ["day", "note"])
    if kind == Event.Kind.CHECK:
        failed = pgettext("of a check", "Failed")
        outcomes = [("", _("As the points show")), (True, _("Passed")), (False, failed)]
        outcome = forms.NullBooleanField(label=_("Outcome"), widget=forms.Select(choices=outcomes))
        fields = {"day": fields["day"], "passed": outcome, "note": fields["note"]}
        fields["passed"].required = False
    else:
        fields["note"].label, fields["note"].required = _("What happened"), True
    intros = {
        "check": _("A failed check makes every run since the last good check or calibration suspect."),
        "repair": _("After a repair the instrument cannot be used until it is calibrated."),
        "withdrawal": _("It cannot be used from this day until it is returned to service."),
        "return": _("It can be used again from this day, if its calibration stands."),
        "out-of-tolerance": _("Every run since the last good check or calibration becomes suspect."),
    }
    has_points = kind in (Event.Kind.CHECK, Event.Kind.OUT_OF_TOLERANCE)
    return _entry_page(
        request,
        Form(request, initial).add(fields | file_field(_("Record"), required=False)),
        partial(actions.add_event, kind=kind),
        instrument,
        old,
        {"as_found": _("Points")} if has_points else {},
        title=f"{Event.Kind(kind).label} · {instrument}",
        intro=intros[kind],
    )


def _entry_page(
    request: Request,
    form: Form,
    action: Callable[..., Entry],
    instrument: Instrument,
    old: Entry | None,
    labels: Mapping[str, str],
    **context: Any,
) -> HttpResponse:
    rated = old or instrument
    tables = {name: PointTable(name, instrument.measures, rated) for name in labels}
    for name, table in tables.items():
        fields = declared_fields("points", {name: table.rows})
        fields[f"points.{name}"].label = labels[name]
        form.initial[f"points.{name}"] = table.text(points_from(getattr(old, name, [])))
        note = _("Range %(range)s, tolerance %(accuracy)s.") if rated.accuracy else _("Range %(range)s.")
        form.add(
            fields,
            note=note
            % {"range": Text.specification(rated.range), "accuracy": Text.specification(rated.accuracy)}
            if name == "as_found"
            else "",
        )
    if old:
        form.add(reason_field(_("Reason for the correction")))

    def act(points: Mapping[str, str] | None = None, **details: Any) -> Entry:
        read = {name: tables[name].read(text) for name, text in (points or {}).items()}
        try:
            return action(instrument, request.user, replaces=old, **read, **details)
        except ValidationError as error:
            placed = {f"points.{n}" if n in tables else n: said for n, said in error.message_dict.items()}
            raise ValidationError(placed) from None

    submit = _("Save the correction") if old else _("Add")
    return form_page(request, form, act, submit=submit, back=old or instrument, then=to_it, **context)
