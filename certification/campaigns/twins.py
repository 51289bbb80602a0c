"""The same entry, or the same file, handed in again."""

import re
from collections.abc import Mapping

from django.db.models import QuerySet

from certification.campaigns.models import Run
from lims.accounts.models import User
from lims.readings.observed import Observed
from lims.readings.parameters.given import filled

_MOST_NAMED = 10  # one file can have served a whole batch
_FIGURE = re.compile(r"([-+]?\d+\.?\d*(?:[eE][-+]?\d+)?)( .*)?")


def has_readings(run: Run, observed: Observed, parameters: Mapping[str, str]) -> bool:
    kept = Observed.from_record(run.observed)
    return _meant(kept, run.parameters) == _meant(observed, filled(parameters))


def runs_from(sha256: str, laboratory_id: int) -> QuerySet[Run]:
    """Some of the live runs that were read from a file with this content."""
    return _read_from(Run.objects.all(), sha256, laboratory_id)[:_MOST_NAMED]


def other_valves_runs(run: Run, reader: User) -> QuerySet[Run]:
    """Some from other uploads of the run's file. One upload that holds many valves is no mistake."""
    if run.original is None:
        return Run.objects.none()
    runs = _read_from(Run.visible_to(reader), run.original.sha256, run.campaign.laboratory_id)
    return runs.exclude(specimen=run.specimen_id).exclude(original=run.original_id)[:_MOST_NAMED]


def _read_from(among: QuerySet[Run], sha256: str, laboratory_id: int) -> QuerySet[Run]:
    runs = among.filter(campaign__laboratory=laboratory_id, original__sha256=sha256)
    return runs.filter(voiding=None, correction=None).select_related("specimen")


def _meant(observed: Observed, parameters: Mapping[str, str]) -> object:
    rows = [
        {name: (_value(cell), observed.units[name]) for name, cell in row.items() if cell}
        for row in observed.rows
    ]
    return rows, {name: _value(text) for name, text in parameters.items()}


def _value(text: str) -> object:
    """A spreadsheet may save 6.0 as 6."""
    return (float(figure[1]), figure[2]) if (figure := _FIGURE.fullmatch(text)) else text
