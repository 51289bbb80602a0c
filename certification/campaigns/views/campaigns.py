"""Reading campaigns."""

from typing import Any

from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.safestring import SafeString
from django.views.decorators.cache import cache_control

from certification.campaigns import moves
from certification.campaigns.chart import charted
from certification.campaigns.combined import combined_results
from certification.campaigns.equipment import section_result
from certification.campaigns.exports import combined_named, send_combined
from certification.campaigns.models import Campaign
from certification.campaigns.planned_tests import agreeable_fields
from certification.campaigns.procedures import criteria_by_method
from certification.campaigns.progress import failures_elsewhere, progress_of
from lims.core.digests import digest
from lims.core.remembering import only_reading, recalled
from lims.web.keeping import kept
from lims.web.own_units import is_customary, own_statements, plot_query
from lims.web.pages import Request, find
from lims.web.plots import send_plot

_SHOWN_WITH_IT = ("valve_type__manufacturer", "laboratory", "body", "membership__batch")
_UNDECIDED = ("open", "reducing", "invalid", "error")


def campaign(request: Request, pk: int) -> HttpResponse:
    found = find(request, Campaign, pk)
    content = kept(request, lambda: _content(request, pk))
    return render(request, "campaigns/campaign.html", {"campaign": found, "content": content})


@only_reading()
def _content(request: Request, pk: int) -> SafeString:
    # Read again, since what is kept must be no older than the moment that it is kept under.
    found = Campaign.objects.select_related(*_SHOWN_WITH_IT).get(pk=pk)
    valves = progress_of(found)
    runs = [(run, valve.standing(run), valve.specimen) for valve in valves for run in valve.runs]
    # Valves that take the same tests stand side by side.
    are_alike = not any(cell.item.sample for valve in valves for cell in valve.cells)
    groups = [valves] if are_alike else [[valve] for valve in valves]
    may = {name: moves.is_open_to(found, name, request.user) for name in moves.MOVES}
    context = {
        "campaign": found,
        "valves": valves,
        "matrices": [(group, list(zip(*(valve.cells for valve in group), strict=True))) for group in groups],
        "chart": charted(found, valves),
        "combined": [(record, _plots(found, record)) for record in combined_results(found, valves)],
        "runs": runs,
        "is_reducing": any(run.outcome == "reducing" for valve in valves for run in valve.runs),
        "failures_elsewhere": failures_elsewhere(found),
        "options": own_statements(found.programme.option_fields, found.options),
        "agreed": own_statements(agreeable_fields(found.standard), found.agreed),
        "declared": _declared(found),
        "instruments": found.instruments.all(),
        "section": section_result(found),
        "take_procedures": list(criteria_by_method()),
        "may": may,
        "may_add": may["change_plan"] and not all(item.is_tested for item in found.items.all()),
        "is_unfinished": any(cell.state in _UNDECIDED for valve in valves for cell in valve.cells),
    }
    return render_to_string("campaigns/campaign_content.html", context, request)


def _declared(found: Campaign) -> list[dict[str, Any]]:
    """A range's tables are slow to read."""
    valve_type, declared = found.valve_type, found.declared
    inputs = ["declared", valve_type.kind, declared, is_customary()]
    return recalled(inputs, lambda: own_statements(valve_type.declared_fields, declared))


@cache_control(private=True, max_age=3600)
def plot(request: Request, pk: int, name: str, position: int) -> HttpResponse:
    return send_plot(combined_named(find(request, Campaign, pk), name)["plots"], position)


def export(request: Request, pk: int, name: str, extension: str) -> HttpResponseBase:
    return send_combined(find(request, Campaign, pk), name, extension)


def _plots(found: Campaign, record: dict[str, Any]) -> list[tuple[Any, str]]:
    """The address changes with the plot, so a browser may keep it."""
    return [
        (
            each["title"],
            reverse(
                "combined-plot",
                args=[found.pk, record["method"], n],
                query={"v": digest(each)[:12], **plot_query()},
            ),
        )
        for n, each in enumerate(record["plots"])
    ]
