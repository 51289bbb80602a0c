"""Whether readings that are handed in are those of a run that is there already."""

import re
from collections.abc import Mapping

from certification.campaigns.models import Run
from certification.campaigns.recording import Entry
from lims.readings.observed import Observed
from lims.readings.parameters import filled

_FIGURE = re.compile(r"([-+]?\d+\.?\d*(?:[eE][-+]?\d+)?)( .*)?")


def has_readings(run: Run, observed: Observed, parameters: Mapping[str, str]) -> bool:
    kept = Observed.from_record(run.observed)
    return _meant(kept, run.parameters) == _meant(observed, filled(parameters))


def has_conditions(run: Run, entry: Entry) -> bool:
    said = (entry.tested_on, entry.ambient, entry.notes, entry.reason.strip())
    return said == (run.tested_on, run.ambient, run.notes, run.reason) and all(
        getattr(entry.instruments.get(use.column), "pk", None) == use.instrument_id for use in run.uses.all()
    )


def _meant(observed: Observed, parameters: Mapping[str, str]) -> object:
    rows = [
        {name: (_value(cell), observed.units[name]) for name, cell in row.items() if cell}
        for row in observed.rows
    ]
    return rows, {name: _value(text) for name, text in parameters.items()}


def _value(text: str) -> object:
    """A spreadsheet may save 6.0 as 6."""
    return (float(figure[1]), figure[2]) if (figure := _FIGURE.fullmatch(text)) else text
