"""What a run's page says about the run's file."""

import json
from typing import Any

from django import template

from certification.campaigns.models import Run
from certification.campaigns.twins import other_valves_runs
from certification.uploads.models import LogReading
from lims.readings.columns import accepted_columns
from lims.standards import registry
from lims.standards.limits import significant

register = template.Library()


@register.inclusion_tag("uploads/twins.html", takes_context=True)
def same_file(context: template.Context, run: Run) -> dict[str, Any]:
    return {"twins": other_valves_runs(run, context["user"]), "specimen": run.specimen}


@register.inclusion_tag("uploads/stretches.html")
def log_stretches(run: Run) -> dict[str, Any]:
    if (reading := LogReading.objects.filter(run=run).first()) is None:
        return {}
    units, columns = run.observed["units"], accepted_columns(registry.method(run.method))
    names = [name for name in columns if name in reading.stretches[0]["figures"]]
    rows = [
        stretch | {"shown": [_shown(stretch["figures"][name], cells[name]) for name in names]}
        for stretch, cells in zip(reading.stretches, run.observed["rows"], strict=True)
    ]
    return {
        "reading": reading,
        "columns": [(columns[name].label, units[name]) for name in names],
        "rows": rows,
        "has_scatter": any(each["scatter"] for each in rows[0]["shown"]),
        "plot": json.dumps({"series": reading.series, "stretches": reading.stretches}),
    }


def _shown(figure: dict[str, Any], cell: str) -> dict[str, Any]:
    scatter = significant(figure["scatter"], 2) if "scatter" in figure else ""
    return {"value": cell, "scatter": scatter, "count": figure.get("count")}
