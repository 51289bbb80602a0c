"""Choosing the instrument for each column of a test."""

import datetime
from collections.abc import Mapping
from typing import Any

from django import forms

from certification.campaigns.instrument_uses import objection_to, usable_instruments
from certification.campaigns.planned_tests import PlannedTest
from certification.campaigns.views.grid import is_spare
from instruments.fitness import read_with
from instruments.models import Instrument
from lims.readings.columns import accepted_columns
from lims.readings.observed import Observed
from lims.standards.text import Text

Objections = dict[Instrument, str]  # empty where it is fit


def candidates(
    test: PlannedTest, day: datetime.date, observed: Observed | None, given: Mapping[str, str]
) -> dict[str, Objections]:
    """By measured column: the instruments of its kind, each with what speaks against it so far."""
    usable = list(usable_instruments(test.campaign))
    return {
        name: {
            each: objection_to(each, test, name, day, observed, given)
            for each in usable
            if each.measures in kinds
        }
        for name, column in accepted_columns(test.method).items()
        if (kinds := read_with(column))
    }


def instrument_label(instrument: Instrument, objection: str) -> str:
    if objection:
        return f"✕ {instrument} ({objection})"
    return f"{instrument} ({Text.specification(instrument.range)})"


def instrument_fields(test: PlannedTest, usual: Mapping[str, int] | None = None) -> dict[str, forms.Field]:
    """By column. The usual instrument is chosen if it is fit for this test, or else the only one that is."""
    columns, fields = accepted_columns(test.method), dict[str, forms.Field]()
    today = test.campaign.laboratory.today()
    for name, objections in candidates(test, today, None, test.planned_parameters).items():
        fit = [each.pk for each, why in objections.items() if not why]
        chosen = (usual or {}).get(name)
        if chosen not in fit:
            chosen = fit[0] if len(fit) == 1 and not is_spare(test.method, name) else None
        fields[name] = _InstrumentPicker(objections, label=str(columns[name].label), initial=chosen)
    return fields


class _InstrumentPicker(forms.TypedChoiceField):
    def __init__(self, objections: Objections, **options: Any) -> None:
        by_id = {str(each.pk): each for each in sorted(objections, key=lambda each: bool(objections[each]))}
        choices = [("", "—"), *((pk, instrument_label(each, objections[each])) for pk, each in by_id.items())]
        super().__init__(choices=choices, coerce=by_id.get, empty_value=None, required=False, **options)
