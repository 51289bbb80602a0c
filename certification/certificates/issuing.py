"""Issuing documents, and printing drafts."""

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
from certification.certificates.models import Document, DocumentKind, Preview, new_token
from certification.certificates.printing.fit import print_problems
from certification.certificates.rendering import print_document, print_preview
from certification.certificates.signing.keys import key_fault, latest_key
from certification.certificates.telling import tell
from certification.certificates.verification.address import address_fault, verify_url
from certification.certificates.yields import yielding
from certification.recalls.holds.suspects import holds
from lims.accounts.models import ROLES_OF, Kind, Organisation, Role, User
from lims.accounts.permissions import require
from lims.audit import chain, trail
from lims.core.refusals import Refused, refuse_if
from lims.jobs.queue import enqueue
from lims.specimens.models import Specimen, ValveType
from lims.standards.text import headed

_SERIES = {
    DocumentKind.TEST_REPORT: "TR",
    DocumentKind.TYPE_CERTIFICATE: "TC",
    DocumentKind.CONFORMITY: "CC",
    DocumentKind.QUALITY: "QC",
    DocumentKind.NAMEPLATE: "NP",
    DocumentKind.PACKING_LIST: "PL",
}


def issue_blockers(campaign: Campaign) -> list[str]:
    return holds(campaign) + result_blockers(campaign, progress_of(campaign)) or missing_approvals(campaign)


def issue_warnings(laboratory: Organisation) -> list[str]:
    """What a manager should put right first. It holds nothing up."""
    key = latest_key(laboratory)
    return [fault for fault in (address_fault(laboratory), key and key_fault(key)) if fault]


@transaction.atomic
def issue_document(campaign: Campaign, by: User, kind: str, specimen: Specimen | None = None) -> Document:
    campaign = _begin(campaign, by)
    document = fill_slot(_slot(campaign, kind, specimen), by)
    _finish(campaign, by, [document])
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
            issued.append(fill_slot(slot, by))
        except Refused as refusal:
            held.append(headed(slot.label, refusal))
    if not issued:
        raise Refused(*(held or [_("Every document has been issued.")]))
    _finish(campaign, by, issued)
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


def take_turn(campaign: Campaign) -> None:
    """Lock this before any campaign, to issue or amend.

    A document can rest on one of another campaign, but never of another valve type. Issuing looks up that
    chain and amending walks down it, so locking the campaigns alone could deadlock.
    """
    ValveType.objects.select_for_update(no_key=True).get(pk=campaign.valve_type_id)


def note_packing(campaign: Campaign) -> None:
    """After its documents changed. The caller holds its lock."""
    kept = set(campaign.documents.filter(withdrawal=None).values_list("kind", "specimen"))
    campaign.may_lack_packing_list = campaign.standard in yielding(DocumentKind.PACKING_LIST) and any(
        kind == DocumentKind.CONFORMITY and (DocumentKind.PACKING_LIST.value, valve) not in kept
        for kind, valve in kept
    )
    campaign.save(update_fields=["may_lack_packing_list"])


def _begin(campaign: Campaign, by: User) -> Campaign:
    take_turn(campaign)
    campaign = moves.begin(campaign, "issue", by)
    refuse_if(issue_blockers(campaign))
    return campaign


def _finish(campaign: Campaign, by: User, issued: list[Document]) -> None:
    note_packing(campaign)
    moves.finish(campaign, "issue", by)
    replaced = [each.replaces for each in issued if each.replaces]
    tell("replaced", replaced, "; ".join(dict.fromkeys(each.withdrawal.reason for each in replaced)))


def _slot(campaign: Campaign, kind: str, specimen: Specimen | None) -> Slot:
    slots = [slot for slot in slots_of(campaign) if slot.kind == kind]
    if not slots:
        raise ValidationError({"kind": _("This campaign yields no such document.")})
    slots = [slot for slot in slots if None in (specimen, slot.specimen) or slot.specimen == specimen]
    if len(slots) != 1:
        raise ValidationError({"specimen": _("Name one of the campaign's valves.")})
    return slots[0]


@transaction.atomic  # a refusal gives the number back
def fill_slot(slot: Slot, issuer: User) -> Document:
    """For an action that has checked the issuer and holds the locks. It replaces the slot's last document."""
    if slot.document:
        raise Refused(_("It has been issued as %(number)s.") % {"number": slot.document})
    refuse_if(slot.objections or slot.missing_grounds)
    campaign, laboratory = slot.campaign, slot.campaign.laboratory
    content = compose(slot, number=laboratory.next_number(_SERIES[slot.kind]), issuer=issuer)
    token, earlier = new_token(), campaign.documents.filter(kind=slot.kind, specimen=slot.specimen).first()
    content["verify_url"], content["audit_head"] = verify_url(laboratory, token), chain.head()
    if earlier:
        content["replaces"] = {"number": earlier.number, "reason": earlier.withdrawal.reason}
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
        replaces=earlier,
        token=token,
        by=issuer,
    )
    document.rests_on.set(slot.rests_on)
    slot.in_force.append(document)
    trail.log(document, "issued", issuer, parent=campaign)
    if earlier:
        changes = {"replacement": ["", document.number]}
        trail.log(
            earlier, "replaced", issuer, reason=earlier.withdrawal.reason, changes=changes, parent=campaign
        )
    return document
