"""Whether an instrument could be used on a day."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass

from django.utils.translation import gettext as _

from instruments.models import Calibration, Instrument, Measures
from lims.standards.fields import Field, Number, Quantity

CALIBRATIONS = "calibrations__voiding"  # prefetch this to judge many instruments at once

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


def read_with(column: Field) -> tuple[Measures, ...]:
    """The kinds of instrument that can give a column; none if it needs no instrument."""
    if isinstance(column, Number) and column.measured:
        return _READ_WITH.get(column.quantity, (Measures.OTHER,))
    return ()


def fitness(instrument: Instrument, day: datetime.date) -> Fitness:
    """The latest calibration on or before the day rules, and its last valid day counts."""
    if instrument.retired_on and day >= instrument.retired_on:
        return Fitness(None, _("out of service from %(day)s") % {"day": instrument.retired_on})
    standing = (each for each in instrument.calibrations.all() if not each.is_voided)
    latest = next((each for each in standing if each.calibrated_on <= day), None)
    if latest is None:
        return Fitness(None, _("no calibration on or before %(day)s") % {"day": day})
    if latest.valid_until < day:
        return Fitness(None, _("calibration ran out on %(day)s") % {"day": latest.valid_until})
    return Fitness(latest)
