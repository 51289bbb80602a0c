import math
from collections.abc import Iterable
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.db.models.functions import Lower
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from lims.accounts.models import Organisation
from lims.core.access import Access
from lims.core.records import Record
from lims.readings.metrology.gauge import Gauge, Point
from lims.standards.checks import typeset
from lims.standards.limits import at_most, trimmed

SPECIFICATION = (
    *("range_low", "range_high", "unit"),
    *("error_of_reading", "error_of_scale", "error_absolute", "resolution", "drift"),
)
_SHARE = [MinValueValidator(0), MaxValueValidator(100)]


class Measures(models.TextChoices):
    PRESSURE = "pressure", _("Pressure")
    FLOW = "flow", _("Flow")
    TEMPERATURE = "temperature", _("Temperature")
    LENGTH = "length", _("Length or travel")
    ANGLE = "angle", _("Angle")
    SIGNAL = "signal", _("Electrical signal")
    TIME = "time", _("Time")
    VOLUME = "volume", _("Volume")
    FORCE = "force", _("Force")
    SOUND = "sound", _("Sound level")
    OTHER = "other", _("Other")


class Specified(models.Model):
    """What an instrument is rated for. Every figure that is not a share is in its unit."""

    range_low = models.FloatField(_("range from"))
    range_high = models.FloatField(_("range to"))
    unit = models.CharField(_("unit"), max_length=20)
    # The accuracy is the sum of the three.
    error_of_reading = models.FloatField(_("error, % of reading"), default=0, validators=_SHARE)
    error_of_scale = models.FloatField(_("error, % of full scale"), default=0, validators=_SHARE)
    error_absolute = models.FloatField(_("error, in its unit"), default=0, validators=[MinValueValidator(0)])
    resolution = models.FloatField(
        _("resolution"), default=0, validators=[MinValueValidator(0)], help_text=_("One step, in its unit.")
    )
    drift = models.FloatField(
        _("drift"),
        default=0,
        validators=[MinValueValidator(0)],
        help_text=_("Between calibrations, in its unit. Its history counts instead where that shows more."),
    )

    class Meta:
        abstract = True

    @property
    def range(self) -> str:
        return f"{trimmed(self.range_low, 10)} … {trimmed(self.range_high, 10)} {typeset(self.unit)}"

    @property
    def difference_unit(self) -> str:
        """An error is neither gauge nor absolute."""
        return typeset(self.unit.removesuffix(" abs").removesuffix(" g"))

    @property
    def accuracy(self) -> str:
        terms = [
            (self.error_of_reading, "% rdg"),
            (self.error_of_scale, "% FS"),
            (self.error_absolute, self.difference_unit),
        ]
        shown = [f"{trimmed(size)} {unit}" for size, unit in terms if size]
        return f"±({' + '.join(shown)})" if len(shown) > 1 else "".join(f"±{term}" for term in shown)

    @property
    def specification(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in SPECIFICATION}

    @property
    def rated(self) -> Gauge:
        """The specification alone, with no name and no points."""
        return Gauge(
            key="",
            tag="",
            unit=self.unit,
            low=self.range_low,
            high=self.range_high,
            percent_of_reading=self.error_of_reading,
            percent_of_full_scale=self.error_of_scale,
            absolute=self.error_absolute,
            resolution=self.resolution,
            drift=self.drift,
        )

    def exceeded_by(self, points: Iterable[Point]) -> bool:
        """The stated accuracy is the tolerance. Where none is stated, nothing exceeds it."""
        return bool(self.accuracy) and not all(
            at_most(abs(point.indicated - point.reference), self.rated.accuracy_at(point.reference))
            for point in points
        )


class Instrument(Record, Specified):
    access = Access(
        laboratory="laboratory", body=lambda own: Q(uses__run__campaign__body=own) | Q(campaigns__body=own)
    )

    laboratory = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    tag = models.CharField(_("tag"), max_length=30, help_text=_("As on its label, such as PT-01."))
    name = models.CharField(_("name"), max_length=120)
    measures = models.CharField(_("measures"), max_length=20, choices=Measures)
    maker = models.CharField(_("maker"), max_length=80, blank=True)
    model = models.CharField(_("model"), max_length=80, blank=True)
    serial = models.CharField(_("serial number"), max_length=80, blank=True)
    firmware = models.CharField(_("firmware"), max_length=40, blank=True)
    location = models.CharField(_("location"), max_length=120, blank=True)
    retired_on = models.DateField(_("retired for good from"), null=True, blank=True)

    class Meta:
        ordering = ["tag", "id"]
        constraints = [
            models.UniqueConstraint(
                "laboratory",
                Lower("tag"),
                name="one_instrument_a_tag",
                violation_error_message=_("Another instrument has this tag."),
            )
        ]

    def __str__(self) -> str:
        return f"{self.tag} {self.name}"

    def get_absolute_url(self) -> str:
        return reverse("instrument", args=[self.pk])

    def clean(self) -> None:
        for name, figure in self.specification.items():
            if isinstance(figure, float) and not math.isfinite(figure):
                raise ValidationError({name: _("Enter a number.")})
        if None not in (self.range_low, self.range_high) and not self.range_low < self.range_high:
            raise ValidationError({"range_high": _("The range must end above its start.")})

    @property
    def identity(self) -> str:
        return ", ".join(part for part in (self.maker, self.model, self.serial) if part)
