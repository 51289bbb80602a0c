"""Files are kept under their SHA-256, so no user's file name reaches the file system."""

import hashlib
import re
from contextlib import suppress
from typing import IO

from django.core.exceptions import ValidationError
from django.core.files import File
from django.utils.translation import gettext as _

from lims.core.models import StoredFile
from lims.core.stores import file_store
from lims.fonts import unprintable

MOST_MEGABYTES = 100


def check_upload(upload: File, field: str = "file", megabytes: int | None = None) -> None:
    most = megabytes or MOST_MEGABYTES
    if not upload.size:
        raise ValidationError({field: _("%(name)s is empty.") % {"name": upload.name}})
    if upload.size > most * 2**20:
        message = _("%(name)s is larger than %(most)s MB.") % {"name": upload.name, "most": most}
        raise ValidationError({field: message})


def store(upload: File, field: str = "file") -> StoredFile:
    stored = put_away(upload, field)
    stored.save()
    return stored


def put_away(upload: File, field: str = "file", megabytes: int | None = None) -> StoredFile:
    """The slow half of `store`, which needs no transaction. The record is still to be saved."""
    check_upload(upload, field, megabytes)
    sha256 = sha256_of(upload)
    put(sha256, upload)
    return StoredFile(name=safe_name(upload.name or ""), size=upload.size, sha256=sha256)


def sha256_of(upload: File) -> str:
    digest = hashlib.sha256()
    for chunk in upload.chunks():
        digest.update(chunk)
    return digest.hexdigest()


def put(sha256: str, content: File) -> None:
    with suppress(FileNotFoundError):
        if file_store().size(_path(sha256)) == content.size:
            return
    content.seek(0)
    file_store().write(_path(sha256), content)


def open_stored(sha256: str) -> IO[bytes]:
    return file_store().open(_path(sha256))


def read_stored(sha256: str) -> bytes:
    with open_stored(sha256) as file:
        return file.read()


def safe_name(name: str) -> str:
    """A name that any system can save, in a download or in an archive."""
    return re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", name).strip(" .")[-200:] or "file"


def printable_name(name: str) -> str:
    """A file's name is no reason to refuse the file, or a document that lists it."""
    return name.translate(dict.fromkeys(map(ord, unprintable(name)), "_"))


def _path(sha256: str) -> str:
    return f"{sha256[:2]}/{sha256}"
