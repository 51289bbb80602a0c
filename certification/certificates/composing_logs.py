"""The part of a document's content that tells where in a logger's file each reading was taken."""

from collections.abc import Sequence
from typing import Any

from certification.campaigns.models import Run
from certification.certificates import content
from certification.uploads.models import LogReading
from lims.core.files import printable_name
from lims.readings.columns import accepted_columns
from lims.standards import registry
from lims.standards.limits import significant, trimmed

_TIME_DIGITS = 10


def logs_of(runs: Sequence[Run]) -> dict[int, content.Log]:
    """By the id of each run that was taken from a log."""
    by_id = {run.pk: run for run in runs if run.original_id}
    readings = LogReading.objects.filter(run__in=by_id).select_related("log__file").defer("series")
    return {reading.run_id: _log(reading, by_id[reading.run_id]) for reading in readings}


def _log(reading: LogReading, run: Run) -> content.Log:
    figures, fields = reading.stretches[0]["figures"], accepted_columns(registry.method(run.method))
    averaged = [name for name in fields if "scatter" in figures.get(name, {})]
    return {
        "name": printable_name(reading.log.file.name),
        "sha256": reading.log.file.sha256,
        "is_timed": bool(reading.time_unit),
        "averaged": [
            {"label": fields[name].label.as_record(), "unit": run.observed["units"][name]}
            for name in averaged
        ],
        "stretches": [_stretch(each, averaged) for each in reading.stretches],
    }


def _stretch(described: dict[str, Any], averaged: list[str]) -> content.Stretch:
    figures = [described["figures"][name] for name in averaged]
    return {
        "start": trimmed(described["start"], _TIME_DIGITS),
        "end": trimmed(described["end"], _TIME_DIGITS),
        "samples": described["samples"],
        "scatters": [significant(each["scatter"], 2) for each in figures],
        "counts": [each["count"] for each in figures],
    }
