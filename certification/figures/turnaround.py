"""Calendar days until a campaign's first document."""

import datetime
import math
import statistics
from dataclasses import dataclass

from django.db.models import Min
from django.utils import timezone

from certification.campaigns.models import Campaign, State
from certification.figures.period import Period


@dataclass(frozen=True)
class Spread:
    median: float
    nine_in_ten: int  # the 90th percentile, by nearest rank
    longest: int


@dataclass(frozen=True)
class Turnaround:
    kind: Campaign.Kind
    issued: int
    open: int
    from_receipt: Spread | None
    from_plan: Spread | None
    weekly: list[tuple[float, float]]  # the median from receipt


def turnarounds(period: Period) -> list[Turnaround]:
    campaigns = period.campaigns.exclude(state=State.CANCELLED).order_by()
    # Two queries: in one, every valve would be joined to every document.
    received = dict(campaigns.values_list("pk").annotate(day=Min("specimens__received_on")))
    issued = dict(campaigns.values_list("pk").annotate(day=Min("documents__issued_on")))
    planned = list(campaigns.values_list("pk", "kind", "created_at"))
    return [
        _turnaround(period, kind, [(when, received[pk], issued[pk]) for pk, when in own])
        for kind in Campaign.Kind
        if (
            own := [
                (pk, when) for pk, its, when in planned if its == kind and pk in received and pk in issued
            ]
        )
    ]


def spread(days: list[int]) -> Spread | None:
    if not days:
        return None
    return Spread(statistics.median(days), sorted(days)[math.ceil(len(days) * 9 / 10) - 1], max(days))


def _turnaround(
    period: Period,
    kind: Campaign.Kind,
    dates: list[tuple[datetime.datetime, datetime.date, datetime.date | None]],
) -> Turnaround:
    from_receipt = [(planned, (issued - received).days) for planned, received, issued in dates if issued]
    from_plan = [
        (issued - timezone.localdate(planned)).days for planned, _received, issued in dates if issued
    ]
    return Turnaround(
        kind,
        issued=len(from_plan),
        open=len(dates) - len(from_plan),
        from_receipt=spread([days for _planned, days in from_receipt]),
        from_plan=spread(from_plan),
        weekly=period.weekly(from_receipt, statistics.median),
    )
