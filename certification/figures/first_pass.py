"""The share of factory-tested valves that failed nothing on the way."""

import datetime
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from django.db.models import QuerySet

from certification.campaigns.models import Campaign, Result, Run, State
from certification.figures.period import Period
from lims.specimens.models import ValveType

TESTED = (State.IN_REVIEW, State.RESULTS_SUBMITTED, State.APPROVED, State.ISSUED)


@dataclass
class Valve:
    valve_type: int
    planned: datetime.datetime
    is_passed: bool = False  # something, in a campaign whose tests are over
    failed: set[str] = field(default_factory=set)  # methods


@dataclass(frozen=True)
class Yield:
    valves: int
    passed: int
    failures: list[tuple[str, int]]  # valves by method, the commonest first

    @property
    def percent(self) -> float:
        return 100 * self.passed / self.valves


@dataclass(frozen=True)
class FirstPass:
    overall: Yield
    by_type: list[tuple[ValveType, Yield]]  # the worst first
    weekly: list[tuple[float, float]]


def first_pass(period: Period) -> FirstPass | None:
    valves = _judged(period.campaigns.filter(kind=Campaign.Kind.FACTORY))
    if not valves:
        return None
    of_type = defaultdict(list)
    for valve in valves:
        of_type[valve.valve_type].append(valve)
    types = ValveType.objects.filter(pk__in=of_type).select_related("manufacturer")
    by_type = sorted(((each, _yield(of_type[each.pk])) for each in types), key=lambda pair: pair[1].percent)
    weekly = period.weekly(((valve.planned, valve) for valve in valves), lambda week: _yield(week).percent)
    return FirstPass(_yield(valves), by_type, weekly)


def live_results(campaigns: QuerySet[Campaign]) -> QuerySet[Result]:
    """Oldest first. A void or corrected run was the laboratory's mistake, and says nothing of the valve."""
    runs = Run.objects.filter(campaign__in=campaigns.values("pk"), voiding=None, correction=None)
    return Result.objects.filter(reduction__run__in=runs.values("pk")).order_by("reduction")


def _judged(campaigns: QuerySet[Campaign]) -> list[Valve]:
    """A failure counts even if its campaign was left open or cancelled, and a valve counts once."""
    facts = {row[0]: row[1:] for row in campaigns.values_list("pk", "valve_type", "created_at", "state")}
    of_run = (f"reduction__run__{name}" for name in ("id", "campaign", "specimen", "method"))
    latest = {row[0]: row[1:] for row in live_results(campaigns).values_list(*of_run, "verdict", "marks")}
    valves: dict[int, Valve] = {}
    for campaign, specimen, method, verdict, marks in latest.values():
        valve_type, planned, state = facts[campaign]
        valve = valves.setdefault(specimen, Valve(valve_type, planned))
        valve.is_passed |= verdict == "pass" and state in TESTED
        if "fail" in (verdict, *marks.split()):  # a shell that leaks is seldom held long enough to be valid
            valve.failed.add(method)
    return [valve for valve in valves.values() if valve.is_passed or valve.failed]


def _yield(valves: Sequence[Valve]) -> Yield:
    failures = Counter(method for valve in valves for method in sorted(valve.failed))
    return Yield(len(valves), sum(not valve.failed for valve in valves), failures.most_common())
