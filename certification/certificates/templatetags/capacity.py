"""The parts of the document and valve type pages that concern a certified range."""

from typing import Any

from django import template

from certification.certificates.capacity.questions import extension_needs, has_grown, states_a_range
from certification.certificates.capacity.views import calculator_form
from certification.certificates.models import Document
from certification.certificates.ranges import capacity_certificates, scope_of
from lims.specimens.models import ValveType

register = template.Library()


@register.inclusion_tag("capacity/of_document.html", takes_context=True)
def certified_range(context: template.Context, document: Document) -> dict[str, Any]:
    if not states_a_range(document):
        return {}
    return _about(document) | {"form": calculator_form(context["request"], scope_of(document))}


@register.inclusion_tag("capacity/range.html", takes_context=True)
def range_of_type(context: template.Context, valve_type: ValveType) -> dict[str, Any]:
    if valve_type.kind != "safety":
        return {}
    visible = Document.visible_to(context["user"]).values("pk")
    latest = capacity_certificates(valve_type).filter(pk__in=visible).first()
    return _about(latest) | {"is_linked": True} if latest else {}


def _about(certificate: Document) -> dict[str, Any]:
    return {
        "document": certificate,
        "scope": scope_of(certificate),
        "needs": extension_needs(certificate),
        "has_grown": has_grown(certificate),
    }
