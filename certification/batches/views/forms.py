"""The forms that start a batch's tasks."""

from functools import partial
from typing import Any

from django import forms
from django.http import Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.urls import reverse
from django.utils.translation import gettext as _

from certification.approvals.signatures import MEANINGS, sign
from certification.approvals.views import password_field
from certification.batches.importing import Changed
from certification.batches.members import members_of
from certification.batches.models import Batch, Task
from certification.batches.registering import SHARED_ON_RECEIPT, register_batch
from certification.batches.stepping import items_of, take_step
from certification.batches.steps import STEPS
from certification.batches.supplying import supply_report
from certification.batches.uploading import upload_workbook
from certification.batches.views.lists import TYPES_TO_CHOOSE
from certification.batches.workbook import shared_tests
from certification.campaigns.models import Procedure, Run
from certification.campaigns.planning import programmes_for
from certification.campaigns.views.instruments import instrument_fields
from certification.campaigns.views.plans import suggested_options, with_plan
from certification.certificates.issuing import issue_warnings
from lims.accounts.models import SUPPLIERS, Role
from lims.accounts.permissions import require
from lims.readings.choices import Choices
from lims.specimens.models import Specimen, SuppliedReport, ValveType
from lims.specimens.views.specimens import report_fields
from lims.standards.fields import Rows
from lims.web.forms import Fields, Form, declared_fields, file_field, model_fields, reason_field
from lims.web.lists import list_page
from lims.web.pages import Request, chosen, find, form_page, to_it
from lims.web.previews import previewed_file


def register(request: Request) -> HttpResponseBase:
    require(request.user, Role.TECHNICIAN)
    if (valve_type := chosen(request, ValveType, "valve_type")) is None:
        return list_page(request, TYPES_TO_CHOOSE, ValveType.visible_to(request.user), "batches/types.html")
    programmes, today = programmes_for(valve_type.kind), request.user.organisation.today()
    standard = request.GET.get("standard") or next(iter(programmes), "")
    if (programme := programmes.get(standard)) is None:
        raise Http404
    suggested = suggested_options(programme, Specimen(valve_type=valve_type, received_on=today))
    own = valve_type.valve_kind.sample_fields
    note = _("CSV or a workbook, with a column headed “Serial number”.")
    if own:
        note += " " + _("Further columns: %s.") % ", ".join(str(field.label) for field in own.values())
    form = Form(request, {"received_on": today, "options": suggested})
    form.add(
        _serials(_("Serial numbers"), _("Ranges and single serials, such as A-001..A-500, B-7."))
        | previewed_file(
            reverse("preview-serials", args=[valve_type.pk]),
            _("Or a sheet of them"),
            required=False,
            note=note,
        )
        | model_fields(Specimen, SHARED_ON_RECEIPT)
    )
    alike = declared_fields("declared", own)
    for field in alike.values():
        field.required = False
    form.add(alike, _("For every valve, unless the sheet says otherwise"))
    options = {
        name: field
        for name, field in programme.option_fields.items()
        if name not in programme.type_test_options and not isinstance(field, Rows)
    }
    tabs = [
        (f"?valve_type={valve_type.pk}&standard={name}", each.standard.edition, name == standard)
        for name, each in programmes.items()
    ]
    return form_page(
        request,
        with_plan(form, request, programme, {}, options),
        partial(register_batch, request.user, valve_type=valve_type, standard=standard),
        title=_("Register a batch of %s") % valve_type,
        tabs=tabs if len(tabs) > 1 else [],
        intro=_("Each valve is received, and gets a factory test to %s.") % programme.standard.edition,
        submit=_("Register"),
        back="batches",
        then=to_it,
    )


