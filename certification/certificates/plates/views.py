import io
from collections.abc import Sequence
from typing import Any

from django.contrib import messages
from django.http import FileResponse, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render

from certification.certificates.models import Document
from certification.certificates.plates.engraving import Engraving, engravable, engraving_of
from lims.web.downloads import send
from lims.web.forms import REJECTIONS, messages_of
from lims.web.pages import Request, find, listing

_SEARCHED = ("number", "specimen__serial", "campaign__number", "campaign__valve_type__model")


def plate_list(request: Request) -> HttpResponse:
    plates = engravable(request.user).select_related(*Document.DETAILS).defer("content")
    return render(request, "plates/list.html", listing(request, plates, _SEARCHED))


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
