"""Handing a batch over: its valid documents in one ZIP, and its nameplates on sheets."""

import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from django.db.models import QuerySet
from django.http import Http404, StreamingHttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from certification.batches.models import Batch
from certification.batches.progress import documents_of
from certification.certificates.models import Document, DocumentKind, having
from certification.certificates.plates.engraving import MOST_ON_A_SHEET, Engraving, engraving_of
from lims.accounts.models import User
from lims.core.files import read_stored, safe_name
from lims.core.models import StoredFile
from lims.core.refusals import Refused


class _Outflow:
    """It cannot seek, so `zipfile` only ever appends."""

    def __init__(self) -> None:
        self._parts: list[bytes] = []

    def write(self, data: bytes) -> int:
        self._parts.append(data)
        return len(data)

    def flush(self) -> None:
        pass

    def drain(self) -> bytes:
        parts, self._parts = self._parts, []
        return b"".join(parts)


def valid_documents(batch: Batch, user: User) -> QuerySet[Document]:
    return documents_of(batch, user).filter(having("valid")).order_by("campaign__membership", "id")


def plate_sheets(batch: Batch, user: User) -> list[list[tuple[int, str]]]:
    """The ids and serials of the plates on each."""
    found = valid_documents(batch, user).filter(kind=DocumentKind.NAMEPLATE)
    plates = list(found.values_list("pk", "specimen__serial"))
    return [plates[first : first + MOST_ON_A_SHEET] for first in range(0, len(plates), MOST_ON_A_SHEET)]


def plate_sheet(batch: Batch, user: User, number: int, extension: str) -> Engraving:
    """`number` counts from 1."""
    sheets = plate_sheets(batch, user)
    if not 1 <= number <= len(sheets):
        raise Http404(_("The batch has no such sheet of nameplates."))
    engraving = engraving_of(user, [pk for pk, _serial in sheets[number - 1]], extension)
    return replace(engraving, name=f"{batch} nameplates {number}.{extension}")


def send_archive(batch: Batch, user: User) -> StreamingHttpResponse:
    """A folder for each valve, and each manual that a packing list names. It is sent as it is packed."""
    files: dict[str, StoredFile] = {}
    documents = valid_documents(batch, user).select_related(
        "job__rendition__file", "specimen", "manual__file"
    )
    for document in documents.defer("content"):
        if document.pdf:
            files[f"{safe_name(str(document.specimen))}/{document.pdf.name}"] = document.pdf
        if manual := document.manual:
            files[f"manual {manual.created_at:%Y-%m-%d} {manual.pk} {manual.file.name}"] = manual.file
    if not files:
        raise Refused(_("This batch has no valid document yet."))
    headers = {
        "Content-Disposition": content_disposition_header(True, safe_name(f"{batch}.zip")),
        "Cache-Control": "private, no-store",
    }
    return StreamingHttpResponse(
        _packed(list(files.items())), content_type="application/zip", headers=headers
    )


def _packed(files: Sequence[tuple[str, StoredFile]]) -> Iterator[bytes]:
    outflow: Any = _Outflow()
    with zipfile.ZipFile(outflow, "w") as archive:
        for name, file in files:
            entry = zipfile.ZipInfo(name, file.created_at.timetuple()[:6])
            entry.external_attr = 0o644 << 16
            # Some readers cannot stream a stored entry, and a PDF is compressed already.
            archive.writestr(entry, read_stored(file.sha256), zipfile.ZIP_DEFLATED, compresslevel=0)
            yield outflow.drain()
    yield outflow.drain()
