"""Sending a file. Find its record through `visible_to` first."""

import io
from collections.abc import Iterable, Mapping
from typing import IO

from django.http import FileResponse, Http404, StreamingHttpResponse
from django.utils.http import content_disposition_header

from lims.core.files import open_stored, safe_name
from lims.core.models import StoredFile
from lims.readings.writing.blank_sheets import blank_sheet
from lims.standards.method import Method


def download(file: StoredFile | None) -> FileResponse:
    """An upload is never shown in place, so it can never run as a page."""
    if file is None:
        raise Http404
    return send(open_stored(file.sha256), file.name)


def show_pdf(file: StoredFile) -> FileResponse:
    """Only for a PDF that the product printed itself."""
    return send(open_stored(file.sha256), file.name, "application/pdf", in_place=True)


def send_sheet(method: Method, given: Mapping[str, str], extension: str, title: str = "") -> FileResponse:
    if extension not in ("csv", "xlsx"):
        raise Http404
    content = blank_sheet(method, given, "csv" if extension == "csv" else "xlsx", title)
    return send(io.BytesIO(content), f"{title} {method.name}.{extension}")


def send(
    content: IO[bytes], name: str, content_type: str = "application/octet-stream", *, in_place: bool = False
) -> FileResponse:
    response = FileResponse(
        content, as_attachment=not in_place, filename=safe_name(name), content_type=content_type
    )
    response["Cache-Control"] = "private, no-store"
    return response


def stream(pieces: Iterable[bytes], name: str, content_type: str) -> StreamingHttpResponse:
    response = StreamingHttpResponse(pieces, content_type=content_type)
    response["Content-Disposition"] = content_disposition_header(True, safe_name(name)) or ""
    response["Cache-Control"] = "private, no-store"
    return response
