"""Sending a file. Find its record through `visible_to` first."""

from typing import IO

from django.http import FileResponse, Http404

from lims.core.files import open_stored, safe_name
from lims.core.models import StoredFile


def download(file: StoredFile | None) -> FileResponse:
    """An upload is never shown in place, so it can never run as a page."""
    if file is None:
        raise Http404
    return send(open_stored(file.sha256), file.name)


def show_pdf(file: StoredFile) -> FileResponse:
    """Only for a PDF that the product printed itself."""
    return send(open_stored(file.sha256), file.name, "application/pdf", in_place=True)


def send(
    content: IO[bytes], name: str, content_type: str = "application/octet-stream", *, in_place: bool = False
) -> FileResponse:
    response = FileResponse(
        content, as_attachment=not in_place, filename=safe_name(name), content_type=content_type
    )
    response["Cache-Control"] = "private, no-store"
    return response
