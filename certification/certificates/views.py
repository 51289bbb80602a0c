from collections.abc import Callable
from functools import partial
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from certification.campaigns.models import Campaign
from certification.certificates import amending, delivery, issuing
from certification.certificates.models import Document, Preview
from certification.certificates.telling import numbers
from lims.accounts.models import Role
from lims.core.refusals import Refused
from lims.jobs.queue import retry_job
from lims.specimens.models import Specimen
from lims.web.downloads import show_pdf
from lims.web.forms import Form, reason_field
from lims.web.pages import Request, button_press, chosen, find, form_page, to_it


def document(request: Request, pk: int) -> HttpResponse:
    return render(request, "certificates/document.html", {"document": find(request, Document, pk)})


def document_pdf(request: Request, pk: int) -> HttpResponseBase:
    found = find(request, Document, pk)
    try:
        return show_pdf(delivery.pdf_for(found, request.user))
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(found)


def delivery_set(request: Request, pk: int) -> HttpResponseBase:
    specimen = find(request, Specimen, pk)
    try:
        return delivery.send_delivery_set(specimen, request.user)
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(specimen)


@require_POST
def issue(request: Request, pk: int, kind: str) -> HttpResponse:
    campaign = find(request, Campaign, pk)
    act = partial(issuing.issue_document, campaign, request.user, kind, chosen(request, Specimen, "specimen"))
    return button_press(request, act, back=campaign, then=lambda issued: _documents_of(campaign))


@require_POST
def issue_all(request: Request, pk: int) -> HttpResponse:
    campaign = find(request, Campaign, pk)
    act = partial(issuing.issue_all, campaign, request.user)
    return button_press(request, act, back=campaign, then=lambda issued: _documents_of(campaign))


@require_POST
def request_preview(request: Request, pk: int, kind: str) -> HttpResponse:
    campaign = find(request, Campaign, pk)
    act = partial(
        issuing.request_preview, campaign, request.user, kind, chosen(request, Specimen, "specimen")
    )
    return button_press(request, act, back=campaign, then=to_it)


def preview(request: Request, pk: int) -> HttpResponse:
    return render(request, "certificates/preview.html", {"preview": find(request, Preview, pk)})


def preview_pdf(request: Request, pk: int) -> HttpResponseBase:
    if (pdf := find(request, Preview, pk).pdf) is None:
        raise Http404
    return show_pdf(pdf)


def suspend(request: Request, pk: int) -> HttpResponse:
    found = find(request, Document, pk, Role.MANAGER)
    others = numbers(amending.dependants_of(found))
    return _amend(
        request,
        found,
        amending.suspend_document,
        title=_("Suspend %s") % found,
        intro=_(
            "Its public check will say so, and it cannot be delivered, until you reinstate or replace it."
        ),
        warning=others and _("These rest on it, and are suspended with it: %s.") % others,
        submit=_("Suspend"),
    )


def reinstate(request: Request, pk: int) -> HttpResponse:
    found = find(request, Document, pk, Role.MANAGER)
    return _amend(
        request,
        found,
        amending.reinstate_document,
        title=_("Reinstate %s") % found,
        intro=_("It will be valid again, with what rests on it, unless another suspension holds them."),
        submit=_("Reinstate"),
    )


def withdraw(request: Request, pk: int) -> HttpResponse:
    found = find(request, Document, pk, Role.MANAGER)
    others = numbers(amending.dependants_of(found))
    return _amend(
        request,
        found,
        amending.withdraw_document,
        title=_("Withdraw %s") % found,
        intro=_("This cannot be undone. A document issued in its place will name it, and print your reason."),
        warning=others and _("These rest on it, and are withdrawn with it: %s.") % others,
        submit=_("Withdraw"),
    )


def replace(request: Request, pk: int) -> HttpResponse:
    found = find(request, Document, pk, Role.MANAGER)
    others = numbers(
        [each for each in amending.dependants_of(found) if each.campaign_id == found.campaign_id]
    )
    warnings = [_("These rest on it, and are replaced with it: %s.") % others] if others else []
    return _amend(
        request,
        found,
        amending.replace_document,
        _("What changed, and why"),
        title=_("Replace %s") % found,
        intro=_(
            "The new document has its own number and date, the same results, and your reason. "
            "To correct a result, withdraw the campaign's documents instead."
        ),
        warning=" ".join(warnings + issuing.issue_warnings(found.campaign.laboratory)),
        submit=_("Replace"),
        then=to_it,
    )


def _amend(
    request: Request, found: Document, act: Callable[..., Any], label: str = "", **page: Any
) -> HttpResponse:
    form = Form(request).add(reason_field(label, note=_("The manufacturer and the body are told it.")))
    return form_page(request, form, partial(act, found, request.user), back=found, **page)


@require_POST
def retry(request: Request, pk: int) -> HttpResponse:
    found = find(request, Document, pk)
    return button_press(request, partial(retry_job, found.job, request.user), back=found)


def _documents_of(campaign: Campaign) -> str:
    return f"{campaign.get_absolute_url()}#documents"
