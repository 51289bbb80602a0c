"""Whether a file is an issued document, to the byte.

Anyone can send a file, so it is only hashed and searched. No parser sees one that was not issued here.
"""

import hashlib
import re
from dataclasses import dataclass
from itertools import islice

from cryptography.hazmat.primitives.serialization import Encoding
from django.utils.translation import gettext as _

from certification.certificates.models import Document, Preview, SigningKey

_MOST_REVISIONS = 8  # an issued PDF has two, the second with the signature


@dataclass(frozen=True)
class Finding:
    document: Document | None = None  # if it is intact
    fault: str = ""


def examine(data: bytes) -> Finding:
    document = _issued_as(data)
    if document is None:
        return Finding(fault=_why_not(data))
    from certification.certificates.signing.pades import is_signed_by

    key = document.job.rendition.key
    if key is None or not is_signed_by(data, key):
        return Finding(fault=_("The file is the one on record as %s, but its signature fails.") % document)
    return Finding(document)


def _issued_as(data: bytes) -> Document | None:
    return Document.objects.filter(job__rendition__file__sha256=hashlib.sha256(data).hexdigest()).first()


def _why_not(data: bytes) -> str:
    if not data:
        return _("The file is empty.")
    for end in islice(re.finditer(rb"%%EOF\r?\n?", data), _MOST_REVISIONS):
        if document := _issued_as(data[: end.end()]):
            return _("The file was %s, but something has been added to it since it was signed.") % document
    for key in SigningKey.objects.select_related("laboratory"):
        if key.chain[0].public_bytes(Encoding.DER).hex().upper().encode() in data:
            message = _(
                "The file bears a signature of %s, but it was changed after signing, or not issued here."
            )
            return message % key.laboratory
    if b"%PDF-" not in data[:1024]:
        return _("The file is not a PDF.")
    if Preview.objects.filter(job__rendition__file__sha256=hashlib.sha256(data).hexdigest()).exists():
        return _("The file is a draft. It was never issued.")
    if b"/ByteRange" in data:
        return _("The file's signature is damaged, or is not that of a laboratory here.")
    return _(
        "The file is not signed. A scan, or a copy printed to PDF, cannot be tested: ask for the original."
    )
