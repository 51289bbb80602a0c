"""What the bench page shows while readings are entered. Nothing is stored."""

import datetime
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from django.http import JsonResponse, QueryDict
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from certification.campaigns.feeds import fed
from certification.campaigns.models import Campaign
from certification.campaigns.planned_tests import PlannedTest
from certification.campaigns.readiness import held_back
from certification.campaigns.recording import runs_of
from certification.campaigns.views.entry import planned_test
from certification.campaigns.views.grid import grid_for
from certification.campaigns.views.instruments import Objections, candidates, instrument_label
from lims.accounts.models import Role
from lims.readings.columns import accepted_columns, lacking
from lims.readings.intake import observe_grid, observe_table
from lims.readings.observed import Observed
from lims.readings.parameters.given import known_so_far
from lims.readings.reduction import reduce
from lims.specimens.models import Specimen
from lims.standards.errors import InputError, Problem
from lims.standards.text import headed
from lims.web.forms import Form, declared_fields, labelled
from lims.web.own_units import own_advice
from lims.web.pages import Request, find
from lims.web.previews import offered_in


@require_POST
def check(request: Request, pk: int, specimen_pk: int, key: str) -> JsonResponse:
    campaign = find(request, Campaign, pk, Role.TECHNICIAN)
    test, specimen = planned_test(campaign, key), find(request, Specimen, specimen_pk)
    observe = _chosen_file if "file" in request.FILES else _finished_rows
    return JsonResponse(conditions(request, test, specimen, partial(observe, test, request)))


def conditions(
    request: Request,
    test: PlannedTest,
    specimen: Specimen,
    observe: Callable[[], Observed | None],
    faults: Sequence[str] = (),
) -> dict[str, Any]:
    """What bench.js shows for the readings that `observe` gives."""
    runs = runs_of(test.campaign, specimen)
    form = Form(request).add(declared_fields("parameters", test.bench_fields))
    form.is_valid()
    typed = {name: text for name, text in form.nested_data().get("parameters", {}).items() if text}
    given = typed | test.planned_parameters | fed(test, runs).parameters

    day, observed, problems, broken = _day(request.POST, test), None, list(faults), []
    try:
        if observed := observe():
            record = reduce(test.method, observed, given, topics=test.topics, with_uncertainty=False)
            # The verdict is not shown, so nobody is tempted to leave a failing run unsaved.
            broken = [check for check in record["checks"] if check["status"] in ("invalid", "deviation")]
    except InputError as error:
        problems = [_labelled(problem, test) for problem in error.problems]
    offered = candidates(test, day, observed, given)
    shown = {
        "held_back": held_back(test.campaign, test.key, known_so_far(test.method, given), runs, day),
        "problems": problems + (_unfit(test, request.POST, observed, offered) if observed else []),
        "broken": broken,
        "has_readings": observed is not None,
        "advice": [own_advice(line) for line in test.advice(given)],
    }
    return {
        "panel": render_to_string("campaigns/conditions.html", shown),
        "instruments": {
            name: {each.pk: instrument_label(each, why) for each, why in objections.items()}
            for name, objections in offered.items()
        },
        "columns": list(observed.units) if observed else [],
    }


def _labelled(problem: Problem, test: PlannedTest) -> str:
    if field := test.bench_fields.get(problem.parameter or ""):
        return headed(field.label, problem.message)
    return str(labelled(problem, accepted_columns(test.method)).described)


def _chosen_file(test: PlannedTest, request: Request) -> Observed | None:
    """Why a file cannot be read is said by its preview."""
    offered = offered_in(request)
    with suppress(InputError):
        return observe_table(accepted_columns(test.method), offered.source, "", offered.choices)
    return None


def _finished_rows(test: PlannedTest, request: Request) -> Observed | None:
    """The others are blanked, which keeps the rows' numbers."""
    grid = grid_for(test.method)
    grid.take(request.POST)
    rows = [
        {} if lacking(grid.fields, [n for n, cell in row.items() if cell.strip()]) else row
        for row in grid.rows
    ]
    return observe_grid(test.method, grid.units, rows) if any(any(row.values()) for row in rows) else None


def _day(posted: QueryDict, test: PlannedTest) -> datetime.date:
    with suppress(ValueError):
        return datetime.date.fromisoformat(posted.get("tested_on", ""))
    return test.campaign.laboratory.today()


def _unfit(
    test: PlannedTest, posted: QueryDict, observed: Observed, offered: Mapping[str, Objections]
) -> list[str]:
    """What is wrong with the instruments that are chosen for the columns that have readings."""
    columns = accepted_columns(test.method)
    return [
        headed(columns[name].label, why)
        for name, objections in offered.items()
        for each, why in objections.items()
        if why and name in observed.units and str(each.pk) == posted.get(f"instruments.{name}")
    ]
