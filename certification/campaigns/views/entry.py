"""The bench page: entering a run, its repeat or its correction."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from django.http import Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.urls import reverse
from django.utils.translation import gettext as _

from certification.campaigns import moves, recording
from certification.campaigns.feeds import Fed, fed, unfed
from certification.campaigns.models import Campaign, Run, State
from certification.campaigns.planned_tests import PlannedTest, planned_tests
from certification.campaigns.precedents import usual_conditions
from certification.campaigns.progress import decisive_run, progress_of
from certification.campaigns.readiness import subject_blockers
from certification.campaigns.statements import parameters_on_a_page
from certification.campaigns.views.grid import blank_grid, briefly, grid_for, is_spare
from certification.campaigns.views.instruments import instrument_fields
from instruments.models import Instrument
from lims.accounts.models import Role
from lims.core.refusals import Refused
from lims.readings.observed import Observed
from lims.specimens.models import Specimen
from lims.standards.errors import InputError
from lims.standards.fields import Number
from lims.web.downloads import send_sheet
from lims.web.forms import Fields, Form, declared_fields, labelled, model_fields, reason_field, values_of
from lims.web.grid import Grid
from lims.web.pages import Request, chosen, find, form_page
from lims.web.previews import previewed_file

_CONDITIONS = ("tested_on", "ambient", "notes")


def record(request: Request, pk: int, specimen_pk: int, key: str) -> HttpResponse:
    campaign = find(request, Campaign, pk, Role.TECHNICIAN)
    specimen, test = find(request, Specimen, specimen_pk), planned_test(campaign, key)
    initial, reason, context = new_run(request, test, specimen)
    grid = blank_grid(test.method, test.planned_parameters, initial["units"])
    act = partial(recording.record_run, campaign, request.user, specimen, key)
    if any(isinstance(column, Number) for column in test.method.columns.values()):
        context["log_url"] = reverse("upload-log", args=[pk, specimen_pk, key])
    context["saved"] = chosen(request, Run, "saved")
    return _grid_page(request, test, specimen, act, initial, grid, reason, **context)


def new_run(
    request: Request, test: PlannedTest, specimen: Specimen
) -> tuple[dict[str, Any], Fields, dict[str, Any]]:
    """A bench page's initial values, its field for a repeat's reason, and its context."""
    campaign = test.campaign
    repeated = decisive_run(recording.runs_of(campaign, specimen, test.key))
    last = Run.visible_to(request.user).filter(method=test.method.name).last()
    initial: dict[str, Any] = usual_conditions(test, request.user) | {
        "tested_on": campaign.laboratory.today(),
        "units": last.observed["units"] if last and last.entered_by.units == request.user.units else {},
    }
    reason: Fields = {}
    if repeated:
        note = _("Say what was done to the valve. The report shows both runs.")
        reason = reason_field(_("Reason for the repeat"), required=False, note=note)
    return (
        initial,
        reason,
        {"back": campaign, "repeated": repeated, "usual_instruments": _instruments_of(last)},
    )


def correct(request: Request, pk: int) -> HttpResponse:
    run = find(request, Run, pk, Role.TECHNICIAN)
    test, observed = planned_test(run.campaign, run.test), Observed.from_record(run.observed)
    initial = {**values_of(run, (*_CONDITIONS, "parameters")), "instruments": _instruments_of(run)}
    grid = grid_for(test.method, units=observed.units, rows=observed.rows)
    reason = reason_field(_("Reason for the correction"), note=_("The old values stay on record."))
    act = partial(recording.correct_run, run, request.user)
    return _grid_page(request, test, run.specimen, act, initial, grid, reason, back=run, corrected=run)


def sheet(request: Request, pk: int, key: str, extension: str) -> HttpResponseBase:
    campaign = find(request, Campaign, pk)
    test = planned_test(campaign, key)
    return send_sheet(test.method, test.planned_parameters, extension, campaign.number)


def next_test_url(campaign: Campaign, specimen_id: int) -> str | None:
    """The first test that has no run: this valve's before any other's."""
    valves = sorted(progress_of(campaign), key=lambda valve: valve.specimen.pk != specimen_id)
    cell = next((cell for valve in valves for cell in valve.cells if cell.state == "open"), None)
    return reverse("record-run", args=[campaign.pk, cell.specimen.pk, cell.item.test]) if cell else None


def _grid_page(
    request: Request,
    test: PlannedTest,
    specimen: Specimen,
    save: Callable[[recording.Entry], Run],
    initial: Mapping[str, Any],
    grid: Grid,
    reason: Fields,
    **context: Any,
) -> HttpResponse:
    if request.method == "POST":
        grid.take(request.POST)

    def save_entry(values: Mapping[str, Any]) -> Run:
        try:
            return save(recording.Entry(units=grid.units, rows=grid.rows, **values))
        except InputError as error:
            grid.problems = () if values["file"] else error.problems
            listed = error.problems if values["file"] else briefly(error.problems)
            raise InputError(*(labelled(each, grid.fields) for each in listed)) from None

    route = [test.campaign.pk, specimen.pk, test.key]
    label, note = _("Or upload a file"), _("CSV or a workbook. The original is kept.")
    file = previewed_file(reverse("preview-run-file", args=route), label, required=False, note=note)
    context |= {"template": "campaigns/entry.html", "check_url": reverse("check-entry", args=route)}
    return bench_page(request, test, specimen, save_entry, initial, file, reason, grid=grid, **context)


def bench_page(
    request: Request,
    test: PlannedTest,
    specimen: Specimen,
    save: Callable[[Mapping[str, Any]], Run],
    initial: Mapping[str, Any],
    source: Fields,
    reason: Fields,
    usual_instruments: Mapping[str, int] | None = None,
    **context: Any,
) -> HttpResponse:
    """The conditions and the instruments, beside the fields that the readings come from."""
    campaign = test.campaign

    def act(instruments: Mapping[str, Instrument | None] | None = None, **values: Any) -> Run:
        named = {column: instrument for column, instrument in (instruments or {}).items() if instrument}
        return save(values | {"instruments": named})

    def then(run: Run) -> object:
        if "next" not in request.POST:
            return run
        following = next_test_url(campaign, specimen.pk)
        return f"{following}?saved={run.pk}" if following else campaign

    form = Form(request, initial)
    form.add(source)
    form.add(
        reason | declared_fields("parameters", test.bench_fields) | model_fields(Run, _CONDITIONS),
        _("Conditions"),
    )
    pickers = instrument_fields(test, usual_instruments)
    for spare, legend in ((False, _("Instruments")), (True, _("Instruments for other columns"))):
        own = {f"instruments.{n}": field for n, field in pickers.items() if is_spare(test.method, n) == spare}
        form.add(own, legend, folded=spare)
    given = fed(test, recording.runs_of(campaign, specimen) if test.feeds else [])
    return form_page(
        request,
        form,
        act,
        title=f"{test.title} · {specimen}",
        submit=_("Save the run"),
        then=then,
        in_place="next" in request.POST,
        test=test,
        specimen=specimen,
        planned=parameters_on_a_page(test.method, test.planned_parameters | given.parameters),
        obstacles=_obstacles(request, test, given),
        voids_approval=campaign.state != State.TESTING,
        **context,
    )


def _obstacles(request: Request, test: PlannedTest, given: Fed) -> list[str]:
    """Said before the readings are typed, and not only after."""
    try:
        moves.check(test.campaign, "change_runs", request.user)
    except Refused as refusal:
        return list(refusal.reasons)
    return (
        subject_blockers(test.campaign)
        + test.obstacles
        + ([] if given.is_pending else unfed(test, given.sources))
    )


def _instruments_of(run: Run | None) -> dict[str, int]:
    return dict(run.uses.values_list("column", "instrument")) if run else {}


def planned_test(campaign: Campaign, key: str) -> PlannedTest:
    if (test := planned_tests(campaign).get(key)) is None:
        raise Http404
    return test
