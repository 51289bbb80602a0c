from functools import partial

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from certification.campaigns.models import Campaign
from certification.certificates import delivery, issuing
from certification.certificates.models import Document, DocumentKind, Preview
from lims.accounts.models import Role
from lims.core.refusals import Refused
from lims.jobs.queue import retry_job
from lims.specimens.models import Specimen
from lims.web.downloads import send, show_pdf
from lims.web.forms import Form, reason_field
from lims.web.pages import Request, button_press, chosen, find, form_page, listing, to_it


def document_list(request: Request) -> HttpResponse:
    documents = Document.visible_to(request.user).select_related(*Document.DETAILS).defer("content")
    kind = request.GET.get("kind")
    if kind in DocumentKind.values:
        documents = documents.filter(kind=kind)
    context = listing(request, documents, ("number", "specimen__serial", "campaign__valve_type__model"))
    return render(request, "certificates/list.html", {**context, "kinds": DocumentKind.choices, "kind": kind})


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
        archive = delivery.delivery_archive(specimen, request.user)
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(specimen)
    return send(archive, f"{specimen.serial} delivery set.zip", "application/zip")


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


def withdraw(request: Request, pk: int) -> HttpResponse:
    found = find(request, Document, pk, Role.MANAGER)
    others = ", ".join(map(str, issuing.dependants_of(found)))
    return form_page(
        request,
        Form(request).add(reason_field(note=_("The manufacturer and the body see it."))),
        partial(issuing.withdraw_document, found, request.user),
        title=_("Withdraw %s") % found,
        intro=_("This cannot be undone. A new document can be issued, under a new number."),
        warning=others and _("These rest on it, and are withdrawn with it: %s.") % others,
        submit=_("Withdraw"),
        back=found,
    )


@require_POST
def retry(request: Request, pk: int) -> HttpResponse:
    found = find(request, Document, pk)
    return button_press(request, partial(retry_job, found.job, request.user), back=found)


def _documents_of(campaign: Campaign) -> str:
    return f"{campaign.get_absolute_url()}#documents"
