"""Uploading a log, waiting for it, and making a run from it."""

import json
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from certification.campaigns.models import Campaign, Run
from certification.campaigns.recording import Entry
from certification.campaigns.twins import runs_from
from certification.campaigns.views.entry import bench_page, new_run, planned_test
from certification.uploads import actions, samples
from certification.uploads.models import LoggerFile
from lims.accounts.models import Role
from lims.mappings.wording import options_for, setting_labels
from lims.readings.choices import Choices
from lims.readings.logs.lifts import takes_lifts
from lims.readings.logs.log import MOST_LOG_BYTES
from lims.readings.logs.steady import TOLERANCE
from lims.readings.logs.stretches import Stretch
from lims.specimens.models import Specimen
from lims.standards.errors import InputError
from lims.web.forms import Fields, Form, file_field, messages_of
from lims.web.pages import Request, find, form_page, to_it
from lims.web.previews import ChoicesField


class StretchesField(forms.CharField):
    widget = forms.HiddenInput

    def clean(self, value: Any) -> list[Stretch]:
        try:
            records = json.loads(super().clean(value) or "[]")
        except (ValueError, RecursionError):
            records = None
        if not isinstance(records, list) or len(records) > actions.MOST_STRETCHES:
            raise ValidationError(_("Mark from 1 to %s stretches of the log.") % actions.MOST_STRETCHES)
        stretches, problems = [], []
        for number, record in enumerate(records, 1):
            try:
                stretches.append(Stretch.from_record(record))
            except InputError as error:
                problems += [replace(each, row=number) for each in error.problems]
        if problems:
            raise ValidationError(messages_of(InputError(*problems)))
        return stretches


def upload(request: Request, pk: int, specimen_pk: int, key: str) -> HttpResponse:
    campaign, specimen = find(request, Campaign, pk, Role.TECHNICIAN), find(request, Specimen, specimen_pk)
    test = planned_test(campaign, key)
    note = _("LVM, TDMS or a logger's CSV, plain or packed, up to %s MB.") % (MOST_LOG_BYTES // 2**20)
    return form_page(
        request,
        Form(request).add(file_field(_("Logger file"), note=note)),
        partial(actions.upload_log, campaign, request.user, specimen, key),
        title=f"{test.title} · {specimen}",
        submit=_("Upload and plot"),
        back=reverse("record-run", args=[pk, specimen_pk, key]),
        then=to_it,
        template="uploads/upload.html",
        earlier=campaign.logger_files.filter(specimen=specimen, test=key).select_related("file", "by"),
    )


def log(request: Request, pk: int) -> HttpResponse:
    found = find(request, LoggerFile, pk, Role.TECHNICIAN)
    if samples.state_of(found) != "ready" and "stretches" not in request.POST:
        return _reading_page(request, found)
    test = planned_test(found.campaign, found.test)
    if found.summary is None:
        raise Http404
    initial, reason, context = new_run(request, test, found.specimen)

    def save(values: Mapping[str, Any]) -> Run:
        entry = Entry(**{name: value for name, value in values.items() if name != "stretches"})
        return actions.record_from_log(found, request.user, values["stretches"], entry)

    context |= {
        "template": "uploads/log.html",
        "check_url": reverse("examine-log", args=[pk]),
        "log": found,
        "is_trace": takes_lifts(test.method),
        "tolerance": TOLERANCE,
        "twins": runs_from(found.file.sha256, found.campaign.laboratory_id),
    }
    own: Fields = {"choices": ChoicesField(required=False), "stretches": StretchesField(required=False)}
    return bench_page(request, test, found.specimen, save, initial, own, reason, **context)


def reading(request: Request, pk: int) -> HttpResponse:
    return _reading_page(request, find(request, LoggerFile, pk, Role.TECHNICIAN))


def _reading_page(request: Request, found: LoggerFile) -> HttpResponse:
    """The progress of the reading, or else the choices with which to read the log again."""
    labels = setting_labels()
    fields: Fields = {
        "sheet": forms.CharField(
            label=labels["sheet"], required=False, max_length=200, help_text=_("Or a TDMS file's group.")
        ),
        "header_row": forms.IntegerField(
            label=labels["header_row"],
            required=False,
            min_value=0,
            max_value=400,
            help_text=_("0 if there is none."),
        ),
    }
    for name in ("decimal_mark", "encoding"):
        offered = [("", "—"), *options_for(name)]
        fields[name] = forms.ChoiceField(label=labels[name], required=False, choices=offered)
    return form_page(
        request,
        Form(request, found.choices).add(fields, note=_("What is left empty is worked out from the file.")),
        lambda **chosen: actions.read_again(found, request.user, Choices(**chosen)),
        title=str(found),
        submit=_("Read it again"),
        back=reverse("upload-log", args=[found.campaign_id, found.specimen_id, found.test]),
        then=to_it,
        template="uploads/reading.html",
        log=found,
        state=samples.state_of(found),
    )
