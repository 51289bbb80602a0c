from typing import Any

from django.db.models import Prefetch, Q, QuerySet
from django.http import FileResponse
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from certification.campaigns.moves import MOVES
from certification.certificates import amending
from certification.certificates.delivery import documents_of, pdf_for, send_delivery_set
from certification.certificates.models import STATUSES, Document, Suspension, having
from certification.certificates.verification.address import verify_url
from lims.api.filters import Backend, Filters
from lims.api.inputs import Reason
from lims.api.operations import acts, sends
from lims.api.outputs import Actor, Output, Reasoned, link
from lims.api.views import Collection, Nested, Records
from lims.core.refusals import Refused
from lims.jobs.api import JobSerializer
from lims.specimens.models import Specimen
from lims.web.downloads import show_pdf

_MANAGER = MOVES["withdraw_all"].roles


class SuspensionSerializer(Reasoned):
    certificate = serializers.IntegerField(
        source="document_id", help_text="This one, or one that it rests on."
    )


class Certificate(Output):
    status = serializers.ChoiceField(STATUSES)
    pdf_url = serializers.SerializerMethodField(help_text="Null until printed, or if you may not have it.")
    verify_url = serializers.SerializerMethodField(help_text="The public check. It needs no sign-in.")
    serials = serializers.SerializerMethodField()
    model = serializers.CharField(source="campaign.subject.model")
    withdrawal = Reasoned(allow_null=True)
    suspensions = serializers.SerializerMethodField(help_text="Those that hold it now.")
    replacement = serializers.IntegerField(source="replacement.pk", allow_null=True)
    by = Actor()
    job = JobSerializer()

    class Meta:
        model = Document
        fields = (
            *("id", "number", "kind", "status", "pdf_url", "verify_url", "serials", "model"),
            *("issued_on", "by", "campaign", "specimen", "rests_on", "suspensions", "withdrawal"),
            *("replaces", "replacement", "job"),
        )

    def get_pdf_url(self, document: Document) -> str | None:
        try:
            pdf_for(document, self.context["request"].user)
        except Refused:
            return None
        return link(self, "certificates-pdf", document.pk)

    def get_verify_url(self, document: Document) -> str:
        return verify_url(document.campaign.laboratory, document.token)

    @extend_schema_field(SuspensionSerializer(many=True))
    def get_suspensions(self, document: Document) -> Any:
        holding = getattr(document, "holding", []) if document.status == "suspended" else []
        return SuspensionSerializer(holding, many=True).data

    def get_serials(self, document: Document) -> list[str]:
        valves = document.campaign.subject["valves"]
        numbers = [document.specimen.number] if document.specimen else sorted(valves)
        return [valves[number]["serial"] for number in numbers]


def _about(documents: QuerySet[Document], lookup: str, serial: str) -> QuerySet[Document]:
    """A type-test certificate names no specimen, and speaks of all those of its campaign."""
    valves = Specimen.objects.filter(**{f"serial__{lookup}": serial})
    return documents.filter(
        Q(specimen__in=valves) | Q(specimen=None, campaign__in=valves.values("campaigns"))
    )


class _Filters(Filters):
    serial = filters.CharFilter(method="by_serial")
    status = filters.ChoiceFilter(choices=[(name, name) for name in STATUSES], method="by_status")
    search = filters.CharFilter(method="by_search", help_text="Part of a number, a serial or a model.")

    class Meta:
        model = Document
        fields = {**{name: ["exact"] for name in ("number", "kind", "campaign")}, "issued_on": ["gte", "lte"]}

    def by_serial(self, documents: QuerySet[Document], name: str, serial: str) -> QuerySet[Document]:
        return _about(documents, "iexact", serial)

    def by_status(self, documents: QuerySet[Document], name: str, status: str) -> QuerySet[Document]:
        return documents.filter(having(status))

    def by_search(self, documents: QuerySet[Document], name: str, text: str) -> QuerySet[Document]:
        named = Q(number__icontains=text) | Q(campaign__valve_type__model__icontains=text)
        return documents.filter(named) | _about(documents, "icontains", text)


class _Documents(Records[Document]):
    model = Document
    serializer_class = Certificate
    selected = (*Document.DETAILS, "by", "withdrawal__by", "campaign__laboratory")
    prefetched = (
        Prefetch("rests_on", Document.objects.only("id")),
        Prefetch(
            "suspensions", Suspension.objects.filter(reinstatement=None).select_related("by"), "holding"
        ),
    )
    deferred = ("content",)
    filter_backends = (Backend,)
    filterset_class = _Filters


class Certificates(_Documents, Collection[Document]):
    """Issued documents of every kind, latest first."""

    has_history = True

    @sends("application/pdf")
    def pdf(self, document: Document) -> FileResponse:
        return show_pdf(pdf_for(document, self.user))

    @acts(Reason, _MANAGER)
    def suspend(self, document: Document, reason: str) -> None:
        """Those that rest on it are suspended with it."""
        amending.suspend_document(document, self.user, reason)

    @acts(Reason, _MANAGER)
    def reinstate(self, document: Document, reason: str) -> None:
        """End its own suspension."""
        amending.reinstate_document(document, self.user, reason)

    @acts(Reason, _MANAGER, status=201, gives=Certificate)
    def replace(self, document: Document, reason: str) -> Document:
        """The reply is the replacement. The campaign's documents that rest on it are replaced too."""
        return amending.replace_document(document, self.user, reason)

    @acts(Reason, _MANAGER)
    def withdraw(self, document: Document, reason: str) -> None:
        """Those that rest on it go with it. Once none is left, the campaign can be changed again."""
        amending.withdraw_document(document, self.user, reason)


class SpecimenCertificates(_Documents, Nested[Document]):
    """The issued documents that speak of one valve."""

    owner_model = Specimen

    def visible(self) -> QuerySet[Document]:
        return documents_of(self.owner(), self.user)


class Delivery(Records[Specimen]):
    model = Specimen

    @sends("application/zip")
    def delivery(self, specimen: Specimen) -> FileResponse:
        """The delivery set of GB/T 10869 clause 9.2, as one ZIP."""
        return send_delivery_set(specimen, self.user)
