"""All of a batch's valid documents in one ZIP, which is sent as it is packed."""

import zipfile
from collections.abc import Iterator, Sequence
from typing import Any

from django.utils.translation import gettext as _

from certification.batches.models import Batch
from certification.batches.progress import documents_of
from certification.certificates.models import Document, having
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


def valid_documents(batch: Batch, user: User) -> Any:
    return documents_of(batch, user).filter(having("valid")).order_by("campaign__membership", "id")


def batch_archive(batch: Batch, user: User) -> Iterator[bytes]:
    """A folder for each valve, and each manual that a packing list names. It refuses before it streams."""
    files: dict[str, StoredFile] = {}
    document: Document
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
    return _packed(list(files.items()))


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
