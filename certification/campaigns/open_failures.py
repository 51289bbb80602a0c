"""Failures in a valve's other campaigns that no test has made good."""

import datetime

from certification.campaigns.models import Campaign, Run
from certification.campaigns.progress import topics_with


def open_failures(campaign: Campaign) -> list[Run]:
    """Where this campaign has run the same test, its own run must be the one that came later and passed."""
    runs = Run.objects.filter(specimen__campaigns=campaign).prefetch_related(*Run.DETAILS)
    live = [run for run in runs if run.is_live]
    found = []
    for run in live:
        if run.campaign_id == campaign.pk or not _failed_topics(run):
            continue
        same = [other for other in live if _what(other) == _what(run)]
        own = [other for other in same if other.campaign_id == campaign.pk]
        if not any(_makes_good(other, run) for other in own or same):
            found.append(run)
    return found


def _what(run: Run) -> tuple[int, str]:
    """A further test that a body called for, `leakage+1`, is the same test."""
    return run.specimen_id, run.test.partition("+")[0]


def _failed_topics(run: Run) -> set[str]:
    return topics_with(run.results[-1], "fail") if run.results else set()


def _makes_good(run: Run, failed: Run) -> bool:
    if run.result is None or run.result.verdict != "pass" or _when(run) < _when(failed):
        return False
    return _failed_topics(failed) <= topics_with(run.result, "pass")


def _when(run: Run) -> tuple[datetime.date, int]:
    """Within a day, runs are in the order of their first entry, which a correction does not move."""
    first = run
    while first.corrects:
        first = first.corrects
    return run.tested_on, first.pk
