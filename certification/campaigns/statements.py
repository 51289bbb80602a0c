"""Typed figures and readings with their labels and units, for pages and documents alike."""

from collections.abc import Mapping
from typing import Any

from certification.campaigns.models import Run
from lims.core.statements import statements
from lims.readings.columns import accepted_columns
from lims.readings.observed import Observed
from lims.readings.parameters.given import accepted_parameters
from lims.readings.parameters.stating import stated
from lims.standards import registry
from lims.standards.fields import Choice, YesNo


def parameter_statements(method: str, given: Mapping[str, str]) -> list[dict[str, Any]]:
    return statements(accepted_parameters(registry.method(method)), given)


def observed_table(run: Run) -> dict[str, Any]:
    observed = Observed.from_record(run.observed)
    columns = [
        f for name, f in accepted_columns(registry.method(run.method)).items() if name in observed.units
    ]
    return {
        "columns": [{"label": f.label.as_record(), "unit": observed.units[f.name]} for f in columns],
        "rows": [
            [
                stated(f, row[f.name]).as_record()
                if row[f.name] and isinstance(f, Choice | YesNo)
                else row[f.name]
                for f in columns
            ]
            for row in observed.rows
        ],
    }
