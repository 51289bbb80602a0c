"""Actions on instruments and their history. Points are in the unit of the entry that holds them."""

from collections.abc import Sequence
from dataclasses import asdict, astuple
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from instruments.fitness import withdrawn_since
from instruments.models import (
    Calibration,
    CalibrationVoiding,
    Event,
    EventVoiding,
    Instrument,
    Measures,
    OutOfTolerance,
)
from instruments.models.history import last_good_day
from instruments.models.instrument import SPECIFICATION, Specified
from instruments.units import known_unit, usual_units
from lims.accounts.models import Role, User
from lims.accounts.permissions import require
from lims.audit import trail
from lims.core.files import store
from lims.core.refusals import Refused, written
from lims.readings.metrology.gauge import Point
from lims.standards.limits import between
from lims.standards.text import Text

IDENTITY = ("tag", "name", "measures", "maker", "model", "serial", "firmware", "location")
EDITABLE = (*IDENTITY, *SPECIFICATION, "retired_on")
CERTIFIED = ("calibrated_on", "valid_until", "provider", "certificate", "note")
HAPPENED = ("kind", "day", "passed", "note")
MOST_POINTS = 200

_Entry = TypeVar("_Entry", Calibration, Event)
_AT_THE_BENCH = (Event.Kind.CHECK, Event.Kind.WITHDRAWAL)
_LARGEST = 1e15
_OVERRANGE = 0.1  # of the span. A point beyond it is taken for a slip of the unit.


@transaction.atomic
def add_instrument(by: User, **details: Any) -> Instrument:
    require(by, Role.MANAGER)
    instrument = Instrument(laboratory=by.organisation.locked())
    changes = trail.assign(instrument, details, EDITABLE)
    trail.log(_saved(instrument), "added", by, changes=changes)
    return instrument


@transaction.atomic
def change_instrument(instrument: Instrument, by: User, **details: Any) -> Instrument:
    require(by, Role.MANAGER, on=instrument)
    instrument = instrument.locked()
    if changes := trail.assign(instrument, details, EDITABLE):
        trail.log(_saved(instrument), "changed", by, changes=changes)
    return instrument


@transaction.atomic
def add_calibration(
    instrument: Instrument,
    by: User,
    *,
    file: File | None = None,
    as_found: Sequence[Point] = (),
    as_left: Sequence[Point] = (),
    replaces: Calibration | None = None,
    reason: str = "",
    **details: Any,
) -> Calibration:
    """Leave out `as_left` if nothing was adjusted. `replaces` is voided for `reason`."""
    require(by, Role.MANAGER, on=instrument)
    calibration = _begun(Calibration, instrument, by, file, replaces)
    if replaces:
        void_calibration(replaces, by, reason)
    changes = trail.assign(calibration, details, CERTIFIED)
    calibration.as_found = _stored(calibration, as_found, "as_found")
    calibration.as_left = _stored(calibration, as_left, "as_left")
    calibration.full_clean()
    standing = Calibration.objects.filter(instrument=instrument, voiding=None)
    if standing.filter(certificate=calibration.certificate, calibrated_on=calibration.day).exists():
        raise Refused(_("This certificate is already in the history. Correct that entry instead."))
    calibration.save()
    trail.log(calibration, "calibration added", by, changes=changes, parent=instrument)
    if calibration.found_out_of_tolerance:
        _note_finding(calibration, calibration.as_found or calibration.as_left)
    return calibration


@transaction.atomic
def void_calibration(calibration: Calibration, by: User, reason: str) -> None:
    """For one that was entered wrongly. Unissued runs that rest on it are held until they are corrected."""
    require(by, Role.MANAGER, on=calibration)
    calibration.instrument.locked()
    calibration = calibration.locked()
    if calibration.is_voided:
        raise Refused(_("This calibration is already void."))
    CalibrationVoiding(calibration=calibration, reason=written(reason), by=by).save_checked()
    trail.log(calibration, "calibration voided", by, reason=reason, parent=calibration.instrument)


def roles_for(kind: str) -> tuple[Role, ...]:
    """Whoever works at the bench may check an instrument, or take it out of use."""
    return (Role.TECHNICIAN, Role.MANAGER) if kind in _AT_THE_BENCH else (Role.MANAGER,)


@transaction.atomic
def add_event(
    instrument: Instrument,
    by: User,
    *,
    file: File | None = None,
    as_found: Sequence[Point] = (),
    replaces: Event | None = None,
    reason: str = "",
    **details: Any,
) -> Event:
    """A check, repair, withdrawal, return or declaration. `replaces` is voided for `reason`."""
    require(by, *roles_for(details.get("kind", "")), on=instrument)
    event = _begun(Event, instrument, by, file, replaces)
    if replaces:
        void_event(replaces, by, reason)
    changes = trail.assign(event, {"day": instrument.laboratory.today(), **details}, HAPPENED)
    event.as_found = _stored(event, as_found, "as_found")
    event.full_clean()
    if event.kind == Event.Kind.CHECK:
        event.passed = _outcome_of(event)
        changes |= trail.differences({}, {"passed": event.passed})
    else:
        _require_sense(event)
    trail.log(event.save_checked(), "entered", by, changes=changes, parent=instrument)
    if event.found_out_of_tolerance:
        _note_finding(event, event.as_found)
    return event


