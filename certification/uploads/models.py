from django.db import models
from django.urls import reverse

from certification.campaigns.models import Campaign, Run
from lims.accounts.models import User
from lims.core.access import Access
from lims.core.models import StoredFile
from lims.core.records import Evidence, Record
from lims.jobs.models import Job
from lims.specimens.models import Specimen


class LoggerFile(Record):
    """A log that was uploaded for one test of one valve. It becomes evidence as a run's original."""

    access = Access(laboratory="campaign__laboratory")

    campaign = models.ForeignKey(Campaign, models.PROTECT, related_name="logger_files")
    specimen = models.ForeignKey(Specimen, models.PROTECT, related_name="+")
    test = models.CharField(max_length=80)
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    choices = models.JSONField(default=dict, blank=True)  # those that it is parsed with
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")  # the latest reading
    summary = models.JSONField(null=True, blank=True)  # once it is read: see `samples.keep`
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.file.name

    def get_absolute_url(self) -> str:
        return reverse("log", args=[self.pk])


class LogReading(Evidence):
    """Where in its log each of a run's readings was taken."""

    access = Access(laboratory="run__campaign__laboratory", body="run__campaign__body")

    run = models.OneToOneField(Run, models.PROTECT, related_name="log_reading")
    log = models.ForeignKey(LoggerFile, models.PROTECT, related_name="readings")
    time_unit = models.CharField(max_length=10, blank=True)
    stretches = models.JSONField()  # as `lims.readings.logs.examining.described` gives them
    series = models.JSONField()  # the used channels, thinned for the plot

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.run)
