"""Type certificates, and the ranges of safety valves that they certify."""

from django.db.models import QuerySet

from certification.certificates.models import Document, DocumentKind
from lims.specimens.models import ValveType
from lims.standards.iso4126.certified_range import Scope


def valid_type_certificates(valve_type: ValveType) -> QuerySet[Document]:
    """Printed and not withdrawn, the latest first. It does not ask who may see them."""
    return Document.objects.filter(
        campaign__valve_type=valve_type,
        kind=DocumentKind.TYPE_CERTIFICATE,
        withdrawal=None,
        job__rendition__isnull=False,
    )


def capacity_certificates(valve_type: ValveType) -> QuerySet[Document]:
    return valid_type_certificates(valve_type).filter(content__has_key="scope")


def hold_certificates(valve_type: ValveType) -> None:
    """Until the transaction ends, so that none is withdrawn while a document comes to rest on it."""
    for certificate in capacity_certificates(valve_type).defer("content"):
        certificate.campaign.locked()


def scope_of(certificate: Document) -> Scope:
    return Scope.from_record(certificate.content["scope"])
