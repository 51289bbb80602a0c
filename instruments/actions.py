"""Actions on instruments and their calibrations."""

from typing import Any

from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

from instruments.models import Calibration, CalibrationVoiding, Instrument
from lims.accounts.models import Role, User
from lims.accounts.permissions import require
from lims.audit import trail
from lims.core.files import store
from lims.core.refusals import Refused, written

IDENTITY = ("tag", "name", "measures", "maker", "model", "serial", "firmware", "location")
PERFORMANCE = ("range_low", "range_high", "unit", "error_of_reading", "error_of_scale", "error_absolute")
EDITABLE = (*IDENTITY, *PERFORMANCE, "retired_on")
CERTIFIED = ("calibrated_on", "valid_until", "provider", "certificate")


@transaction.atomic
def add_instrument(by: User, **details: Any) -> Instrument:
    require(by, Role.MANAGER)
    instrument = Instrument(laboratory=by.organisation.locked())
    changes = trail.assign(instrument, details, EDITABLE)
    trail.log(instrument.save_checked(), "added", by, changes=changes)
    return instrument


@transaction.atomic
def change_instrument(instrument: Instrument, by: User, **details: Any) -> Instrument:
    require(by, Role.MANAGER, on=instrument)
    instrument = instrument.locked()
    if changes := trail.assign(instrument, details, EDITABLE):
        trail.log(instrument.save_checked(), "changed", by, changes=changes)
    return instrument


@transaction.atomic
def add_calibration(
    instrument: Instrument, by: User, *, file: File | None = None, **details: Any
) -> Calibration:
    require(by, Role.MANAGER, on=instrument)
    calibration = Calibration(instrument=instrument, added_by=by, file=None if file is None else store(file))
    changes = trail.assign(calibration, details, CERTIFIED)
    trail.log(calibration.save_checked(), "calibration added", by, changes=changes, parent=instrument)
    return calibration


@transaction.atomic
def void_calibration(calibration: Calibration, by: User, reason: str) -> None:
    """For one that was entered wrongly. Unissued runs that rest on it are held until they are corrected."""
    require(by, Role.MANAGER, on=calibration)
    calibration = calibration.locked()
    if calibration.is_voided:
        raise Refused(_("This calibration is already void."))
    CalibrationVoiding(calibration=calibration, reason=written(reason), by=by).save_checked()
    trail.log(calibration, "calibration voided", by, reason=reason, parent=calibration.instrument)
