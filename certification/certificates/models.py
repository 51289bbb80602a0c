import datetime
from functools import cached_property
from typing import Any, ClassVar

from cryptography.x509 import load_pem_x509_certificates
from django.db import models
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.urls import reverse
from django.utils.crypto import get_random_string
from django.utils.translation import gettext_lazy as _

from certification.campaigns.models import Campaign
from certification.certificates.signing import x509
from lims.accounts.models import Organisation, User
from lims.core.access import NOBODY, Access
from lims.core.models import StoredFile
from lims.core.records import AppendOnly, Evidence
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
        if hasattr(self.job, "rendition"):
            return "ready"
        return "error" if self.job.state == Job.State.FAILED else "printing"


STATUSES = ("printing", "error", "valid", "suspended", "withdrawn", "replaced")


def having(status: str) -> Q:
    """The filter for a `Document.status`. Only a "valid" document may be relied on."""
    kept, printed = Q(withdrawal=None), Q(job__rendition__isnull=False)
    in_force, failed = kept & Q(is_suspended=False), Q(job__state=Job.State.FAILED)
    return {
        "printing": in_force & ~printed & ~failed,
        "error": in_force & ~printed & failed,
        "valid": in_force & printed,
        "suspended": kept & Q(is_suspended=True),
        "withdrawn": ~kept & Q(replacement=None),
        "replaced": Q(replacement__isnull=False),
    }[status]


def new_token() -> str:
    return get_random_string(22)  # letters and digits: 131 bits


class _Documents(models.Manager["Document"]):
    def get_queryset(self) -> QuerySet["Document"]:
        holding = Suspension.objects.filter(covers=OuterRef("pk"), reinstatement=None)
        documents: Any = AppendOnly(self.model, using=self._db)
        return documents.annotate(is_suspended=Exists(holding))


class Document(Printout):
    # To select with it.
    DETAILS = ("job__rendition__file", "withdrawal", "replacement", "specimen", "campaign__valve_type")

    access = Access(
        laboratory="campaign__laboratory",
        body="campaign__body",
        manufacturer=lambda own: Q(campaign__valve_type__manufacturer=own, job__rendition__isnull=False),
    )

    number = models.CharField(max_length=40, unique=True)
    issued_on = models.DateField()
    rests_on = models.ManyToManyField("self", symmetrical=False, related_name="dependants")
    manual = models.ForeignKey(Manual, models.PROTECT, null=True, related_name="+")  # on a packing list
    replaces = models.OneToOneField("self", models.PROTECT, null=True, related_name="replacement")
    token = models.CharField(max_length=22, unique=True, default=new_token)  # in its public address

    objects: ClassVar[models.Manager["Document"]] = _Documents()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("document", args=[self.pk])

    @property
    def is_withdrawn(self) -> bool:
        """A replaced document is withdrawn too."""
        return hasattr(self, "withdrawal")

    @cached_property
    def is_suspended(self) -> bool:
        """A query through `objects` has filled this in."""
        return self.open_suspensions.exists()

    @property
    def open_suspensions(self) -> QuerySet["Suspension"]:
        """Its own, and those of the documents that it rests on."""
        return self.suspensions.filter(reinstatement=None).order_by("id")

    @property
    def own_suspension(self) -> "Suspension | None":
        return self.open_suspensions.filter(document=self).first()

    @property
    def status(self) -> str:
        if self.is_withdrawn:
            return "replaced" if hasattr(self, "replacement") else "withdrawn"
        if self.is_suspended:
            return "suspended"
        return "valid" if self.print_state == "ready" else self.print_state


class Preview(Printout):
    """A draft. It has no number, and never reaches a manufacturer."""

    def __str__(self) -> str:
        return self.get_kind_display()

    def get_absolute_url(self) -> str:
        return reverse("preview", args=[self.pk])


class SigningKey(Evidence):
    """A laboratory signs with its latest. The private half is a file: see `signing.keys`."""

    access = Access(laboratory="laboratory")

    laboratory = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    fingerprint = models.CharField(max_length=64)  # the SHA-256 of its certificate
    certificates = models.TextField()  # PEM, its own first
    by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")  # empty if made at first need

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.subject

    @cached_property
    def chain(self) -> x509.Chain:
        return load_pem_x509_certificates(self.certificates.encode())

    @property
    def subject(self) -> str:
        return x509.name_of(self.chain[0].subject)

    @property
    def issuer(self) -> str:
        return x509.name_of(self.chain[0].issuer)

    @property
    def is_self_signed(self) -> bool:
        return self.chain[0].subject == self.chain[0].issuer

    @property
    def expires_at(self) -> datetime.datetime:
        return self.chain[0].not_valid_after_utc


class Rendition(Evidence):
    """The PDF that a printout's job made. There is only ever one."""

    access = NOBODY  # reached through its printout

    job = models.OneToOneField(Job, models.PROTECT, related_name="rendition")
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    key = models.ForeignKey(SigningKey, models.PROTECT, null=True, related_name="+")  # empty for a draft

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


class Suspension(Evidence):
    access = Access(
        laboratory="document__campaign__laboratory",
        body="covers__campaign__body",
        manufacturer="document__campaign__valve_type__manufacturer",
    )

    document = models.ForeignKey(Document, models.PROTECT, related_name="+")
    # The document and all that rests on it. Nothing can come to rest on it later.
    covers = models.ManyToManyField(Document, related_name="suspensions")
    reason = models.TextField(max_length=1000)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return self.reason


class Reinstatement(Evidence):
    """The end of a suspension."""

    access = Access(
        laboratory="suspension__document__campaign__laboratory",
        body="suspension__covers__campaign__body",
        manufacturer="suspension__document__campaign__valve_type__manufacturer",
    )

    suspension = models.OneToOneField(Suspension, models.PROTECT, related_name="reinstatement")
    reason = models.TextField(max_length=1000)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return self.reason
