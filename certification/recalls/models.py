"""An impact record is its finding, with these. Which runs it lists is derived, so none can be missed."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from certification.campaigns.models import Campaign, Result, Run
from instruments.models import OutOfTolerance
from lims.accounts.models import User
from lims.core.access import Access
from lims.core.records import Evidence
from lims.jobs.models import Job


class Effect(models.TextChoices):
    """Of the as-found errors on a run, on the runs that it feeds, and on the campaign's combined results."""

    PENDING = "pending", _("Being worked out")
    UNCHANGED = "unchanged", _("No verdict changes")
    UNKNOWN = "unknown", _("Cannot be known")
    CHANGED = "changed", _("A verdict changes")


class Recalculation(Evidence):
    """One campaign, reduced again with the as-found errors. When its runs change, another is made."""

    access = Access(laboratory="campaign__laboratory", body="campaign__body")
    set_once = ("basis", "record")  # by the worker

    finding = models.ForeignKey(OutOfTolerance, models.PROTECT, related_name="recalculations")
    campaign = models.ForeignKey(Campaign, models.PROTECT, related_name="recalculations")
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    basis = models.CharField(max_length=64, blank=True)  # a hash of the runs and results that it started from
    record = models.JSONField(null=True)  # see `holds.what_if`

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.finding)


class Assessment(Evidence):
    """A person's judgement of one suspect run. The latest counts."""

    class Outcome(models.TextChoices):
        NO_EFFECT = "no-effect", _("No effect")
        REPEAT = "repeat", _("Repeat the test")
        AMEND = "amend", _("Amend the documents")

    access = Access(laboratory="run__campaign__laboratory", body="run__campaign__body")

    finding = models.ForeignKey(OutOfTolerance, models.PROTECT, related_name="assessments")
    run = models.ForeignKey(Run, models.PROTECT, related_name="assessments")
    # What the assessor had before them.
    result = models.ForeignKey(Result, models.PROTECT, null=True, blank=True, related_name="+")
    recalculation = models.ForeignKey(Recalculation, models.PROTECT, null=True, blank=True, related_name="+")
    outcome = models.CharField(_("outcome"), max_length=20, choices=Outcome)
    reason = models.TextField(_("reason"), max_length=1000)
    told = models.CharField(_("who was told"), max_length=240, blank=True)
    told_how = models.CharField(_("how and when"), max_length=240, blank=True)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.run}: {self.get_outcome_display()}"


class Closing(Evidence):
    """It closes the record as it stood. A later suspect run, or a later assessment, opens it again."""

    access = Access(laboratory="finding__instrument__laboratory")

    finding = models.ForeignKey(OutOfTolerance, models.PROTECT, related_name="closings")
    runs = models.JSONField(blank=True)  # their ids
    conclusion = models.TextField(_("conclusion"), max_length=1000)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.finding)
