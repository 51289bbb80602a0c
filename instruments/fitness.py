"""Whether an instrument could be used on a day, and what it was then worth."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from django.db.models import Prefetch
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from instruments.drift import drift_seen
from instruments.models import Calibration, Event, Instrument, Measures
from instruments.models.history import standing_history
from instruments.units import conversion
from lims.readings.metrology.gauge import Gauge
from lims.standards.fields import Field, Number, Quantity

_READ_WITH: Mapping[Quantity, tuple[Measures, ...]] = {
    Quantity.ABSOLUTE_PRESSURE: (Measures.PRESSURE,),
    Quantity.GAUGE_PRESSURE: (Measures.PRESSURE,),
    Quantity.FLUID_PRESSURE: (Measures.PRESSURE,),
    Quantity.PRESSURE_DIFFERENCE: (Measures.PRESSURE,),
    Quantity.LIQUID_FLOW: (Measures.FLOW,),
    Quantity.GAS_FLOW: (Measures.FLOW,),
    Quantity.MASS_FLOW: (Measures.FLOW,),
    Quantity.LEAKAGE: (Measures.FLOW, Measures.VOLUME),
    Quantity.VOLUME: (Measures.VOLUME,),
    Quantity.TEMPERATURE: (Measures.TEMPERATURE,),
    Quantity.TEMPERATURE_DIFFERENCE: (Measures.TEMPERATURE,),
    Quantity.TRAVEL: (Measures.LENGTH, Measures.ANGLE),
    Quantity.LENGTH: (Measures.LENGTH,),
    Quantity.ANGLE: (Measures.ANGLE,),
    Quantity.SIGNAL: (Measures.SIGNAL, Measures.PRESSURE),
    Quantity.TIME: (Measures.TIME,),
    Quantity.FORCE: (Measures.FORCE,),
    Quantity.SOUND_LEVEL: (Measures.SOUND,),
}


@dataclass(frozen=True)
class Fitness:
    calibration: Calibration | None  # the one in force, if the instrument is fit
    objection: str = ""


def joined_history(path: str = "") -> "list[Prefetch[Any]]":
    """Prefetch this to judge many instruments at once. `path` leads to them, as `instrument__`."""
    return [
        Prefetch(f"{path}calibrations", Calibration.objects.select_related("voiding"), "joined_calibrations"),
        Prefetch(f"{path}events", Event.objects.select_related("voiding"), "joined_events"),
    ]


def read_with(column: Field) -> tuple[Measures, ...]:
    """The kinds of instrument that can give a column; none if it needs no instrument."""
    if isinstance(column, Number) and column.measured:
        return _READ_WITH.get(column.quantity, (Measures.OTHER,))
    return ()


def fitness(instrument: Instrument, day: datetime.date) -> Fitness:
    """The history up to the end of the day decides. The latest calibration rules, through its last day."""
    if instrument.retired_on and day >= instrument.retired_on:
        return Fitness(None, _("out of service from %(day)s") % {"day": date_format(instrument.retired_on)})
    if since := withdrawn_since(instrument, day):
        return Fitness(None, _("withdrawn from service on %(day)s") % {"day": date_format(since)})
    latest, spoilt = None, ""
    for entry in standing_history(instrument):
        if entry.day > day:
            break
        if isinstance(entry, Calibration):
            latest, spoilt = entry, ""
        elif entry.found_out_of_tolerance:
            spoilt = _("found out of tolerance on %s, and not calibrated since") % date_format(entry.day)
        elif entry.kind == Event.Kind.REPAIR:
            spoilt = _("repaired on %s, and not calibrated since") % date_format(entry.day)
    if latest and not spoilt and not latest.is_good:
        spoilt = _("left out of tolerance by the calibration of %s") % date_format(latest.day)
    if spoilt:
        return Fitness(None, spoilt)
    if latest is None:
        return Fitness(None, _("no calibration on or before %(day)s") % {"day": date_format(day)})
    if latest.valid_until < day:
        return Fitness(None, _("calibration ran out on %(day)s") % {"day": date_format(latest.valid_until)})
    return Fitness(latest)


def withdrawn_since(instrument: Instrument, day: datetime.date) -> datetime.date | None:
    since = None
    for entry in standing_history(instrument):
        if isinstance(entry, Event) and entry.day <= day:
            if entry.kind == Event.Kind.WITHDRAWAL:
                since = since or entry.day
            elif entry.kind == Event.Kind.RETURN:
                since = None
    return since


def latest_calibration(instrument: Instrument) -> Calibration | None:
    entries = reversed(standing_history(instrument))
    return next((entry for entry in entries if isinstance(entry, Calibration)), None)


def gauge_of(instrument: Instrument, calibration: Calibration) -> Gauge:
    """In the unit, range and accuracy that the calibration was made against."""
    gauge = replace(
        calibration.rated,
        key=str(instrument.pk),
        tag=instrument.tag,
        points=calibration.left_points,
        drift=max(calibration.drift, drift_seen(instrument, calibration)),
    )
    return _downgraded(gauge, instrument) if calibration == latest_calibration(instrument) else gauge


def _downgraded(gauge: Gauge, instrument: Instrument) -> Gauge:
    """A worse figure counts as soon as it is stated. A better one waits for a calibration to bear it out."""
    into = conversion(instrument.measures, instrument.unit, gauge.unit)
    if into is None:
        return gauge
    return replace(
        gauge,
        percent_of_reading=max(gauge.percent_of_reading, instrument.error_of_reading),
        percent_of_full_scale=max(gauge.percent_of_full_scale, instrument.error_of_scale),
        absolute=max(gauge.absolute, into.difference(instrument.error_absolute)),
        resolution=max(gauge.resolution, into.difference(instrument.resolution)),
        drift=max(gauge.drift, into.difference(instrument.drift)),
    )
