"""Actions on a document after its issue. Each reaches what rests on it, in any campaign. No PDF changes."""

from collections.abc import Sequence

from django.db import transaction
from django.utils.translation import gettext as _

from certification.campaigns import moves
from certification.campaigns.models import Campaign
from certification.campaigns.progress import progress_of
from certification.campaigns.readiness import unfit_instruments
from certification.certificates.entitlement import slots_of
from certification.certificates.issuing import fill_slot, issue_blockers, note_packing, take_turn
from certification.certificates.models import Document, DocumentKind, Reinstatement, Suspension, Withdrawal
from certification.certificates.telling import tell
from certification.recalls.holds.suspects import holds
from lims.accounts.models import Role, User
from lims.accounts.permissions import require
from lims.audit import trail
from lims.core.refusals import Refused, refuse_if, written


@transaction.atomic
def suspend_document(document: Document, by: User, reason: str) -> list[Document]:
    document, reason = _begin(document, by), written(reason)
    if document.own_suspension:
        raise Refused(_("This document is already suspended."))
    covered = [document, *dependants_of(document)]
    Suspension(document=document, reason=reason, by=by).save_checked().covers.set(covered)
    _log("suspended", covered, by, reason)
    tell("suspended", covered, reason)
    return covered


@transaction.atomic
def reinstate_document(document: Document, by: User, reason: str) -> list[Document]:
    """Gives those that are valid again. One that another suspension covers too stays suspended."""
    document, reason = _begin(document, by), written(reason)
    if (suspension := document.own_suspension) is None:
        raise Refused(*(_held_by_others(document, None) or [_("This document is not suspended.")]))
    refuse_if(_doubts_about(suspension))
    return _lift(suspension, by, reason)


@transaction.atomic
def withdraw_document(document: Document, by: User, reason: str) -> list[Document]:
    """Once none of a campaign's documents is left, it can be changed again."""
    document, reason = _begin(document, by), written(reason)
    withdrawn = [document, *dependants_of(document)]
    _withdraw(withdrawn, by, reason)
    return withdrawn


@transaction.atomic
def replace_document(document: Document, by: User, reason: str) -> Document:
    """From the same approved results. The campaign's documents that name it are replaced too, or none is.

    The papers of valves that were built to a replaced capacity certificate stay, and rest on the new one.
    """
    document, reason = _begin(document, by), written(reason)
    campaign = moves.begin(document.campaign, "issue", by)
    refuse_if(issue_blockers(campaign))
    suspension, dependants = document.own_suspension, dependants_of(document)
    old = [document, *(each for each in dependants if each.campaign_id == campaign.pk)]
    for each in old:
        refuse_if(_held_by_others(each, suspension))
        Withdrawal(document=each, reason=reason, by=by).save_checked()
    replacement = _issue_again(old, campaign, by)
    tell("replaced", old, reason)
    if replacement.content.get("scope") == document.content.get("scope"):
        replacement.dependants.add(*document.dependants.filter(withdrawal=None))
    else:
        _withdraw([each for each in dependants if each not in old], by, reason)
    if suspension:
        _lift(suspension, by, reason)
    return replacement


def dependants_of(document: Document) -> list[Document]:
    """All that rest on it, however indirectly, and are not withdrawn. They come in the order of issue."""
    found: dict[int, Document] = {}
    kept = Document.objects.filter(withdrawal=None).select_related(*Document.DETAILS).defer("content")
    level = kept.filter(rests_on=document)
    while level:
        found |= {each.pk: each for each in level}
        level = kept.filter(rests_on__in=level.values("pk"))
    return sorted(found.values(), key=lambda each: (DocumentKind.values.index(each.kind), each.pk))


def _begin(document: Document, by: User) -> Document:
    require(by, Role.MANAGER, on=document)
    take_turn(document.campaign)
    document = document.locked()
    if document.status == "replaced":
        raise Refused(_("This document is already replaced, by %s.") % document.replacement)
    if document.is_withdrawn:
        raise Refused(_("This document is already withdrawn."))
    return document


def _held_by_others(document: Document, allowed: Suspension | None) -> list[str]:
    return [
        _("%(number)s is held by the suspension of %(cause)s. Settle that first.")
        % {"number": document, "cause": each.document}
        for each in document.open_suspensions
        if each != allowed
    ]


def _doubts_about(suspension: Suspension) -> list[str]:
    """What has come to light against its campaign's evidence, or against the documents that it would free."""
    campaign = suspension.document.campaign
    runs = [run for valve in progress_of(campaign) for run in valve.decisive_runs]
    found = holds(campaign) + unfit_instruments(runs)
    for slot in slots_of(campaign):
        if slot.document and list(slot.document.open_suspensions) == [suspension]:
            found += slot.objections
    return list(dict.fromkeys(found))


def _lift(suspension: Suspension, by: User, reason: str) -> list[Document]:
    Reinstatement(suspension=suspension, reason=reason, by=by).save_checked()
    covered = suspension.covers.filter(withdrawal=None).select_related(*Document.DETAILS).defer("content")
    freed = [each for each in covered.order_by("id") if not each.is_suspended]
    _log("reinstated", freed, by, reason)
    if suspension.document not in freed:
        _log("own suspension ended", [suspension.document], by, reason)
    tell("reinstated", freed, reason)
    return freed


def _withdraw(documents: Sequence[Document], by: User, reason: str) -> None:
    campaigns = [each.locked() for each in dict.fromkeys(each.campaign for each in documents)]
    for each in documents:
        Withdrawal(document=each, reason=reason, by=by).save_checked()
    _log("withdrawn", documents, by, reason)
    for campaign in campaigns:
        note_packing(campaign)
        if not campaign.documents.filter(withdrawal=None).exists():
            moves.check(campaign, "withdraw_all", by)
            moves.finish(campaign, "withdraw_all", by)
    tell("withdrawn", documents, reason)


def _issue_again(old: Sequence[Document], campaign: Campaign, by: User) -> Document:
    """Gives the replacement of the first."""
    slots = {(slot.kind.value, slot.specimen): slot for slot in slots_of(campaign)}
    for each in old:
        try:
            each.replacement = fill_slot(slots[each.kind, each.specimen], by)
        except Refused as refusal:
            raise Refused(_("%s cannot be issued again.") % each, *refusal.reasons) from refusal
    return old[0].replacement


def _log(action: str, documents: Sequence[Document], by: User, reason: str) -> None:
    for each in documents:
        trail.log(each, action, by, reason=reason, parent=each.campaign)
