"""Notices about documents, for the manufacturer and the body. Each hears only of its own."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial

from django.urls import reverse
from django.utils.translation import gettext as _

from certification.certificates.models import Document
from lims.accounts.models import User
from lims.notices.sending import Fold, notify

_MOST_NAMED = 12


def tell(action: str, documents: Sequence[Document], reason: str) -> None:
    """`action` is suspended, reinstated, withdrawn or replaced. All the documents are of one valve type."""
    by_firm: dict[int, list[Document]] = defaultdict(list)
    for document in documents:
        if document.campaign.body_id:
            by_firm[document.campaign.body_id].append(document)
        if document.pdf:  # a manufacturer knows of no other
            by_firm[document.campaign.valve_type.manufacturer_id].append(document)
    for firm, own in by_firm.items():
        people, text = User.objects.filter(organisation=firm), partial(_text, action, own, reason)
        notify(people, text, own[0].get_absolute_url(), laboratory=own[0].campaign.laboratory)


def tell_of_issue(document: Document) -> None:
    """Once it is printed: before that, its manufacturer cannot fetch it."""
    campaign = document.campaign
    notify(
        User.objects.filter(organisation__in=(campaign.valve_type.manufacturer_id, campaign.body_id)),
        lambda: _("Document issued: %s") % document,
        document.get_absolute_url(),
        laboratory=campaign.laboratory,
        fold=Fold("issued", reverse("documents")),
    )


def numbers(documents: Sequence[object]) -> str:
    named = ", ".join(map(str, documents[:_MOST_NAMED]))
    if len(documents) <= _MOST_NAMED:
        return named
    return _("%(named)s and %(count)s more") % {"named": named, "count": len(documents) - _MOST_NAMED}


def _text(action: str, documents: Sequence[Document], reason: str) -> str:
    headlines = {
        "suspended": _("Suspended: %s"),
        "reinstated": _("Valid again: %s"),
        "withdrawn": _("Withdrawn: %s"),
        "replaced": _("Replaced: %s"),
    }
    names = [f"{each} → {each.replacement}" if action == "replaced" else str(each) for each in documents]
    return "\n".join([headlines[action] % numbers(names), _("Reason: %s") % reason])
