"""The campaigns that the figures are about."""

import datetime
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from django.db.models import QuerySet
from django.utils import timezone

from certification.campaigns.models import Campaign
from lims.accounts.models import User

MOST_CAMPAIGNS = 2000  # which bounds the page's cost, however long the period
_Fact = TypeVar("_Fact")


@dataclass(frozen=True)
class Period:
    first: datetime.date
    last: datetime.date
    campaigns: QuerySet[Campaign]  # planned on those days
    is_cut_short: bool  # it then starts on the day of the oldest campaign that was taken

    def weekly(
        self, facts: Iterable[tuple[datetime.datetime, _Fact]], figure: Callable[[Sequence[_Fact]], float]
    ) -> list[tuple[float, float]]:
        weeks = defaultdict(list)
        for moment, fact in facts:
            weeks[(timezone.localdate(moment) - self.first).days // 7 + 1].append(fact)
        return [(week, figure(weeks[week])) for week in sorted(weeks)]


def period_of(user: User, first: datetime.date, last: datetime.date) -> Period:
    start = timezone.make_aware(datetime.datetime.combine(first, datetime.time.min))
    end = timezone.make_aware(datetime.datetime.combine(last, datetime.time.max))
    planned = Campaign.visible_to(user).filter(created_at__range=(start, end)).order_by("-id")
    latest = list(planned.values_list("pk", "created_at")[: MOST_CAMPAIGNS + 1])
    taken, is_cut_short = latest[:MOST_CAMPAIGNS], len(latest) > MOST_CAMPAIGNS
    if is_cut_short:
        first = timezone.localdate(taken[-1][1])
    return Period(first, last, Campaign.objects.filter(pk__in=[pk for pk, _when in taken]), is_cut_short)
