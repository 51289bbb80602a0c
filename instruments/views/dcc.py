"""One form that previews and then imports. The browser keeps the file between the two."""

import hashlib
from dataclasses import asdict
from typing import Any

from django import forms
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRedirect

from instruments.dcc import si
from instruments.dcc.document import Table
from instruments.dcc.importing import STATED, Preview, Use, import_dcc, preview_dcc
from instruments.models import Calibration, Instrument
from instruments.plots import error_plot
from instruments.views.history import calibration_tabs
from instruments.views.shown import lines, picture
from lims.accounts.models import Role
from lims.standards.text import Text, headed
from lims.web.forms import REJECTIONS, Fields, Form, file_field, model_fields
from lims.web.pages import Request, find

_VALUES_SHOWN = 2


def import_page(request: Request, pk: int) -> HttpResponse:
    instrument = find(request, Instrument, pk, Role.MANAGER)
    form, shown = _form(request), {}
    try:
        if form.is_valid():
            file = form.cleaned_data["file"]
            preview = preview_dcc(instrument, request.user, file)
            file.seek(0)
            digest = hashlib.file_digest(file, "sha256").hexdigest()
            # What was chosen for one file says nothing about another.
            is_known = request.POST.get("previewed") == digest
            importing = is_known and "import" in request.POST
            form = _assigning_form(request, preview, importing=importing)
            if not is_known:
                form.data = _suggestions(preview)
            is_valid = form.is_valid()
            shown = {
                "digest": digest,
                **_shown(instrument, preview_dcc(instrument, request.user, file, _tables(form))),
            }
            if importing and is_valid:
                url = _import(request, instrument, form).get_absolute_url()
                return HttpResponseClientRedirect(url) if "HX-Request" in request.headers else redirect(url)
    except REJECTIONS as error:
        form.reject(error)
    context = {
        "form": form,
        "title": _("Calibration of %s") % instrument,
        "tabs": calibration_tabs(request, instrument),
        "back": instrument.get_absolute_url(),
    }
    return render(request, "instruments/dcc.html", context | shown, status=400 if form.errors else 200)


def _form(request: Request) -> Form:
    note = _("An XML file in the format of the PTB. Nothing is stored until you import it.")
    return Form(request).add(file_field(_("Certificate"), note=note))


def _assigning_form(request: Request, preview: Preview, *, importing: bool) -> Form:
    stated = model_fields(Calibration, STATED)
    for field in stated.values():
        field.required = importing
    form = _form(request).add(stated)
    for number, table in enumerate(preview.document.tables, 1):
        legend = _("Table %d") % number
        form.add(_table_fields(number, table), headed(legend, table.name) if table.name else legend)
    return form


def _table_fields(number: int, table: Table) -> Fields:
    columns: list[tuple[Any, str]] = [("", "—")]
    for position, column in enumerate(table.columns, 1):
        cells = [row[0] for row in column.rows[:_VALUES_SHOWN]]
        unit = si.named(cells[0].unit)
        symbol = f" {unit[0]}" if unit and unit[1] == 1 else ""
        values = Text.join([Text.figure(f"{cell.value:g}") for cell in cells])
        columns.append((position, f"{column.name or position} ({values} …{symbol})"))
    labels = {
        "reference": _("Reference"),
        "indicated": _("Indicated"),
        "error": _("Error, for its uncertainty"),
    }
    fields: Fields = {f"{number}.use": forms.ChoiceField(label=_("Use"), choices=Use.choices)}
    for role, label in labels.items():
        fields[f"{number}.{role}"] = forms.TypedChoiceField(
            label=label, choices=columns, coerce=int, empty_value=None, required=False
        )
    return fields


def _suggestions(preview: Preview) -> QueryDict:
    values = {name: getattr(preview.document, name) for name in STATED}
    for number, assignment in enumerate(preview.assignments, 1):
        values |= {f"{number}.{name}": value for name, value in asdict(assignment).items()}
    data = QueryDict(mutable=True)
    data.update({name: str(value or "") for name, value in values.items()})
    return data


def _tables(form: Form) -> dict[str, Any]:
    return {number: chosen for number, chosen in form.nested_data().items() if number.isdecimal()}


def _import(request: Request, instrument: Instrument, form: Form) -> Calibration:
    details = {name: form.cleaned_data[name] for name in ("file", *STATED)}
    return import_dcc(instrument, request.user, tables=_tables(form), **details)


def _shown(instrument: Instrument, preview: Preview) -> dict[str, Any]:
    if preview.problems:
        return {"preview": preview}
    return {
        "preview": preview,
        "rated": instrument,
        "as_found": lines(instrument, preview.as_found),
        "as_left": lines(instrument, preview.as_left),
        "plot": picture(error_plot(instrument, preview.as_found, preview.as_left)),
    }
