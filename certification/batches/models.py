from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from certification.campaigns.models import Campaign
from lims.accounts.models import Organisation, User
from lims.core.access import NOBODY, Access
from lims.core.models import StoredFile
from lims.core.records import Record
from lims.jobs.models import Job
from lims.specimens.models import Specimen, ValveType


class Batch(Record):
    """It holds no result, so its manufacturer sees it."""

    access = Access(laboratory="laboratory", body="body", manufacturer="valve_type__manufacturer")

    laboratory = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    number = models.CharField(max_length=40, unique=True)
    valve_type = models.ForeignKey(ValveType, models.PROTECT, related_name="+")
    order_reference = models.CharField(_("order reference"), max_length=60, blank=True)
    standard = models.CharField(max_length=30)
    body = models.ForeignKey(Organisation, models.PROTECT, null=True, blank=True, related_name="+")
    valve_count = models.PositiveIntegerField()
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]
        verbose_name_plural = "batches"

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("batch", args=[self.pk])


class Member(Record):
    """A valve of a batch. It has neither specimen nor campaign until the worker has registered it."""

    access = Access(
        laboratory="batch__laboratory", body="campaign__body", manufacturer="batch__valve_type__manufacturer"
    )

    batch = models.ForeignKey(Batch, models.PROTECT, related_name="members")
    serial = models.CharField(max_length=60)  # as it was listed; the specimen's may be corrected
    specimen = models.OneToOneField(Specimen, models.PROTECT, null=True, related_name="membership")
    campaign = models.OneToOneField(Campaign, models.PROTECT, null=True, related_name="membership")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.specimen.serial if self.specimen else self.serial


class Task(Record):
    """One step, asked for once, that the workers take for many valves. See `tasks.py`."""

    class Kind(models.TextChoices):
        REGISTER = "register", _("Register the valves")
        UPLOAD = "upload", _("Upload the workbook")
        REPORT = "report", _("Add a report")
        UPDATE_PLAN = "update-plan", _("Update the plans")
        WAIVE = "waive", _("Waive an item")
        ADD_ITEM = "add-item", _("Add an item")
        PROCEDURE = "choose-procedure", _("Choose a procedure")
        JUSTIFY = "justify", _("Explain deviations")
        CANCEL = "cancel", _("Cancel campaigns")
        SUBMIT_PLAN = "submit-plan", _("Send the plans to the body")
        APPROVE_PLAN = "approve-plan", _("Approve the plans")
        RETURN_PLAN = "return-plan", _("Return the plans")
        SUBMIT_RESULTS = "submit-results", _("Send for review")
        APPROVE_REVIEW = "approve-review", _("Approve the review")
        RETURN_REVIEW = "return-review", _("Return from review")
        APPROVE_RESULTS = "approve-results", _("Approve the results")
        RETURN_RESULTS = "return-results", _("Return the results")
        ISSUE = "issue", _("Issue all documents")

    class State(models.TextChoices):
        CHECKING = "checking", _("Checking")
        WORKING = "working", _("Working")
        DONE = "done", _("Done")
        REFUSED = "refused", _("Refused")

    BUSY = (State.CHECKING, State.WORKING)

    # Its reasons can name results, so others see only what they asked for themselves.
    access = Access(laboratory="batch__laboratory", body="by__organisation", manufacturer="by__organisation")

    batch = models.ForeignKey(Batch, models.PROTECT, related_name="tasks")
    kind = models.CharField(max_length=20, choices=Kind)
    state = models.CharField(max_length=10, choices=State, default=State.WORKING)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    given = models.JSONField(default=dict)  # what holds for all its valves, with ids for records
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    faults = models.JSONField(default=list)  # see `faults.py`
    valves_a_job = models.PositiveSmallIntegerField(default=10)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.get_kind_display()

    def get_absolute_url(self) -> str:
        return reverse("batch-task", args=[self.pk])

    @property
    def is_busy(self) -> bool:
        return self.state in self.BUSY


class Piece(Record):
    """One valve's share of a task."""

    access = NOBODY  # reached through its task

    task = models.ForeignKey(Task, models.PROTECT, related_name="pieces")
    member = models.ForeignKey(Member, models.PROTECT, related_name="pieces")
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")  # empty until its turn
    is_done = models.BooleanField(default=False)
    is_held = models.BooleanField(default=False)
    runs_recorded = models.PositiveSmallIntegerField(default=0)
    reasons = models.JSONField(default=list)  # why it was held; while its task is checking, its faults
    given = models.JSONField(default=dict)

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(fields=["task", "is_done", "job"])]

    def __str__(self) -> str:
        return str(self.member)
