from functools import partial

from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _

from instruments import actions
from instruments.fitness import HISTORY, fitness
from instruments.models import Calibration, Instrument
from lims.accounts.models import STAFF, Role
from lims.accounts.permissions import require
from lims.web.downloads import download
from lims.web.forms import Form, file_field, model_fields, reason_field, values_of
from lims.web.pages import Request, find, form_page, listing, to_it


def instrument_list(request: Request) -> HttpResponse:
    require(request.user, *STAFF)
    instruments = Instrument.visible_to(request.user).prefetch_related(*HISTORY)
    context = listing(request, instruments, ("tag", "name", "serial", "location"))
    today = request.user.organisation.today()
    context["rows"] = [(each, fitness(each, today)) for each in context["page"]]
    return render(request, "instruments/list.html", context)


def instrument(request: Request, pk: int) -> HttpResponse:
    found = find(request, Instrument, pk)
    context = {
        "instrument": found,
        "fitness": fitness(found, found.laboratory.today()),
        "calibrations": Calibration.visible_to(request.user)
        .filter(instrument=found)
        .select_related("voiding", "file"),
    }
    return render(request, "instruments/instrument.html", context)


def add_instrument(request: Request) -> HttpResponse:
    require(request.user, Role.MANAGER)
    act = partial(actions.add_instrument, request.user)
    form = _described(Form(request))
    return form_page(
        request, form, act, title=_("Add an instrument"), submit=_("Add"), back="instruments", then=to_it
    )


def change_instrument(request: Request, pk: int) -> HttpResponse:
    found = find(request, Instrument, pk, Role.MANAGER)
    form = _described(Form(request, values_of(found, actions.EDITABLE)))
    form.add(model_fields(Instrument, ["retired_on"]), _("Service"))
    act = partial(actions.change_instrument, found, request.user)
    return form_page(request, form, act, title=_("Edit %s") % found, submit=_("Save"), back=found)


def add_calibration(request: Request, pk: int) -> HttpResponse:
    found = find(request, Instrument, pk, Role.MANAGER)
    last = found.calibrations.first()
    form = Form(request, {"provider": last and last.provider})
    form.add(model_fields(Calibration, actions.CERTIFIED) | file_field(_("Certificate"), required=False))
    act = partial(actions.add_calibration, found, request.user)
    return form_page(request, form, act, title=_("Calibration of %s") % found, submit=_("Add"), back=found)


def void_calibration(request: Request, pk: int) -> HttpResponse:
    found = find(request, Calibration, pk, Role.MANAGER)
    return form_page(
        request,
        Form(request).add(reason_field()),
        partial(actions.void_calibration, found, request.user),
        title=_("Void calibration %s") % found,
        intro=_("Campaigns that rest on it are held until their runs are corrected or repeated."),
        submit=_("Void it"),
        back=found.instrument,
    )


def calibration_file(request: Request, pk: int) -> HttpResponseBase:
    return download(find(request, Calibration, pk).file)


def _described(form: Form) -> Form:
    form.add(model_fields(Instrument, actions.IDENTITY), _("Identity"))
    note = _("The accuracy is the sum of the three errors.")
    return form.add(model_fields(Instrument, actions.SPECIFICATION), _("Range and accuracy"), note)
