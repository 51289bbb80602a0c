import datetime

from django.db import models
from django.db.models import Q
from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from instruments.models.history import WITH_ITS_INSTRUMENT, Calibration, Event, last_good_day, points_from
from instruments.models.instrument import Instrument
from lims.core.records import Evidence
from lims.readings.metrology.gauge import Point

STANDING = Q(calibration__voiding=None, event__voiding=None)


class OutOfTolerance(Evidence):
    """A finding that makes every run suspect, from the last good calibration or check to the day found."""

    access = WITH_ITS_INSTRUMENT

    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="findings")
    # One of these two made the finding.
    calibration = models.OneToOneField(
        Calibration, models.PROTECT, null=True, blank=True, related_name="finding"
    )
    event = models.OneToOneField(Event, models.PROTECT, null=True, blank=True, related_name="finding")
    found_on = models.DateField(_("found on"))
    last_good_on = models.DateField(_("last good calibration or check"), null=True, blank=True)
    as_found = models.JSONField(_("points as found"), default=list, blank=True)  # empty if none were taken
    unit = models.CharField(_("unit"), max_length=20)

    class Meta:
        ordering = ["-found_on", "-id"]
        verbose_name = "out-of-tolerance finding"
        constraints = [
            models.CheckConstraint(
                condition=Q(calibration=None) ^ Q(event=None), name="a_finding_has_one_source"
            )
        ]

    def __str__(self) -> str:
        return _("%(tag)s out of tolerance, %(day)s") % {
            "tag": self.instrument.tag,
            "day": date_format(self.found_on),
        }

    def get_absolute_url(self) -> str:
        return self.source.get_absolute_url()

    @property
    def source(self) -> Calibration | Event:
        source = self.calibration or self.event
        assert source is not None
        return source

    @property
    def stands(self) -> bool:
        """It falls with the entry that made it. `STANDING` says the same in a query."""
        return not self.source.is_voided

    @property
    def found_points(self) -> tuple[Point, ...]:
        return points_from(self.as_found)

    @property
    def suspect_from(self) -> datetime.date | None:
        """`last_good_on`, or earlier if that entry has since been voided. None means from the start."""
        now = last_good_day(self.instrument, self.source)
        return min(now, self.last_good_on) if now and self.last_good_on else None
