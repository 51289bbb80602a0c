"""Type certificates, and the ranges of safety valves that they certify."""

from django.db.models import QuerySet

from certification.certificates.models import Document, DocumentKind, having
from lims.specimens.models import ValveType
from lims.standards.iso4126.certified_range import Scope


def valid_type_certificates(valve_type: ValveType) -> QuerySet[Document]:
    """The latest first. It does not ask who may see them."""
    return Document.objects.filter(
        having("valid"),
        campaign__valve_type=valve_type,
        kind=DocumentKind.TYPE_CERTIFICATE,
    )


def capacity_certificates(valve_type: ValveType) -> QuerySet[Document]:
    return valid_type_certificates(valve_type).filter(content__has_key="scope")


def scope_of(certificate: Document) -> Scope:
    return Scope.from_record(certificate.content["scope"])
