"""The same entry, or the same file, handed in again."""

from collections.abc import Mapping

from django.db.models import QuerySet

from certification.campaigns.models import Run
from instruments.models import Instrument
from lims.readings.observed import Observed


def has_readings(run: Run, observed: Observed, instruments: Mapping[str, Instrument]) -> bool:
    return (run.observed["units"], run.observed["rows"]) == (observed.units, observed.rows) and all(
        instruments.get(use.column) == use.instrument for use in run.uses.all()
    )


def runs_from(sha256: str, laboratory_id: int) -> QuerySet[Run]:
    """The live runs that were read from a file with this content."""
    runs = Run.objects.filter(campaign__laboratory=laboratory_id, original__sha256=sha256)
    return runs.filter(voiding=None, correction=None).select_related("specimen")


def other_valves_runs(run: Run) -> QuerySet[Run]:
    """Other uploads of the run's file. One upload that holds many valves is no mistake."""
    if run.original is None:
        return Run.objects.none()
    runs = runs_from(run.original.sha256, run.campaign.laboratory_id)
    return runs.exclude(specimen=run.specimen_id).exclude(original=run.original_id)
