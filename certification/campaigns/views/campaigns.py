"""Reading campaigns."""

from django.http import HttpResponse
from django.shortcuts import render

from certification.campaigns import moves
from certification.campaigns.models import Campaign, State
from certification.campaigns.planned_tests import agreeable_fields
from certification.campaigns.procedures import criteria_by_method
from certification.campaigns.progress import failures_elsewhere, progress_of
from lims.accounts.models import STAFF, Role
from lims.accounts.permissions import require
from lims.core.statements import statements
from lims.web.pages import Request, find, listing


def campaign_list(request: Request) -> HttpResponse:
    require(request.user, *STAFF, Role.CERTIFIER)
    campaigns = Campaign.visible_to(request.user).select_related("valve_type__manufacturer")
    state = request.GET.get("state")
    if state in State.values:
        campaigns = campaigns.filter(state=state)
    context = listing(request, campaigns.distinct(), ("number", "valve_type__model", "specimens__serial"))
    return render(request, "campaigns/list.html", {**context, "states": State.choices, "state": state})


def campaign(request: Request, pk: int) -> HttpResponse:
    found = find(request, Campaign, pk)
    valves = progress_of(found)
    runs = [(run, valve.standing(run), valve.specimen) for valve in valves for run in valve.runs]
    context = {
        "campaign": found,
        "valves": valves,
        "matrix": list(zip(*(valve.cells for valve in valves), strict=True)),
        "runs": runs,
        "is_reducing": any(run.outcome == "reducing" for valve in valves for run in valve.runs),
        "failures_elsewhere": failures_elsewhere(found),
        "options": statements(found.programme.option_fields, found.options),
        "agreed": statements(agreeable_fields(found.standard), found.agreed),
        "declared": statements(found.valve_type.declared_fields, found.declared),
        "take_procedures": list(criteria_by_method()),
        "may": {name: moves.is_open_to(found, name, request.user) for name in moves.MOVES},
    }
    return render(request, "campaigns/campaign.html", context)
