"""Failures in a valve's other campaigns that no test has made good."""

import datetime

from django.db.models import Q

from certification.campaigns.models import Campaign, Run, State
from certification.campaigns.progress import topics_with
from certification.campaigns.readiness import unfit_instruments
from certification.recalls.holds.suspects import suspects_in


def open_failures(campaign: Campaign) -> list[Run]:
    """A run that is still being reduced may yet be one, and voiding or correcting a failure does not end it.

    Where this campaign has run the same test, its own run must be the one that came later and passed.
    """
    elsewhere = Run.objects.filter(specimen__campaigns=campaign).exclude(campaign=campaign)
    failures = [
        r for r in elsewhere.prefetch_related(*Run.DETAILS) if _failed_topics(r) or r.outcome == "reducing"
    ]
    if not failures:
        return []
    # This campaign's runs are reviewed before anything is issued; another's must have been already.
    judged = Q(campaign=campaign) | Q(campaign__state__in=(State.APPROVED, State.ISSUED))
    runs = Run.objects.filter(judged, specimen__campaigns=campaign).prefetch_related(*Run.DETAILS)
    campaigns = Campaign.objects.filter(pk__in={run.campaign_id for run in runs})
    in_doubt = {
        suspect.run.pk for each in campaigns for suspect in suspects_in(each) if not suspect.is_cleared
    }
    sound = [run for run in runs if run.is_live and run.pk not in in_doubt and not unfit_instruments([run])]
    found = []
    for run in failures:
        same = [other for other in sound if _what(other) == _what(run)]
        own = [other for other in same if other.campaign_id == campaign.pk and run.is_live]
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
