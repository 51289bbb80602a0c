"""What a log's page asks for as it is worked on. It stores nothing but a mapping."""

import math
from contextlib import suppress
from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse, JsonResponse, QueryDict
from django.shortcuts import render
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRedirect

from certification.campaigns.views.entry import planned_test
from certification.campaigns.views.grid import is_spare
from certification.campaigns.views.live import conditions
from certification.uploads import actions, samples
from certification.uploads.models import LoggerFile
from certification.uploads.views.logs import StretchesField
from lims.accounts.models import Role
from lims.core.refusals import Refused
from lims.mappings.picking import Mappings
from lims.readings.choices import Choices
from lims.readings.columns import accepted_columns
from lims.readings.faults import Fault
from lims.readings.logs.examining import (
    channel_columns,
    channels_for,
    described,
    log_readings,
    logged_columns,
    proposed,
)
from lims.readings.logs.log import Log, thinned
from lims.readings.logs.steady import TOLERANCE
from lims.readings.logs.stretches import Assigned, Stretch
from lims.readings.notation.options import options_of
from lims.readings.observed import Observed
from lims.readings.preview import signature
from lims.readings.units.chosen import settled_unit
from lims.readings.units.names import units_for
from lims.standards.checks import typeset
from lims.standards.errors import InputError
from lims.standards.fields import Field, Number
from lims.standards.method import Method
from lims.web.forms import labelled
from lims.web.grid import first_unit
from lims.web.pages import Request, find
from lims.web.previews import posted_choices, setting

_MOST_PLOTTED = 8


def progress(request: Request, pk: int) -> HttpResponse:
    upload = find(request, LoggerFile, pk, Role.TECHNICIAN)
    if samples.state_of(upload) != "reading":
        return HttpResponseClientRedirect(upload.get_absolute_url())
    return render(request, "uploads/progress.html", {"log": upload})


def series(request: Request, pk: int) -> JsonResponse:
    _upload, log = _opened(request, pk)
    wanted = request.GET.getlist("channel")
    channels = [each for at, each in enumerate(log.channels) if str(at) in wanted] or log.channels
    start, end = _number(request.GET, "start", 0), _number(request.GET, "end", math.inf)
    return JsonResponse(
        {"series": thinned(replace(log, channels=channels[:_MOST_PLOTTED]), 1200, start, end)}
    )


@require_POST
def channels(request: Request, pk: int) -> JsonResponse:
    """The panel in which channels are assigned, and the stretches that they would be proposed."""
    upload, log = _opened(request, pk)
    method, headers = planned_test(upload.campaign, upload.test).method, [c.header for c in log.channels]
    columns = channel_columns(method)
    mappings = Mappings(request, {*columns, *accepted_columns(method)}, lambda encoding: {signature(headers)})
    choices = actions.with_parsing(upload, mappings.applied(posted_choices(request)))
    assigned, stretches, problems = {}, [], []
    try:
        assigned = channels_for(method, log, choices)
        tolerance, shortest = (
            _number(request.POST, "tolerance", TOLERANCE),
            _number(request.POST, "shortest", 0),
        )
        stretches = proposed(method, log, choices, tolerance=tolerance, shortest=shortest)
    except InputError as error:
        problems = [str(labelled(each, columns).described) for each in error.problems]
    shown = [_channel(columns, headers, at, assigned, choices) for at in range(len(headers))]
    lacks_datum = any(each.get("column") in ("p1", "p2") and each["is_asked"] for each in shown)
    context = {
        "channels": shown,
        "fields": columns,
        "problems": problems,
        "settings": [setting("datum", choices, is_asked=lacks_datum)] if lacks_datum or choices.datum else [],
        "mappings": mappings.shown(headers, choices),
    }
    return JsonResponse(
        {
            "panel": render_to_string("uploads/channels.html", context),
            "choices": choices.as_record(),
            "plotted": sorted(each.channel for each in assigned.values()),
            "proposed": [each.as_record() for each in stretches[: actions.MOST_STRETCHES]],
            "columns": _table_columns(method, assigned, choices),
        }
    )


@require_POST
def examine(request: Request, pk: int) -> JsonResponse:
    """The figures of each stretch, with the bench page's conditions and instruments."""
    upload, log = _opened(request, pk)
    test, choices = planned_test(upload.campaign, upload.test), posted_choices(request)
    stretches: list[Stretch] = []
    observed: Observed | None = None
    faults = []
    try:
        stretches = StretchesField(required=False).clean(request.POST.get("stretches"))
    except ValidationError as error:
        faults = error.messages

    def observe() -> Observed | None:
        nonlocal observed
        observed = log_readings(test.method, log, stretches, choices) if stretches else None
        return observed

    shown = conditions(request, test, upload.specimen, observe, faults)
    rows = observed.rows if observed else []
    return JsonResponse(shown | {"stretches": described(test.method, log, stretches, choices), "rows": rows})


def _opened(request: Request, pk: int) -> tuple[LoggerFile, Log]:
    upload = find(request, LoggerFile, pk, Role.TECHNICIAN)
    try:
        # The page is headed by the file's name, so its messages need none.
        return upload, replace(samples.log_of(upload), file="")
    except Refused:
        raise Http404 from None


def _number(sent: QueryDict, name: str, default: float) -> float:
    with suppress(ValueError):
        if 0 <= (number := float(sent.get(name, "").replace(",", "."))) < math.inf:
            return number
    return default


def _unit(column: Field, assigned: Assigned, choices: Choices) -> str | None:
    """None while it is not settled."""
    with suppress(Fault):
        return settled_unit(column, assigned.unit, choices).spelling if isinstance(column, Number) else ""
    return None


def _channel(
    columns: dict[str, Field], headers: list[str], at: int, assigned: dict[str, Assigned], choices: Choices
) -> dict[str, Any]:
    name = next((name for name, each in assigned.items() if each.channel == at), "")
    key = headers[at] if headers[at] and headers.count(headers[at]) == 1 else f"#{at + 1}"
    if not name:
        return {"key": key}
    unit = _unit(columns[name], assigned[name], choices)
    return {
        "key": key,
        "column": name,
        "units": units_for(columns[name]),
        "unit": unit or assigned[name].unit,
        "chosen_unit": choices.units.get(name, ""),
        "is_asked": unit is None,
    }


def _table_columns(method: Method, assigned: dict[str, Assigned], choices: Choices) -> list[dict[str, Any]]:
    """Those of the table of stretches: filled from the log, or else typed."""
    logged, sources = logged_columns(method, assigned), channel_columns(method)
    found = []
    for name, column in accepted_columns(method).items():
        source = name if name in sources else "pressure"
        unit = _unit(sources[source], assigned[source], choices) if source in assigned else first_unit(column)
        if name in logged:
            found.append(
                {"name": name, "label": str(column.label), "unit": typeset(unit or ""), "is_logged": True}
            )
        elif not is_spare(method, name) and not (name == "dp" and "p2" in logged):
            found.append(
                {
                    "name": name,
                    "label": str(column.label),
                    "unit": choices.units.get(name) or first_unit(column),
                    "units": [[each, typeset(each)] for each in units_for(column)],
                    "options": [[key, str(option.label)] for key, option in options_of(column).items()],
                }
            )
    return found
