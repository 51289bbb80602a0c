"""Which runs a finding makes suspect."""

import datetime

from django.db.models import QuerySet

from certification.campaigns.models import Campaign, InstrumentUse, Run
from instruments.fitness import joined_history
from instruments.models import STANDING, Calibration, OutOfTolerance
from instruments.models.history import standing_history


def standing_findings() -> QuerySet[OutOfTolerance]:
    findings = OutOfTolerance.objects.filter(STANDING).select_related("instrument", "calibration", "event")
    return findings.prefetch_related(*joined_history("instrument__"))


def suspect_until(finding: OutOfTolerance) -> datetime.date | None:
    """The day of the calibration that put it right, if any has.

    Not the day of the finding: one that is entered late has let runs through since.
    """
    for entry in standing_history(finding.instrument):
        if isinstance(entry, Calibration) and entry.is_good and entry.place >= finding.source.place:
            return entry.day
    return None


def suspect_runs(finding: OutOfTolerance) -> QuerySet[Run]:
    """The first and the last day count, since a run has no hour."""
    runs = Run.objects.filter(pk__in=finding.instrument.uses.values("run"))
    if first := finding.suspect_from:
        runs = runs.filter(tested_on__gte=first)
    if last := suspect_until(finding):
        runs = runs.filter(tested_on__lte=last)
    return runs


def findings_against(campaign: Campaign) -> dict[OutOfTolerance, set[int]]:
    """Each with the ids of the campaign's suspect runs."""
    used = InstrumentUse.objects.filter(run__campaign=campaign).values("instrument")
    if not OutOfTolerance.objects.filter(instrument__in=used).exists():
        return {}  # as nearly always, and every action asks
    found = {
        finding: set(suspect_runs(finding).filter(campaign=campaign).values_list("pk", flat=True))
        for finding in standing_findings().filter(instrument__in=used)
    }
    return {finding: runs for finding, runs in found.items() if runs}
