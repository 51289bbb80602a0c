"""An instrument's history: calibrations, and the events between them. Entries are only added."""

import datetime
from functools import cached_property
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from instruments.models.instrument import Instrument, Specified
from lims.accounts.models import User
from lims.core.access import Access
from lims.core.models import StoredFile
from lims.core.records import Evidence
from lims.readings.metrology.gauge import Point

# A body that may see an instrument sees all of its history, which its drift and its fitness rest on.
WITH_ITS_INSTRUMENT = Access(
    laboratory="instrument__laboratory",
    body=lambda own: Q(instrument__uses__run__campaign__body=own) | Q(instrument__campaigns__body=own),
)


def points_from(stored: list[dict[str, float]]) -> tuple[Point, ...]:
    return tuple(Point(**point) for point in stored)


class HistoryEntry(Evidence, Specified):
    """It copies the instrument's specification, so that a later change leaves its points and verdict true."""

    instrument: Any
    day: Any

    note = models.TextField(_("note"), blank=True, max_length=2000)
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, blank=True, related_name="+")
    added_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    replaces = models.OneToOneField("self", models.PROTECT, null=True, blank=True, related_name="replacement")
    # Orders the entries of one day. A correction takes it over, and so keeps the place of what it replaces.
    first_entered_at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True

    @property
    def is_voided(self) -> bool:
        return hasattr(self, "voiding")

    @property
    def place(self) -> tuple[datetime.date, datetime.datetime, int]:
        return self.day, self.first_entered_at, self.pk

    def _refuse_future(self, field: str) -> None:
        if isinstance(self.day, datetime.date) and self.day > self.instrument.laboratory.today():
            raise ValidationError({field: _("This day has not come yet.")})


class Calibration(HistoryEntry):
    access = WITH_ITS_INSTRUMENT

    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="calibrations")
    calibrated_on = models.DateField(_("calibrated on"))
    valid_until = models.DateField(_("last valid day"))
    provider = models.CharField(_("calibrated by"), max_length=120)
    certificate = models.CharField(_("certificate number"), max_length=80)
    as_found = models.JSONField(_("points as found"), default=list, blank=True)
    as_left = models.JSONField(_("points as left"), default=list, blank=True)  # empty if nothing was adjusted

    class Meta:
        ordering = ["-calibrated_on", "-id"]

    def __str__(self) -> str:
        return self.certificate

    def get_absolute_url(self) -> str:
        return reverse("calibration", args=[self.pk])

    def clean(self) -> None:
        if not all(isinstance(day, datetime.date) for day in (self.calibrated_on, self.valid_until)):
            return
        if self.valid_until < self.calibrated_on:
            raise ValidationError({"valid_until": _("This is before the day of the calibration.")})
        self._refuse_future("calibrated_on")

    @property
    def day(self) -> datetime.date:
        return self.calibrated_on

    @property
    def found_points(self) -> tuple[Point, ...]:
        return points_from(self.as_found)

    @property
    def left_points(self) -> tuple[Point, ...]:
        """As found, where nothing was adjusted."""
        return points_from(self.as_left or self.as_found)

    @property
    def found_out_of_tolerance(self) -> bool:
        """Without points as found, an instrument that left out of tolerance is taken to have come so."""
        return self.exceeded_by(self.found_points or self.left_points)

    @cached_property
    def is_good(self) -> bool:
        return not self.exceeded_by(self.left_points)


class Event(HistoryEntry):
    access = WITH_ITS_INSTRUMENT

    class Kind(models.TextChoices):
        CHECK = "check", _("Intermediate check")
        REPAIR = "repair", _("Repair")
        WITHDRAWAL = "withdrawal", _("Withdrawal from service")
        RETURN = "return", _("Return to service")
        OUT_OF_TOLERANCE = "out-of-tolerance", _("Declared out of tolerance")

    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="events")
    kind = models.CharField(_("kind"), max_length=20, choices=Kind)
    day = models.DateField(_("day"))
    as_found = models.JSONField(_("points"), default=list, blank=True)
    passed = models.BooleanField(_("passed"), null=True, blank=True)  # of a check

    class Meta:
        ordering = ["-day", "-id"]

    def __str__(self) -> str:
        return f"{self.get_kind_display()}, {date_format(self.day)}"

    def get_absolute_url(self) -> str:
        return reverse("instrument-event", args=[self.pk])

    def clean(self) -> None:
        self._refuse_future("day")

    @property
    def found_points(self) -> tuple[Point, ...]:
        return points_from(self.as_found)

    @property
    def found_out_of_tolerance(self) -> bool:
        return self.kind == self.Kind.OUT_OF_TOLERANCE or self.passed is False

    @property
    def is_good(self) -> bool:
        return self.passed is True


class _Voiding(Evidence):
    reason = models.TextField()
    by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.reason


class CalibrationVoiding(_Voiding):
    access = Access(laboratory="calibration__instrument__laboratory")

    calibration = models.OneToOneField(Calibration, models.PROTECT, related_name="voiding")


class EventVoiding(_Voiding):
    access = Access(laboratory="event__instrument__laboratory")

    event = models.OneToOneField(Event, models.PROTECT, related_name="voiding")


def standing_history(instrument: Instrument) -> list[Calibration | Event]:
    """Oldest first, without the void entries."""
    entries: list[Calibration | Event]
    if "joined_events" in (joined := vars(instrument)):  # from `joined_history`; cheaper than querysets
        entries = [*joined["joined_calibrations"], *joined["joined_events"]]
    else:
        entries = [*instrument.calibrations.all(), *instrument.events.all()]
    return sorted((entry for entry in entries if not entry.is_voided), key=lambda entry: entry.place)


def last_good_day(instrument: Instrument, finder: Calibration | Event) -> datetime.date | None:
    """The last day before this entry on which the instrument was shown to be within tolerance."""
    good, cleared = None, True
    for entry in standing_history(instrument):
        if entry.place >= finder.place:
            break
        if isinstance(entry, Calibration):
            cleared = entry.is_good
        elif entry.found_out_of_tolerance:
            cleared = False  # and a check that passes afterwards does not clear it
        if cleared and entry.is_good:
            good = entry.day
    return good


def history_seen_by(user: User, instrument: Instrument) -> list[Calibration | Event]:
    """Oldest first, with the void entries."""
    entries: list[Any] = [
        entry
        for model in (Calibration, Event)
        for entry in model.visible_to(user)
        .filter(instrument=instrument)
        .select_related("voiding", "added_by")
    ]
    return sorted(entries, key=lambda entry: entry.place)
