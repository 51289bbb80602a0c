from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from certification.campaigns.models import Campaign
from lims.accounts.models import User
from lims.core.access import NOBODY, Access
from lims.core.models import StoredFile
from lims.core.records import Evidence
from lims.jobs.models import Job
from lims.specimens.models import Manual, Specimen


class DocumentKind(models.TextChoices):
    """In the order of issue: each rests only on earlier ones."""

    TEST_REPORT = "test-report", _("Test report")
    TYPE_CERTIFICATE = "type-certificate", _("Type-test certificate")
    CONFORMITY = "conformity", _("Certificate of conformity")
    QUALITY = "quality", _("Quality certificate")
    NAMEPLATE = "nameplate", _("Nameplate")
    PACKING_LIST = "packing-list", _("Packing list")


class Printout(Evidence):
    """Frozen content, and the job that prints it."""

    access = Access(laboratory="campaign__laboratory", body="campaign__body")

    campaign = models.ForeignKey(Campaign, models.PROTECT, related_name="%(class)ss")
    # Empty for a type-test certificate, which speaks of every valve of the campaign.
    specimen = models.ForeignKey(Specimen, models.PROTECT, null=True, related_name="+")
    kind = models.CharField(max_length=20, choices=DocumentKind)
    content = models.JSONField()  # see `content.py`
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        abstract = True

    @property
    def pdf(self) -> StoredFile | None:
        rendition = getattr(self.job, "rendition", None)
        return rendition.file if rendition else None

    @property
    def print_state(self) -> str:
        if self.pdf:
            return "ready"
        return "error" if self.job.state == Job.State.FAILED else "printing"


class Document(Printout):
    DETAILS = ("job__rendition__file", "withdrawal", "specimen", "campaign__valve_type")  # to select

    access = Access(
        laboratory="campaign__laboratory",
        body="campaign__body",
        manufacturer=lambda own: Q(campaign__valve_type__manufacturer=own, job__rendition__isnull=False),
    )

    number = models.CharField(max_length=40, unique=True)
    issued_on = models.DateField()
    rests_on = models.ManyToManyField("self", symmetrical=False, related_name="dependants")
    manual = models.ForeignKey(Manual, models.PROTECT, null=True, related_name="+")  # on a packing list

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("document", args=[self.pk])

    @property
    def is_withdrawn(self) -> bool:
        return hasattr(self, "withdrawal")

    @property
    def status(self) -> str:
        if self.is_withdrawn:
            return "withdrawn"
        return "valid" if self.pdf else self.print_state


class Preview(Printout):
    """A draft. It has no number, and never reaches a manufacturer."""

    def __str__(self) -> str:
        return self.get_kind_display()

    def get_absolute_url(self) -> str:
        return reverse("preview", args=[self.pk])


class Rendition(Evidence):
    """The PDF that a printout's job made. There is only ever one."""

    access = NOBODY  # reached through its printout

    job = models.OneToOneField(Job, models.PROTECT, related_name="rendition")
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return self.file.name


class Withdrawal(Evidence):
    access = Access(
        laboratory="document__campaign__laboratory",
        body="document__campaign__body",
        manufacturer="document__campaign__valve_type__manufacturer",
    )

    document = models.OneToOneField(Document, models.PROTECT, related_name="withdrawal")
    reason = models.TextField(max_length=1000)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return self.reason
