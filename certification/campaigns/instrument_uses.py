"""Tying each measured column of a run to an instrument that was fit on the day."""

import datetime
from collections.abc import Mapping

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from certification.campaigns.models import InstrumentUse
from instruments.fitness import fitness, read_with
from instruments.models import Instrument
from lims.accounts.models import User
from lims.readings.columns import accepted_columns
from lims.readings.observed import Observed
from lims.standards.method import Method

_DESCRIBED = ("tag", "name", "identity", "range", "accuracy")


def fit_instruments(
    method: Method, observed: Observed, named: Mapping[str, Instrument], day: datetime.date, by: User
) -> list[InstrumentUse]:
    """Unsaved uses. An instrument named for a column that has no readings was not used."""
    columns, uses, errors = accepted_columns(method), [], {}
    own = Instrument.visible_to(by).in_bulk([instrument.pk for instrument in named.values()])
    for name in observed.units:
        if not (kinds := read_with(columns[name])):
            continue
        instrument = own.get(named[name].pk) if name in named else None
        words = {"column": columns[name].label, "tag": instrument and instrument.tag, "day": day}
        if instrument is None:
            message = _("Name the instrument that measured “%(column)s”.")
        elif instrument.measures not in kinds:
            message = _("%(tag)s cannot measure “%(column)s”.")
        elif (judged := fitness(instrument, day)).calibration is None:
            message = _("%(tag)s could not be used on %(day)s: %(why)s.")
            words["why"] = judged.objection
        else:
            described = {attribute: getattr(instrument, attribute) for attribute in _DESCRIBED}
            uses.append(
                InstrumentUse(
                    column=name, instrument=instrument, calibration=judged.calibration, described=described
                )
            )
            continue
        errors[f"instruments.{name}"] = message % words
    if errors:
        raise ValidationError(errors)
    return uses
