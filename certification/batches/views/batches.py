"""A batch's page, its tasks, and what can be fetched from it."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from certification.batches import delivering, progress
from certification.batches.faults import grouped
from certification.batches.grid import Grid, grid_of
from certification.batches.members import members_of, stages_in
from certification.batches.models import Batch, Task
from certification.batches.steps import STEPS
from certification.batches.views.cells import rendered_rows
from certification.batches.workbook import send_workbook
from certification.campaigns.models import State
from certification.campaigns.stages import STAGES
from certification.certificates.plates.views import send_engraving
from lims.accounts.models import ROLES_OF, Kind, User
from lims.standards import registry
from lims.web.downloads import download
from lims.web.forms import REJECTIONS, messages_of
from lims.web.pages import Request, button_press, find

_STAFF = ROLES_OF[Kind.LABORATORY]
_TASKS_SHOWN = 10


def batch(request: Request, pk: int) -> HttpResponse:
    found, user = find(request, Batch, pk), request.user
    context: dict[str, Any] = _progress(found, user) | {
        "edition": registry.programmes()[found.standard].standard.edition,
        "plate_sheets": [(sheet[0][1], sheet[-1][1]) for sheet in delivering.plate_sheets(found, user)],
    }
    if user.is_manufacturer:
        valves = [valve | {"stage": STAGES[valve["stage"]]} for valve in stages_in(found, user)]
        context |= {"valves": valves, "stages": Counter(valve["stage"] for valve in valves).items()}
        return render(request, "batches/stages.html", context)
    grid = grid_of(found, user)
    states, verdicts = grid.states, grid.verdicts
    context |= {
        "grid": grid,
        "rows": rendered_rows(grid),
        "exceptions": sum(row.is_exception for row in grid.valves),
        "states": [(state, states[state]) for state in State if states[state]],
        "verdicts": [
            (each, verdicts[each]) for each in ("pass", "measured", "fail", "open") if verdicts[each]
        ],
        **_offers(found, grid, user, {task.kind for task in context["running"]}),
    }
    return render(request, "batches/batch.html", context)


def batch_progress(request: Request, pk: int) -> HttpResponse:
    """Polled while the workers are busy. When they are through, the page loads again."""
    context = _progress(find(request, Batch, pk), request.user)
    if "HX-Request" in request.headers and not context["is_busy"]:
        return HttpResponseClientRefresh()
    return render(request, "batches/progress.html", context)


def task(request: Request, pk: int) -> HttpResponse:
    found = progress.counted(Task.objects.all()).get(pk=find(request, Task, pk).pk)
    context = {
        "task": found,
        "batch": found.batch,
        "faults": [] if found.is_busy else grouped(found.faults),
        "held": [] if found.is_busy else progress.held_valves(found),
    }
    return render(request, "batches/task.html", context)


def task_file(request: Request, pk: int) -> HttpResponseBase:
    return download(find(request, Task, pk).file)


def labels(request: Request, pk: int) -> HttpResponse:
    found = find(request, Batch, pk, *_STAFF)
    members = members_of(found, request.user).select_related("specimen__valve_type")
    return render(request, "batches/labels.html", {"batch": found, "members": members})


def workbook(request: Request, pk: int) -> HttpResponseBase:
    found = find(request, Batch, pk, *_STAFF)
    return _fetched(request, found, partial(send_workbook, found))


def archive(request: Request, pk: int) -> HttpResponseBase:
    found = find(request, Batch, pk)
    return _fetched(request, found, partial(delivering.send_archive, found, request.user))


def plates(request: Request, pk: int, number: int, extension: str) -> HttpResponseBase:
    found = find(request, Batch, pk)
    engrave = partial(delivering.plate_sheet, found, request.user, number, extension)
    return _fetched(request, found, lambda: send_engraving(engrave()))


@require_POST
def retry(request: Request, pk: int) -> HttpResponse:
    found = find(request, Batch, pk)
    return button_press(request, partial(progress.retry_failed, found, request.user), back=found)


def _fetched(request: Request, back: Batch, send: Callable[[], HttpResponseBase]) -> HttpResponseBase:
    try:
        return send()
    except REJECTIONS as error:
        for message in messages_of(error):
            messages.error(request, message)
        return redirect(back)


def _progress(batch: Batch, user: User) -> dict[str, Any]:
    visible = Task.visible_to(user).filter(batch=batch).select_related("by")
    tasks = list(progress.counted(visible)[:_TASKS_SHOWN])
    printing = progress.printing_of(batch, user)
    running = [task for task in tasks if task.is_busy]
    return {
        "batch": batch,
        "tasks": tasks,
        "running": running,
        "printing": printing,
        "is_busy": bool(running or printing.printing),
        "has_failed": printing.failed or any(task.stalled for task in running),
    }


def _offers(batch: Batch, grid: Grid, user: User, running: set[str]) -> dict[str, list[dict[str, Any]]]:
    """The steps that this person can take now: those that move the valves on, and the others."""
    offers: dict[str, list[dict[str, Any]]] = {"steps": [], "other_steps": []}
    states = grid.states
    for kind, step in STEPS.items():
        if kind in running:
            continue
        if user.has_role(*step.move.roles) and (ready := sum(states[each] for each in step.move.origins)):
            url = reverse(
                "batch-step", args=[batch.pk, kind], query={"seen": grid.seen} if step.judges else None
            )
            is_forward = kind.startswith(("submit", "approve")) or (
                kind == "issue" and states[State.APPROVED]
            )
            offer = {"url": url, "label": Task.Kind(kind).label, "ready": ready, "is_forward": is_forward}
            offers["steps" if is_forward or step.judges else "other_steps"].append(offer)
    return offers
