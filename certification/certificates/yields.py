"""The documents that each standard's tests yield, and what each rests on."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.utils.translation import gettext as _

from certification.campaigns.models import Campaign
from certification.certificates.models import DocumentKind, Printout

_REPORT, _TYPE = DocumentKind.TEST_REPORT, DocumentKind.TYPE_CERTIFICATE
_CONFORMITY, _QUALITY = DocumentKind.CONFORMITY, DocumentKind.QUALITY
_PLATE, _PACKING = DocumentKind.NAMEPLATE, DocumentKind.PACKING_LIST

RESTS_ON: Mapping[DocumentKind, tuple[DocumentKind, ...]] = {
    _REPORT: (),
    _TYPE: (_REPORT,),
    _CONFORMITY: (_REPORT,),
    _QUALITY: (_REPORT,),
    _PLATE: (_CONFORMITY,),
    _PACKING: (_CONFORMITY, _QUALITY),
}


@dataclass(frozen=True)
class Yield:
    each_valve: tuple[DocumentKind, ...] = ()
    whole_campaign: tuple[DocumentKind, ...] = ()
    certifies_range: bool = False  # its type certificate states a range and its capacities
    needs_certified_range: bool = False  # all but its report need a type certificate that covers the valve


_DELIVERY = (_REPORT, _CONFORMITY, _QUALITY, _PLATE, _PACKING)
_MARKED = (_REPORT, _CONFORMITY, _PLATE)
_YIELDS = {
    ("gb10869", "factory"): Yield(_DELIVERY),
    ("gb10869", "type"): Yield(_DELIVERY, (_TYPE,)),
    ("iec534-1", "factory"): Yield(_MARKED),
    ("iec534-1", "type"): Yield(_MARKED, (_TYPE,)),
    ("iso4126", "factory"): Yield(_MARKED, needs_certified_range=True),
    ("iso4126", "type"): Yield((), (_REPORT, _TYPE), certifies_range=True),
}
_REPORT_ONLY = Yield((_REPORT,))  # IEC 60534-2-3 measures, and sets no limit to certify


def yield_of(campaign: Campaign) -> Yield:
    return _YIELDS.get((campaign.standard, campaign.kind), _REPORT_ONLY)


def certifying_ranges() -> list[str]:
    """The standards whose type certificate is a capacity certificate."""
    return [standard for (standard, _kind), each in _YIELDS.items() if each.certifies_range]


def yielding(kind: DocumentKind) -> set[str]:
    """The standards whose tests can give a valve such a document."""
    return {standard for (standard, _kind), each in _YIELDS.items() if kind in each.each_valve}


def title_for(campaign: Campaign, kind: str) -> str:
    if kind == _TYPE and yield_of(campaign).certifies_range:
        return _("Capacity certificate")
    return str(DocumentKind(kind).label)


def title_of(document: Printout) -> str:
    return title_for(document.campaign, document.kind)
