"""Factory results beside the last type test (GB/T 10869 A.2). The clause sets no limit, so none is judged.

A result is taken as the share of its own limit that it uses. That keeps leakage comparable between test
pressures, and stops errors of opposite sign from cancelling.
"""

import datetime
import math
import statistics
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import Max, QuerySet

from certification.campaigns.models import Campaign, State
from certification.figures.first_pass import live_results
from certification.figures.period import Period
from lims.specimens.models import ValveType

STANDARD = "gb10869"
MOST_CAMPAIGNS = 100


@dataclass(frozen=True)
class Share:
    """In % of the limit."""

    value: float
    uncertainty: float | None  # expanded; None where it was not evaluated
    planned: datetime.datetime
    check: dict[str, Any]


@dataclass(frozen=True)
class Drift:
    type_test: Sequence[Share]
    factory: Sequence[Share]

    @property
    def check(self) -> dict[str, Any]:
        return self.type_test[0].check

    @property
    def reference(self) -> float:
        return statistics.fmean(each.value for each in self.type_test)

    @property
    def mean(self) -> float:
        return statistics.fmean(each.value for each in self.factory)

    @property
    def scatter(self) -> float | None:
        return statistics.stdev(each.value for each in self.factory) if len(self.factory) > 1 else None

    @property
    def shift(self) -> float:
        return self.mean - self.reference

    @property
    def uncertainty(self) -> float | None:
        """Of the shift. Each side's valves share their instruments, so averaging does not lessen its U."""
        sides = [[each.uncertainty for each in side] for side in (self.type_test, self.factory)]
        if any(None in side for side in sides):
            return None
        return math.hypot(*(statistics.fmean(each or 0 for each in side) for side in sides))


@dataclass(frozen=True)
class Comparison:
    type_test: Campaign
    drifts: list[Drift]
    is_cut_short: bool


def comparable_types(period: Period) -> list[ValveType]:
    """Those with a type test and a factory test in the period, the latest tested first."""
    factory = _factory_tests(period).filter(valve_type__in=_type_tests().values("valve_type"))
    latest = dict(factory.order_by().values_list("valve_type").annotate(latest=Max("pk")))
    types = ValveType.objects.filter(pk__in=latest).select_related("manufacturer")
    return sorted(types, key=lambda each: -latest[each.pk])


def compare(period: Period, valve_type: ValveType) -> Comparison:
    type_test = _type_tests().filter(valve_type=valve_type).latest("id")
    since = _factory_tests(period).filter(valve_type=valve_type, pk__gt=type_test.pk).order_by("-id")
    ids = list(since.values_list("pk", flat=True)[: MOST_CAMPAIGNS + 1])
    reference = _shares(Campaign.objects.filter(pk=type_test.pk), as_delivered=False)
    factory = _shares(Campaign.objects.filter(pk__in=ids[:MOST_CAMPAIGNS]), as_delivered=True)
    drifts = [Drift(shares, factory[key]) for key, shares in reference.items() if key in factory]
    return Comparison(type_test, drifts, len(ids) > MOST_CAMPAIGNS)


def _type_tests() -> QuerySet[Campaign]:
    approved = (State.APPROVED, State.ISSUED)
    return Campaign.objects.filter(standard=STANDARD, kind=Campaign.Kind.TYPE, state__in=approved)


def _factory_tests(period: Period) -> QuerySet[Campaign]:
    """An agreed limit would change the share, though the valves had not changed."""
    return period.campaigns.filter(standard=STANDARD, kind=Campaign.Kind.FACTORY, agreed={})


def _shares(campaigns: QuerySet[Campaign], *, as_delivered: bool) -> dict[tuple[str, str], list[Share]]:
    """By method and check. `as_delivered` takes a valve's first valid attempt, before any rework."""
    names = ("id", "specimen", "test", "method", "campaign", "attempt", "campaign__created_at")
    rows = live_results(campaigns).values_list(
        *(f"reduction__run__{name}" for name in names), "verdict", "record__checks"
    )
    runs = sorted({row[0]: row for row in rows}.values(), key=lambda row: row[4:6], reverse=as_delivered)
    chosen = {(row[1], row[2]): (row[3], row[6], row[8]) for row in runs if row[7] != "invalid"}
    shares = defaultdict(list)
    for method, planned, checks in chosen.values():
        for share in shares_in(checks, planned):
            shares[method, share.check["subject"]["en"]].append(share)
    return shares


def shares_in(checks: list[dict[str, Any]], planned: datetime.datetime) -> Iterator[Share]:
    for check in checks:
        value, low, high = check["value"], check["low"], check["high"]
        is_a_size = value is not None and high and high > 0 and low in (None, -high)
        if is_a_size and check["status"] in ("pass", "fail") and not check["unit"].startswith("dB"):
            expanded, used = check.get("uncertainty"), value if low is None else abs(value)
            yield Share(100 * used / high, 100 * expanded / high if expanded else None, planned, check)
