"""A run's page, its files and the small actions on it."""

from functools import partial
from typing import Any

from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_POST

from certification.campaigns import moves, recording
from certification.campaigns.models import Attachment, Result, Run, State
from certification.campaigns.progress import decisive_run
from certification.campaigns.statements import observed_table, parameters_on_a_page
from certification.campaigns.views.entry import next_test_url
from lims.accounts.models import Role
from lims.jobs.queue import retry_job
from lims.readings.columns import accepted_columns
from lims.standards import registry
from lims.web.downloads import download
from lims.web.forms import Fields, Form, file_field, model_fields, reason_field
from lims.web.own_units import plot_query
from lims.web.pages import Request, button_press, find, form_page
from lims.web.plots import send_plot


def run(request: Request, pk: int) -> HttpResponse:
    asked = find(request, Run, pk)
    campaign = asked.campaign
    attempts = recording.runs_of(campaign, asked.specimen, asked.test)
    found = attempts[attempts.index(asked)]  # the copy whose details are fetched
    result = found.result
    plots = enumerate(result.record["plots"]) if result else ()
    may_change = moves.is_open_to(campaign, "change_runs", request.user)
    method = registry.method(found.method)
    columns = accepted_columns(method)
    uses = found.uses.select_related("calibration__voiding")
    context = {
        "run": found,
        "campaign": campaign,
        "record": result and result.record,
        "plots": [
            (plot["title"], reverse("plot", args=[result and result.pk, n], query=plot_query()))
            for n, plot in plots
        ],
        "observed": observed_table(found),
        "parameters": parameters_on_a_page(method, found.reduction.parameters),
        "sources": Run.objects.filter(
            pk__in=[each["run"] for each in found.reduction.sources.values() if each]
        ),
        "uses": [(columns[use.column].label, use) for use in uses],
        "traced": {use.calibration_id: use for use in uses}.values(),
        "attachments": found.attachments.select_related("file"),
        "corrections": recording.corrections(found),
        "others": [other for other in attempts if other != found],
        "decisive": decisive_run(attempts),
        "may_change": may_change and found.is_live,
        "next_test": may_change and next_test_url(campaign, found.specimen_id),
    }
    return render(request, "campaigns/run.html", context)


@cache_control(private=True, max_age=3600)
def plot(request: Request, pk: int, position: int) -> HttpResponse:
    return send_plot(find(request, Result, pk).record["plots"], position)


def original(request: Request, pk: int) -> HttpResponseBase:
    return download(find(request, Run, pk).original)


def attachment_file(request: Request, pk: int) -> HttpResponseBase:
    return download(find(request, Attachment, pk).file)


def void(request: Request, pk: int) -> HttpResponse:
    fields = reason_field(note=_("The run feeds no result, but stays on record and on the report."))
    return _run_form(request, pk, fields, recording.void_run, _("Void run %s"))


def justify(request: Request, pk: int) -> HttpResponse:
    fields = reason_field(note=_("The report prints it beside the deviation."))
    return _run_form(request, pk, fields, recording.justify_deviation, _("Explain the deviation in %s"))


def attach(request: Request, pk: int) -> HttpResponse:
    fields = file_field(note=_("The report prints photographs and lists other files."))
    fields |= model_fields(Attachment, ["caption"])
    return _run_form(request, pk, fields, recording.attach_file, _("Attach a file to %s"))


@require_POST
def retry(request: Request, pk: int) -> HttpResponse:
    found = find(request, Run, pk)
    return button_press(request, partial(retry_job, found.reduction.job, request.user), back=found)


def _run_form(request: Request, pk: int, fields: Fields, action: Any, title: str) -> HttpResponse:
    found = find(request, Run, pk, Role.TECHNICIAN)
    is_judged = found.campaign.state != State.TESTING
    return form_page(
        request,
        Form(request).add(fields),
        partial(action, found, request.user),
        title=title % found,
        warning=_("This voids the review and approval of the results.") if is_judged else "",
        submit=_("Save"),
        back=found,
    )
