"""Handing documents over: one at a time, or as the delivery set of GB/T 10869 clause 9.2."""

from collections.abc import Iterable
from typing import IO

from django.db.models import Q, QuerySet
from django.http import FileResponse
from django.utils.translation import gettext as _

from certification.certificates.models import Document, DocumentKind
from lims.accounts.models import User
from lims.core.archives import archive_of
from lims.core.models import StoredFile
from lims.core.refusals import Refused
from lims.specimens.models import Specimen
from lims.web.downloads import send


def documents_of(specimen: Specimen, user: User) -> QuerySet[Document]:
    own = Q(specimen=specimen) | Q(specimen=None)
    documents = Document.visible_to(user).filter(own, campaign__specimens=specimen)
    return documents.select_related(*Document.DETAILS).defer("content")


def pdf_for(document: Document, user: User) -> StoredFile:
    """A suspended or withdrawn PDF still looks valid, so only the laboratory and the body may fetch it."""
    if document.is_withdrawn and user.is_manufacturer:
        raise Refused(_("%(number)s has been withdrawn.") % {"number": document})
    if document.status == "suspended" and user.is_manufacturer:
        raise Refused(_("%(number)s is suspended.") % {"number": document})
    if document.pdf is None:
        raise Refused(_("%(number)s has not been printed yet.") % {"number": document})
    return document.pdf


def delivery_set(specimen: Specimen, user: User) -> list[StoredFile]:
    """The packing list in force, with the very certificates and manual that it names."""
    return delivery_set_among(documents_of(specimen, user), user)


def delivery_set_among(documents: Iterable[Document], user: User) -> list[StoredFile]:
    in_force = (
        each for each in documents if each.kind == DocumentKind.PACKING_LIST and not each.is_withdrawn
    )
    packing_list = max(in_force, key=lambda each: each.pk, default=None)
    if packing_list is None or packing_list.manual is None:
        raise Refused(
            _(
                "The delivery set is not complete. It needs the certificate of conformity, the quality "
                "certificate, the instruction manual and the packing list."
            )
        )
    if packing_list.is_suspended:  # as it is with any certificate that it names
        raise Refused(_("%(number)s is suspended.") % {"number": packing_list})
    certificates = [pdf_for(document, user) for document in packing_list.rests_on.order_by("id")]
    return [*certificates, packing_list.manual.file, pdf_for(packing_list, user)]


def delivery_archive(specimen: Specimen, user: User) -> IO[bytes]:
    files = enumerate(delivery_set(specimen, user), 1)
    return archive_of((f"{position} {file.name}", file) for position, file in files)


def send_delivery_set(specimen: Specimen, user: User) -> FileResponse:
    return send(delivery_archive(specimen, user), f"{specimen.serial} delivery set.zip", "application/zip")
