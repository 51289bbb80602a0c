from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse
from django.utils.translation import gettext as _
from rest_framework import serializers

from certification.campaigns.models import Campaign
from certification.campaigns.moves import MOVES
from certification.certificates import issuing
from certification.certificates.api.certificates import Certificate
from certification.certificates.entitlement import slots_of
from certification.certificates.models import Document, DocumentKind, Preview
from lims.accounts.models import ROLES_OF, Kind, Role
from lims.api.inputs import Input, Visible
from lims.api.operations import acts, sends, shows, writes
from lims.api.outputs import Actor, Output, link, strings
from lims.api.views import Collection, Records
from lims.core.refusals import Refused
from lims.jobs.api import JobSerializer
from lims.specimens.models import Specimen
from lims.web.downloads import show_pdf

_ISSUERS = MOVES["issue"].roles


class WantedDocument(Input):
    kind = serializers.ChoiceField(DocumentKind.choices)
    specimen = Visible(Specimen, required=False, allow_null=True, help_text="If the campaign has several.")


class Issued(serializers.Serializer):
    issued = Certificate(many=True)
    held = strings(help_text="Why the others could not be issued.")
    warnings = strings(help_text="As `deliverables` gave them beforehand.")


class Deliverable(serializers.Serializer):
    kind = serializers.ChoiceField(DocumentKind.choices)
    specimen = serializers.IntegerField(source="specimen.pk", allow_null=True)
    certificate = serializers.IntegerField(source="document.pk", allow_null=True, help_text="If in force.")
    objections = strings(help_text="Why it would not be true or whole.")
    missing_grounds = strings(help_text="What must be issued before it.")


class Deliverables(serializers.Serializer):
    blockers = strings(help_text="What holds every document.")
    warnings = strings(help_text="What to put right before issuing, such as a loopback public address.")
    documents = Deliverable(many=True)


class Issuing(Records[Campaign]):
    model = Campaign

    @shows(Deliverables)
    def deliverables(self, campaign: Campaign) -> dict[str, Any]:
        """The documents that the campaign can yield, and what each still lacks."""
        warnings = issuing.issue_warnings(campaign.laboratory)
        return {
            "blockers": issuing.issue_blockers(campaign),
            "warnings": warnings,
            "documents": slots_of(campaign),
        }

    @acts(WantedDocument, _ISSUERS, gives=Certificate, status=201)
    def issue(self, campaign: Campaign, **given: Any) -> Document:
        """The worker prints it: read it again until `status` is not `printing`."""
        return issuing.issue_document(campaign, self.user, **given)

    @acts(Input, _ISSUERS, gives=Issued, status=201)
    def issue_all(self, campaign: Campaign) -> dict[str, Any]:
        """Issue all that can be, and tell why the rest was held."""
        issued, held = issuing.issue_all(campaign, self.user)
        return {"issued": issued, "held": held, "warnings": issuing.issue_warnings(campaign.laboratory)}


class PreviewSerializer(Output):
    status = serializers.ChoiceField(["printing", "error", "ready"], source="print_state")
    pdf_url = serializers.SerializerMethodField()
    job = JobSerializer()
    by = Actor()

    class Meta:
        model = Preview
        fields = ("id", "campaign", "specimen", "kind", "status", "pdf_url", "job", "by", "created_at")

    def get_pdf_url(self, preview: Preview) -> str | None:
        return link(self, "previews-pdf", preview.pk) if preview.pdf else None


class NewPreview(WantedDocument):
    campaign = Visible(Campaign)


class Previews(Collection[Preview]):
    """Drafts, latest first. They have no number, and never reach a manufacturer."""

    model = Preview
    serializer_class = PreviewSerializer
    selected = ("job__rendition__file", "by")
    deferred = ("content",)
    filterset_fields = ("campaign", "specimen", "kind")
    search_fields = ("campaign__number", "specimen__serial")

    def visible(self) -> QuerySet[Preview]:
        return super().visible().order_by("-id")

    @writes(NewPreview, (*ROLES_OF[Kind.LABORATORY], Role.CERTIFIER))
    def create(self, **given: Any) -> Preview:
        return issuing.request_preview(by=self.user, **given)

    @sends("application/pdf")
    def pdf(self, preview: Preview) -> FileResponse:
        if preview.pdf is None:
            raise Refused(_("The draft has not been printed yet."))
        return show_pdf(preview.pdf)
