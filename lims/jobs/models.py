from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from lims.core.access import NOBODY, Access
from lims.core.languages import reading_language
from lims.core.records import Record


class Job(Record):
    access = Access(laboratory="laboratory")

    class Queue(models.TextChoices):
        """A worker empties them in this order."""

        REDUCTIONS = "reductions", _("Reduction")
        DOCUMENTS = "documents", _("Document")
        LOGS = "logs", _("Logger file")
        BATCHES = "batches", _("Batch")

    class State(models.TextChoices):
        QUEUED = "queued", _("Queued")
        RUNNING = "running", _("Running")
        DONE = "done", _("Done")
        FAILED = "failed", _("Failed")

    laboratory = models.ForeignKey("accounts.Organisation", models.PROTECT, related_name="+")
    handler = models.CharField(max_length=200)  # a dotted path
    queue = models.CharField(max_length=20, choices=Queue)
    state = models.CharField(_("state"), max_length=10, choices=State, default=State.QUEUED, db_index=True)
    error = models.TextField(_("error"), blank=True)  # for users; the log has the traceback
    error_words = models.JSONField(default=dict, blank=True)  # the error in each language
    attempts = models.PositiveSmallIntegerField(_("attempts"), default=0)
    progress = models.PositiveSmallIntegerField(default=0)  # in %, of the long jobs that report it
    worker = models.CharField(max_length=255, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)
    sent_at = models.DateTimeField(null=True, blank=True)  # empty while it waits for the next sweep
    started_at = models.DateTimeField(null=True, blank=True)
    alive_at = models.DateTimeField(null=True, blank=True)  # its worker's last sign of life
    postponed_at = models.DateTimeField(null=True, blank=True)  # when it first met an outage
    finished_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.get_queue_display()} job {self.pk}"

    @property
    def explanation(self) -> str:
        """The error in the reader's language."""
        if self.error_words.get("en") == self.error:
            return self.error_words[reading_language()]
        return gettext(self.error) if self.error else ""


class Presence(Record):
    """A worker's sign of life. See `presence.py`."""

    access = NOBODY

    name = models.CharField(max_length=255, unique=True)
    queues = models.JSONField()
    starts_others = models.BooleanField()  # its server starts workers for the other queues on demand
    mark = models.CharField(max_length=64)  # of its keys
    alive_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.name
