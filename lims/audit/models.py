from django.conf import settings
from django.db import models

from lims.core.access import NOBODY, Access
from lims.core.records import Evidence, Record


class Entry(Evidence):
    # A body reads the history of a record that it can see: see `trail.history`.
    access = Access(laboratory="laboratory")
    set_once = ("position", "sha256")  # when it is linked: see `chain`

    laboratory = models.ForeignKey("accounts.Organisation", models.PROTECT, related_name="+")
    record = models.CharField(max_length=80, db_index=True)  # as `specimens.specimen:12`
    parent = models.CharField(max_length=80, blank=True, db_index=True)  # whose history shows it too
    record_name = models.TextField()
    action = models.CharField(max_length=60)
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    actor_name = models.TextField(blank=True)  # empty for the worker and the command line
    reason = models.TextField(blank=True)
    changes = models.JSONField(default=dict)  # name: [before, after]
    position = models.PositiveBigIntegerField(null=True, unique=True)
    sha256 = models.CharField(max_length=64, blank=True)

    class Meta:
        ordering = ["-id"]
        verbose_name_plural = "entries"

    def __str__(self) -> str:
        return f"{self.record_name}: {self.action}"


class Tip(Record):
    """The one row that says where the chain ends. Whoever extends the chain locks it."""

    access = NOBODY

    position = models.PositiveBigIntegerField(default=0)
    sha256 = models.CharField(max_length=64, default="0" * 64)

    def __str__(self) -> str:
        return f"{self.position}:{self.sha256}"
