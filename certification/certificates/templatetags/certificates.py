"""The parts of the campaign and specimen pages that concern documents."""

from typing import Any

from django import template

from certification.campaigns.models import Campaign
from certification.certificates.delivery import delivery_set_among, documents_of
from certification.certificates.entitlement import slots_of
from certification.certificates.issuing import issue_warnings
from certification.certificates.models import Document
from certification.certificates.yields import title_of
from lims.core.refusals import Refused
from lims.specimens.models import Specimen

register = template.Library()
register.filter(title_of)


@register.inclusion_tag("certificates/of_campaign.html", takes_context=True)
def campaign_documents(context: template.Context, campaign: Campaign) -> dict[str, Any]:
    # Until a valve has passed, its report is the only document to speak of.
    slots = [slot for slot in slots_of(campaign) if slot.document or slot.is_due]
    return {
        "campaign": campaign,
        "slots": slots,
        "several": len(context["valves"]) > 1,
        "may_issue": context["may"]["issue"],
        "any_ready": any(not (slot.document or slot.objections or slot.missing_grounds) for slot in slots),
        "is_printing": any(slot.document and slot.document.print_state == "printing" for slot in slots),
        "withdrawn": campaign.documents.exclude(withdrawal=None)
        .select_related(*Document.DETAILS)
        .defer("content"),
    }


@register.inclusion_tag("certificates/warnings.html")
def before_issuing(campaign: Campaign) -> dict[str, Any]:
    return {"warnings": issue_warnings(campaign.laboratory)}


@register.inclusion_tag("certificates/of_specimen.html", takes_context=True)
def specimen_documents(context: template.Context, specimen: Specimen) -> dict[str, Any]:
    user = context["user"]
    documents = list(documents_of(specimen, user).order_by("-campaign", "id"))
    try:
        has_delivery_set = bool(delivery_set_among(documents, user))
    except Refused:
        has_delivery_set = False
    return {"specimen": specimen, "user": user, "documents": documents, "has_delivery_set": has_delivery_set}
