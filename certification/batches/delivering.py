"""Handing a batch over: its valid documents in one ZIP, and its nameplates on sheets."""

from dataclasses import replace

from django.db.models import QuerySet
from django.http import Http404, StreamingHttpResponse
from django.utils.translation import gettext as _

from certification.batches.models import Batch
from certification.batches.progress import documents_of
from certification.certificates.models import Document, DocumentKind, having
from certification.certificates.plates.engraving import MOST_ON_A_SHEET, Engraving, engraving_of
from lims.accounts.models import User
from lims.core.archives import streamed_archive
from lims.core.files import safe_name
from lims.core.models import StoredFile
from lims.core.refusals import Refused
from lims.web.downloads import stream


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
    return stream(streamed_archive(files.items()), f"{batch}.zip", "application/zip")
