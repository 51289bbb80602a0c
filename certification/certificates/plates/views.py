import io
from collections.abc import Sequence
from typing import Any

from django.contrib import messages
from django.http import FileResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from certification.certificates.models import Document
from certification.certificates.plates.engraving import Engraving, engravable, engraving_of
from lims.web.downloads import send
from lims.web.forms import REJECTIONS, messages_of
from lims.web.lists import Column, Listing, list_page
from lims.web.pages import Request, find


def _box(plate: Document) -> str:
    box = '<input type="checkbox" form="sheet" name="plate" value="{}" aria-label="{}">'
    return format_html(box, plate.pk, plate)


PLATES = Listing(
    _("Nameplates for engraving"),
    [
        Column(_("Number"), "number"),
        Column(_("Valve"), "specimen__serial"),
        Column(_("Model"), "campaign__subject__model"),
        Column(_("Issued on"), "issued_on"),
        Column(_("On the sheet"), value=_box, exported=False),
    ],
    searched=("number", "specimen__serial", "campaign__number", "campaign__valve_type__model"),
    dated="issued_on",
    selected=Document.DETAILS,
    deferred=("content",),
)


def plate_list(request: Request) -> HttpResponseBase:
    return list_page(request, PLATES, engravable(request.user), "plates/list.html")


def plate(request: Request, pk: int) -> HttpResponseBase:
    return _download(request, [pk], back=find(request, Document, pk))


def sheet(request: Request) -> HttpResponseBase:
    return _download(request, ids_in(request.GET.getlist("plate")), back="plates")


def ids_in(given: Sequence[str]) -> list[int]:
    """What is no id becomes one that no plate has."""
    return [int(each) if each.isdecimal() and len(each) < 19 else 0 for each in given]


def send_engraving(engraving: Engraving) -> FileResponse:
    return send(io.BytesIO(engraving.content), engraving.name, engraving.media_type)


def _download(request: Request, ids: list[int], back: Any) -> HttpResponseBase:
    extension, _dash, lettering = request.GET.get("as", "dxf").partition("-")
    try:
        return send_engraving(engraving_of(request.user, ids, extension, lettering or "outlines"))
    except REJECTIONS as error:
        for message in messages_of(error):
            messages.error(request, message)
        return redirect(back)