@transaction.atomic
def void_event(event: Event, by: User, reason: str) -> None:
    """For one that was entered wrongly. A finding that it made falls with it."""
    require(by, Role.MANAGER, on=event)
    event.instrument.locked()
    event = event.locked()
    if event.is_voided:
        raise Refused(_("This entry is already void."))
    EventVoiding(event=event, reason=written(reason), by=by).save_checked()
    trail.log(event, "voided", by, reason=reason, parent=event.instrument)


def _saved(instrument: Instrument) -> Instrument:
    instrument.full_clean()
    if instrument.measures != Measures.OTHER and not known_unit(instrument.measures, instrument.unit):
        message = _("This is not a unit for what the instrument measures. Use one such as %s.")
        raise ValidationError({"unit": message % ", ".join(usual_units(instrument.measures)[:5])})
    instrument.save()
    return instrument


def _begun(
    model: type[_Entry], instrument: Instrument, by: User, file: File | None, replaces: _Entry | None
) -> _Entry:
    """A correction keeps the specification, the place and, unless another is given, the file."""
    instrument = instrument.locked()
    entry = model(instrument=instrument, added_by=by, **(replaces or instrument).specification)
    if replaces:
        if replaces.instrument_id != instrument.pk:
            raise ValidationError({"replaces": _("That entry belongs to another instrument.")})
        entry.replaces, entry.file = replaces, replaces.file
        entry.first_entered_at = replaces.first_entered_at
    if file is not None:
        entry.file = store(file)
    return entry


def point_faults(rated: Specified, points: Sequence[Point]) -> list[str]:
    if len(points) > MOST_POINTS:
        return [_("Give at most %d points.") % MOST_POINTS]
    margin = _OVERRANGE * (rated.range_high - rated.range_low)
    faults = []
    for number, point in enumerate(points, 1):
        if not all(between(figure, -_LARGEST, _LARGEST) for figure in astuple(point)):
            fault = _("Point %(number)d holds something that is not a usable number.")
        elif point.uncertainty < 0 or point.k < 1:
            fault = _("Point %(number)d needs an uncertainty of at least 0, and a k of at least 1.")
        elif not between(point.reference, rated.range_low - margin, rated.range_high + margin):
            fault = _("Point %(number)d, at %(at)s, is far outside the range %(range)s. Check its unit.")
        else:
            continue
        at, span = Text.figure(f"{point.reference:g}"), Text.specification(rated.range)
        faults.append(fault % {"number": number, "at": at, "range": span})
    return faults[:5]


def _stored(entry: Specified, points: Sequence[Point], field: str) -> list[dict[str, float]]:
    if faults := point_faults(entry, points):
        raise ValidationError({field: faults})
    return [asdict(point) for point in points]


def _outcome_of(check: Event) -> bool:
    """Points decide where they can. A person may still fail a check whose points are good."""
    if check.exceeded_by(check.found_points):
        if check.passed:
            raise ValidationError({"passed": _("A point is out of tolerance, so the check cannot pass.")})
        return False
    if check.passed is None and not (check.as_found and check.accuracy):
        message = _("Say whether it passed. Only points and a stated accuracy can decide that for you.")
        raise ValidationError({"passed": message})
    if not check.as_found and not check.note.strip():
        raise ValidationError({"note": _("Give the points, or say how it was checked.")})
    return check.passed is not False


def _require_sense(event: Event) -> None:
    if event.passed is not None:
        raise ValidationError({"passed": _("Only a check passes or fails.")})
    if event.as_found and event.kind != Event.Kind.OUT_OF_TOLERANCE:
        raise ValidationError({"as_found": _("This kind of entry has no points.")})
    if not event.note.strip():
        raise ValidationError({"note": _("Say what happened.")})
    since = withdrawn_since(event.instrument, event.day)
    if event.kind == Event.Kind.RETURN and not since:
        raise Refused(_("The instrument was not withdrawn on that day."))
    if event.kind == Event.Kind.WITHDRAWAL and since:
        raise Refused(_("The instrument had been withdrawn since %s.") % date_format(since))


def _note_finding(source: Calibration | Event, points: list[dict[str, float]]) -> None:
    finding = OutOfTolerance(
        instrument=source.instrument,
        calibration=source if isinstance(source, Calibration) else None,
        event=source if isinstance(source, Event) else None,
        found_on=source.day,
        last_good_on=last_good_day(source.instrument, source),
        as_found=points,
        unit=source.unit,
    )
    trail.log(finding.save_checked(), "found out of tolerance", source.added_by, parent=source.instrument)
