"""Actions on documents."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from certification.approvals.standing import missing_approvals
from certification.campaigns import moves
from certification.campaigns.models import Campaign
from certification.campaigns.progress import progress_of
from certification.campaigns.readiness import result_blockers
from certification.certificates.composing import compose
from certification.certificates.entitlement import Slot, slots_of
from certification.certificates.models import Document, DocumentKind, Preview, Withdrawal
from certification.certificates.printing.fit import print_problems
from certification.certificates.ranges import hold_certificates
from certification.certificates.rendering import print_document, print_preview
from lims.accounts.models import ROLES_OF, Kind, Role, User
from lims.accounts.permissions import require
from lims.audit import trail
from lims.core.refusals import Refused, refuse_if, written
from lims.jobs.queue import enqueue
from lims.specimens.models import Specimen

_SERIES = {
    DocumentKind.TEST_REPORT: "TR",
    DocumentKind.TYPE_CERTIFICATE: "TC",
    DocumentKind.CONFORMITY: "CC",
    DocumentKind.QUALITY: "QC",
    DocumentKind.NAMEPLATE: "NP",
    DocumentKind.PACKING_LIST: "PL",
}


def issue_blockers(campaign: Campaign) -> list[str]:
    return result_blockers(campaign, progress_of(campaign)) or missing_approvals(campaign)


@transaction.atomic
def issue_document(campaign: Campaign, by: User, kind: str, specimen: Specimen | None = None) -> Document:
    campaign = _begin(campaign, by)
    document = _issue(_slot(campaign, kind, specimen), by)
    moves.finish(campaign, "issue", by)
    return document


@transaction.atomic
def issue_all(campaign: Campaign, by: User) -> tuple[list[Document], list[str]]:
    """Issue all that can be, and tell why the rest was held. A failed valve's certificates are not due."""
    campaign = _begin(campaign, by)
    issued, held = [], []
    for slot in slots_of(campaign):
        if slot.document or not slot.is_due:
            continue
        try:
            issued.append(_issue(slot, by))
        except Refused as refusal:
            held.append(f"{slot.label}: {refusal}")
    if not issued:
        raise Refused(*(held or [_("Every document has been issued.")]))
    moves.finish(campaign, "issue", by)
    return issued, held


@transaction.atomic
def request_preview(campaign: Campaign, by: User, kind: str, specimen: Specimen | None = None) -> Preview:
    require(by, *ROLES_OF[Kind.LABORATORY], Role.CERTIFIER, on=campaign)
    slot = _slot(campaign.locked(), kind, specimen)
    refuse_if(slot.objections)
    content = compose(slot)
    refuse_if(print_problems(content))
    job = enqueue(print_preview, campaign.laboratory, "documents")
    preview = Preview.objects.create(
        campaign=campaign, specimen=slot.specimen, kind=kind, content=content, job=job, by=by
    )
    trail.log(preview, "previewed", by, parent=campaign)
    return preview


@transaction.atomic
def withdraw_document(document: Document, by: User, reason: str) -> list[Document]:
    """Those that rest on it go with it. Once none is left, the campaign can be changed again."""
    require(by, Role.MANAGER, on=document)
    campaigns, reason = {document.campaign_id: document.campaign.locked()}, written(reason)
    if document.locked().is_withdrawn:
        raise Refused(_("This document is already withdrawn."))
    withdrawn = [document, *dependants_of(document)]
    for each in withdrawn:
        # A production valve's papers rest on a capacity certificate, which is another campaign's.
        if each.campaign_id not in campaigns:
            campaigns[each.campaign_id] = each.campaign.locked()
        Withdrawal(document=each, reason=reason, by=by).save_checked()
        trail.log(each, "withdrawn", by, reason=reason, parent=campaigns[each.campaign_id])
    for campaign in campaigns.values():
        if not campaign.documents.filter(withdrawal=None).exists():
            moves.check(campaign, "withdraw_all", by)
            moves.finish(campaign, "withdraw_all", by)
    return withdrawn


def dependants_of(document: Document) -> list[Document]:
    direct = list(document.dependants.filter(withdrawal=None).defer("content"))
    return list(dict.fromkeys(direct + [further for each in direct for further in dependants_of(each)]))


def _begin(campaign: Campaign, by: User) -> Campaign:
    campaign = moves.begin(campaign, "issue", by)
    refuse_if(issue_blockers(campaign))
    return campaign


def _slot(campaign: Campaign, kind: str, specimen: Specimen | None) -> Slot:
    slots = [slot for slot in slots_of(campaign) if slot.kind == kind]
    if not slots:
        raise ValidationError({"kind": _("This campaign yields no such document.")})
    slots = [slot for slot in slots if None in (specimen, slot.specimen) or slot.specimen == specimen]
    if len(slots) != 1:
        raise ValidationError({"specimen": _("Name one of the campaign's valves.")})
    return slots[0]


@transaction.atomic  # a refusal gives the number back
def _issue(slot: Slot, by: User) -> Document:
    if slot.document:
        raise Refused(_("It has been issued as %(number)s.") % {"number": slot.document})
    if slot.needs_certified_range:
        hold_certificates(slot.campaign.valve_type)
    refuse_if(slot.objections or slot.missing_grounds)
    campaign, laboratory = slot.campaign, slot.campaign.laboratory
    content = compose(slot, number=laboratory.next_number(_SERIES[slot.kind]), issuer=by)
    refuse_if(print_problems(content))
    document = Document.objects.create(
        campaign=campaign,
        specimen=slot.specimen,
        kind=slot.kind.value,
        number=content["number"],
        issued_on=laboratory.today(),
        content=content,
        manual=campaign.valve_type.manual if slot.kind == DocumentKind.PACKING_LIST else None,
        job=enqueue(print_document, laboratory, "documents"),
        by=by,
    )
    document.rests_on.set(slot.rests_on)
    slot.in_force.append(document)
    trail.log(document, "issued", by, parent=campaign)
    return document
