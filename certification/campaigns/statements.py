"""Typed figures and readings with their labels and units, for pages and documents alike."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from certification.campaigns.models import Run
from lims.core.statements import statements
from lims.readings.columns import accepted_columns
from lims.readings.observed import Observed
from lims.readings.parameters.given import accepted_parameters
from lims.readings.parameters.stating import stated
from lims.standards import registry
from lims.standards.fields import Choice, Field, Number, Words, YesNo
from lims.standards.limits import trimmed
from lims.standards.method import Method
from lims.web.own_units import own_statements

_FIGURE = re.compile(r"-?\d+\.\d+(e-\d+)?")
_MOST_TYPED, _SHOWN = 7, 5  # significant digits


def parameter_statements(method: str, given: Mapping[str, str]) -> list[dict[str, Any]]:
    return statements(accepted_parameters(registry.method(method)), given)


def parameters_on_a_page(method: Method, given: Mapping[str, str]) -> list[dict[str, Any]]:
    """What a plan or another run worked out is used with ten digits, and shown with fewer."""
    fields = accepted_parameters(method)
    numbers = {name: _shortened(text) for name, text in given.items() if isinstance(fields.get(name), Number)}
    return own_statements(fields, {**given, **numbers})


def _shortened(amount: str) -> str:
    number, space, unit = amount.partition(" ")
    if _FIGURE.fullmatch(number) and len(Decimal(number).as_tuple().digits) > _MOST_TYPED:
        return f"{trimmed(float(number), _SHOWN)}{space}{unit}"
    return amount


def observed_table(run: Run) -> dict[str, Any]:
    observed = Observed.from_record(run.observed)
    columns = [
        f for name, f in accepted_columns(registry.method(run.method)).items() if name in observed.units
    ]
    return {
        "columns": [{"label": f.label.as_record(), "unit": observed.units[f.name]} for f in columns],
        "rows": [[_cell(f, row[f.name]) for f in columns] for row in observed.rows],
    }


def _cell(column: Field, written: str) -> str | dict[str, str]:
    if written and isinstance(column, Choice | YesNo):
        return stated(column, written).as_record()
    if isinstance(column, Words) and (phrase := column.read(written)) in column.phrases:
        return phrase.as_record()
    return written
