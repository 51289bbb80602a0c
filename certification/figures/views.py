import datetime
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render

from certification.figures import drift, plots
from certification.figures.first_pass import first_pass
from certification.figures.period import MOST_CAMPAIGNS, Period, period_of
from certification.figures.turnaround import turnarounds
from lims.accounts.models import Role
from lims.accounts.permissions import require
from lims.standards import registry
from lims.web.lists.listing import day_in
from lims.web.pages import Request

_THIRTEEN_WEEKS = 91


def figures(request: Request) -> HttpResponse:
    require(request.user, Role.MANAGER)
    last = day_in(request.GET, "to") or request.user.organisation.today()
    first = day_in(request.GET, "from") or last - datetime.timedelta(_THIRTEEN_WEEKS - 1)
    first, last = sorted((first, last))
    period = period_of(request.user, first, last)
    kinds, passing = turnarounds(period), first_pass(period)
    trends = [plots.turnaround_plot(period, kinds), passing and plots.yield_plot(period, passing)]
    context = {
        "first": first,
        "period": period,
        "most": MOST_CAMPAIGNS,
        "turnarounds": kinds,
        "first_pass": passing,
        "yields": [
            (valve_type, own, [(registry.method(name).title, count) for name, count in own.failures])
            for valve_type, own in (passing.by_type if passing else ())
        ],
        "trends": list(filter(None, trends)),
    }
    return render(request, "figures/figures.html", context | _drift(period, request.GET.get("type")))


def _drift(period: Period, asked: str | None) -> dict[str, Any]:
    if not (types := drift.comparable_types(period)):
        return {}
    valve_type = next((each for each in types if str(each.pk) == asked), types[0])
    comparison = drift.compare(period, valve_type)
    return {
        "types": types,
        "valve_type": valve_type,
        "comparison": comparison,
        "most_compared": drift.MOST_CAMPAIGNS,
        "drift_plots": [plots.drift_plot(each) for each in comparison.drifts],
    }
