"""The list of documents."""

from django.db.models import Q, QuerySet
from django.http.response import HttpResponseBase
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from certification.certificates.models import Document, DocumentKind, having
from certification.certificates.yields import certifying_ranges, title_of
from lims.specimens.views.valve_types import by_manufacturer
from lims.web.lists import Badge, Column, Filter, Listing, list_page
from lims.web.pages import Request

_STATUSES = [(status, Badge(status)) for status in ("valid", "suspended", "withdrawn", "replaced")]
_CAPACITY = "capacity-certificate"
_KINDS = [*DocumentKind.choices[:2], (_CAPACITY, _("Capacity certificate")), *DocumentKind.choices[2:]]


def _of_kind(found: QuerySet[Document], kind: str) -> QuerySet[Document]:
    """By its title: a capacity certificate is stored as its standard's type certificate."""
    capacity = Q(kind=DocumentKind.TYPE_CERTIFICATE, campaign__standard__in=certifying_ranges())
    return found.filter(capacity if kind == _CAPACITY else Q(kind=kind) & ~capacity)


def _valves(document: Document) -> str:
    """A document of a whole campaign speaks of all its valves."""
    if document.specimen:
        return document.specimen.serial
    valves = document.campaign.subject["valves"]
    return ", ".join(valves[number]["serial"] for number in sorted(valves))


def _download(document: Document) -> str:
    if document.status != "valid":
        return ""
    link = '<a href="{0}" download aria-label="{1} {2}">{1}</a>'
    return format_html(link, reverse("document-pdf", args=[document.pk]), _("Download"), document)


DOCUMENTS = Listing(
    _("Documents"),
    [
        Column(_("Number"), "number", wraps=False),
        Column(_("Document"), "kind", value=title_of),
        Column(_("Valve"), "specimen__serial", value=_valves),
        Column(_("Model"), "campaign__subject__model"),
        Column(_("Issued on"), "issued_on", wraps=False),
        Column(_("Status"), value=lambda document: Badge(document.status)),
        Column("PDF", value=_download, exported=False),
    ],
    searched=("number", "specimen__serial", "campaign__valve_type__model"),
    filters=[
        Filter("kind", _("Any kind"), _KINDS, _of_kind),
        Filter("status", _("Any status"), _STATUSES, lambda found, status: found.filter(having(status))),
        by_manufacturer("campaign__valve_type__"),
    ],
    dated="issued_on",
    selected=("job__rendition", "withdrawal", "replacement", "specimen", "campaign"),
    only=(
        *("number", "kind", "issued_on", "specimen__serial"),
        *("campaign__subject", "campaign__standard", "campaign__kind"),
        *("job__state", "job__rendition__id", "withdrawal__id", "replacement__id"),
    ),
    is_faded=lambda document: document.is_withdrawn,
)


def document_list(request: Request) -> HttpResponseBase:
    return list_page(request, DOCUMENTS, Document.visible_to(request.user), "certificates/list.html")
