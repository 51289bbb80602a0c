import datetime

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from lims.accounts.models import Organisation, User
from lims.core.access import Access
from lims.core.models import StoredFile
from lims.core.records import Evidence, Record
from lims.standards.checks import typeset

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


class Instrument(Record):
    access = Access(laboratory="laboratory", body="uses__run__campaign__body")

    laboratory = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    tag = models.CharField(_("tag"), max_length=30, help_text=_("As on its label, such as PT-01."))
    name = models.CharField(_("name"), max_length=120)
    measures = models.CharField(_("measures"), max_length=20, choices=Measures)
    maker = models.CharField(_("maker"), max_length=80, blank=True)
    model = models.CharField(_("model"), max_length=80, blank=True)
    serial = models.CharField(_("serial number"), max_length=80, blank=True)
    firmware = models.CharField(_("firmware"), max_length=40, blank=True)
    location = models.CharField(_("location"), max_length=120, blank=True)
    range_low = models.FloatField(_("range from"))
    range_high = models.FloatField(_("range to"))
    unit = models.CharField(_("unit"), max_length=20)
    # The accuracy is the sum of the three.
    error_of_reading = models.FloatField(_("error, % of reading"), default=0, validators=_SHARE)
    error_of_scale = models.FloatField(_("error, % of full scale"), default=0, validators=_SHARE)
    error_absolute = models.FloatField(_("error, in its unit"), default=0, validators=[MinValueValidator(0)])
    retired_on = models.DateField(_("out of service from"), null=True, blank=True)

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
        if None not in (self.range_low, self.range_high) and not self.range_low < self.range_high:
            raise ValidationError({"range_high": _("The range must end above its start.")})

    @property
    def identity(self) -> str:
        return ", ".join(part for part in (self.maker, self.model, self.serial) if part)

    @property
    def range(self) -> str:
        return f"{self.range_low:g} … {self.range_high:g} {typeset(self.unit)}"

    @property
    def accuracy(self) -> str:
        terms = [
            (self.error_of_reading, "% rdg"),
            (self.error_of_scale, "% FS"),
            (self.error_absolute, typeset(self.unit)),
        ]
        shown = [f"{size:g} {unit}" for size, unit in terms if size]
        return f"±({' + '.join(shown)})" if len(shown) > 1 else "".join(f"±{term}" for term in shown)


class Calibration(Evidence):
    access = Access(laboratory="instrument__laboratory", body="uses__run__campaign__body")

    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="calibrations")
    calibrated_on = models.DateField(_("calibrated on"))
    valid_until = models.DateField(_("last valid day"))
    provider = models.CharField(_("calibrated by"), max_length=120)
    certificate = models.CharField(_("certificate number"), max_length=80)
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, blank=True, related_name="+")
    added_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["-calibrated_on", "-id"]

    def __str__(self) -> str:
        return self.certificate

    def clean(self) -> None:
        if not all(isinstance(day, datetime.date) for day in (self.calibrated_on, self.valid_until)):
            return
        if self.valid_until < self.calibrated_on:
            raise ValidationError({"valid_until": _("This is before the day of the calibration.")})
        if self.instrument_id and self.calibrated_on > self.instrument.laboratory.today():
            raise ValidationError({"calibrated_on": _("This day has not come yet.")})

    @property
    def is_voided(self) -> bool:
        return hasattr(self, "voiding")


class CalibrationVoiding(Evidence):
    access = Access(laboratory="calibration__instrument__laboratory")

    calibration = models.OneToOneField(Calibration, models.PROTECT, related_name="voiding")
    reason = models.TextField()
    by = models.ForeignKey(User, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return self.reason
