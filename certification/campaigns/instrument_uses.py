"""Tying each measured column of a run to an instrument that was fit for it on the day."""

import datetime
from collections.abc import Iterable, Mapping

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from certification.campaigns.models import Campaign, InstrumentUse
from certification.campaigns.planned_tests import PlannedTest
from instruments.fitness import fitness, gauge_of, joined_history, read_with
from instruments.models import Instrument
from lims.readings.columns import accepted_columns
from lims.readings.metrology.fitness import objections, objections_for
from lims.readings.metrology.gauge import Gauge
from lims.readings.observed import Observed

_DESCRIBED = ("tag", "name", "identity", "range", "accuracy")


def usable_instruments(campaign: Campaign) -> QuerySet[Instrument]:
    """Those that the plan names, or else all the laboratory's."""
    named = campaign.instruments.all()
    usable = named if named.exists() else Instrument.objects.filter(laboratory=campaign.laboratory_id)
    return usable.prefetch_related(*joined_history())


def objection_to(
    instrument: Instrument,
    test: PlannedTest,
    column: str,
    day: datetime.date,
    observed: Observed | None,
    parameters: Mapping[str, str],
) -> str:
    """For the picker: why it could not be used for this column, as far as is known. Empty if it could."""
    judged = fitness(instrument, day)
    if judged.calibration is None:
        return judged.objection
    gauge = gauge_of(instrument, judged.calibration)
    return " ".join(map(str, objections_for(test.method, column, gauge, observed, parameters)))


def fit_instruments(
    test: PlannedTest,
    observed: Observed,
    parameters: Mapping[str, str],
    named: Mapping[str, Instrument],
    day: datetime.date,
    just_read: Mapping[int, Instrument],
) -> list[InstrumentUse]:
    """Unsaved uses. An instrument named for a column that has no readings was not used."""
    columns, uses, errors = accepted_columns(test.method), [], {}
    usable = _usable_among(named.values(), test.campaign, just_read)
    for name in observed.units:
        if not (kinds := read_with(columns[name])):
            continue
        instrument = named.get(name)
        words = {"column": columns[name].label, "tag": instrument and instrument.tag, "day": date_format(day)}
        if instrument is None or instrument.laboratory_id != test.campaign.laboratory_id:
            message = _("Name the instrument that measured “%(column)s”.")
        elif (instrument := usable.get(instrument.pk)) is None:
            message = _("%(tag)s is not among the instruments that the plan names.")
        elif instrument.measures not in kinds:
            message = _("%(tag)s cannot measure “%(column)s”.")
        elif (judged := fitness(instrument, day)).calibration is None:
            message = _("%(tag)s could not be used on %(day)s: %(why)s.")
            words["why"] = judged.objection
        else:
            use = InstrumentUse(column=name, instrument=instrument, calibration=judged.calibration)
            use.described = {attribute: getattr(instrument, attribute) for attribute in _DESCRIBED}
            use.gauge = gauge_of(instrument, judged.calibration).as_record()
            uses.append(use)
            continue
        errors[f"instruments.{name}"] = message % words
    gauges = {use.column: Gauge.from_record(use.gauge) for use in uses}
    for name, reasons in objections(test.method, observed, parameters, gauges).items():
        if reasons:
            errors[f"instruments.{name}"] = " ".join(map(str, reasons))
    if errors:
        raise ValidationError(errors)
    return uses


def _usable_among(
    instruments: Iterable[Instrument], campaign: Campaign, just_read: Mapping[int, Instrument]
) -> dict[int, Instrument]:
    """As they are now: the caller's copies may be older than their last calibration."""
    usable = usable_instruments(campaign).filter(pk__in=[each.pk for each in instruments])
    if not just_read:
        return usable.in_bulk()
    allowed = set(usable.values_list("pk", flat=True))
    return usable.in_bulk(allowed - just_read.keys()) | {
        pk: just_read[pk] for pk in allowed & just_read.keys()
    }