def upload(request: Request, pk: int) -> HttpResponse:
    batch = find(request, Batch, pk, Role.TECHNICIAN)
    tests, last = shared_tests(batch), batch.tasks.filter(kind=Task.Kind.UPLOAD).first()
    initial: dict[str, Any] = {}
    for number, key in enumerate(tests):
        before = last.given["tests"].get(key, {}) if last else {}
        initial[f"test{number}"] = {"tested_on": batch.laboratory.today(), **before.get("instruments", {})}
        if last and last.state == Task.State.REFUSED:  # this is the same day's work, put right
            initial[f"test{number}"] |= {name: before[name] for name in ("tested_on", "ambient") if before}
    url = reverse("preview-workbook", args=[batch.pk])
    form = Form(request, initial).add(previewed_file(url, _("The workbook"), note=_("The original is kept.")))
    for number, shared in enumerate(tests.values()):
        fields = model_fields(Run, ("tested_on", "ambient")) | instrument_fields(shared.example)
        form.add({f"test{number}.{name}": each for name, each in fields.items()}, str(shared.example.title))
    meanings = [("", _("Faults")), *Changed.choices]
    changed = forms.ChoiceField(label=_("Take them as"), choices=meanings, required=False)
    note = _("A correction keeps its run's day and instruments. The old values stay on record.")
    legend = _("Readings that differ from a valve's run")
    form.add({"changed": changed} | reason_field(required=False), legend, note, folded=True)

    def act(file: Any, choices: Choices, changed: str, reason: str, **given: dict[str, Any]) -> Task:
        conditions = {key: _conditions(**given[f"test{number}"]) for number, key in enumerate(tests)}
        return upload_workbook(batch, request.user, file, conditions, changed, reason, choices)

    return form_page(
        request,
        form,
        act,
        title=_("Upload the workbook of %s") % batch,
        intro=_("The days and instruments hold for the readings that are new. The others are left alone."),
        submit=_("Upload"),
        back=batch,
        then=to_it,
    )


def report(request: Request, pk: int, kind: str) -> HttpResponse:
    batch = find(request, Batch, pk, *SUPPLIERS)
    if kind not in SuppliedReport.Kind.values:
        raise Http404
    form = Form(request).add(
        report_fields(kind) | file_field(_("The report itself"), required=False) | _only()
    )
    return form_page(
        request,
        form,
        partial(supply_report, batch, request.user, kind=kind),
        title=_("%(kind)s for %(batch)s") % {"kind": SuppliedReport.Kind(kind).label, "batch": batch},
        intro=_("Each valve's quality certificate prints it, marked as supplied by the customer."),
        submit=_("Save"),
        back=batch,
        then=to_it,
    )


def step(request: Request, pk: int, kind: str) -> HttpResponse:
    if kind not in STEPS:
        raise Http404
    taken, user = STEPS[kind], request.user
    batch = find(request, Batch, pk, *taken.move.roles)
    fields: Fields = {}
    if "item" in taken.takes:
        choices = [(key, str(item)) for key, item in items_of(batch).items()]
        fields["item"] = forms.ChoiceField(label=_("Item"), choices=[("", "—"), *choices])
    if "procedure" in taken.takes:
        in_use = Procedure.visible_to(user).filter(retired=False)
        fields["procedure"] = forms.ModelChoiceField(in_use, label=_("Procedure"), empty_label="—")
    if "reason" in taken.takes:
        fields |= reason_field() if taken.needs_reason else reason_field(_("Comment"), required=False)
    fields |= _only()
    if taken.approves:
        fields |= password_field(user, MEANINGS[taken.approves])
    if taken.judges:
        fields["seen"] = forms.CharField(widget=forms.HiddenInput, required=False)

    def act(password: str = "", **given: Any) -> Task:
        return take_step(batch, sign(user, password) if taken.approves else user, kind, **given)

    waiting = members_of(batch, user).filter(campaign__state__in=taken.move.origins).count()
    warnings = issue_warnings(batch.laboratory) if kind == Task.Kind.ISSUE else []
    if taken.move_name.startswith("change"):
        warnings.append(_("This voids the submissions and approvals of each valve that it changes."))
    return form_page(
        request,
        Form(request, {"seen": request.GET.get("seen", "")}).add(fields),
        act,
        title=f"{Task.Kind(kind).label} · {batch}",
        intro=_(
            "Valves at this step: %(waiting)d of %(all)d. Any that is not ready is listed with the reason."
        )
        % {"waiting": waiting, "all": batch.valve_count},
        warning=" ".join(warnings),
        submit=str(Task.Kind(kind).label),
        back=batch,
        then=to_it,
    )


def _conditions(tested_on: Any, ambient: str, **instruments: Any) -> dict[str, Any]:
    return {"tested_on": tested_on, "ambient": ambient, "instruments": instruments}


def _serials(label: str, note: str) -> Fields:
    widget = forms.Textarea({"rows": 2})
    return {"serials": forms.CharField(label=label, help_text=note, required=False, widget=widget)}


def _only() -> Fields:
    return _serials(_("Only these valves"), _("Serials and ranges, such as A-001..A-120. Empty for all."))
