"""How people hear that a calibration is due."""

from django.db import models

from instruments.models.history import Calibration
from lims.accounts.models import User
from lims.core.access import NOBODY
from lims.core.records import Record
from lims.jobs.models import Job


class CalendarFeed(Record):
    """A person's secret address for the due dates. Only its hash is kept."""

    access = NOBODY

    user = models.OneToOneField(User, models.PROTECT, related_name="calendar_feed")
    sha256 = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"Calendar of {self.user}"


class Reminder(Record):
    """That one person is told, once, that a calibration is due or has run out."""

    access = NOBODY

    calibration = models.ForeignKey(Calibration, models.PROTECT, related_name="+")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    overdue = models.BooleanField()
    job = models.ForeignKey(Job, models.PROTECT, related_name="+")
    sent_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint("calibration", "user", "overdue", name="one_reminder_each")]

    def __str__(self) -> str:
        return f"Reminder of {self.calibration}"
