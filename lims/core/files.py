"""Files are kept under their SHA-256, so no user's file name reaches the file system."""

import hashlib
import re
from typing import IO

from django.core.exceptions import ValidationError
from django.core.files import File
from django.core.files.storage import default_storage
from django.utils.translation import gettext as _

from lims.core.models import StoredFile
from lims.fonts import unprintable

MOST_MEGABYTES = 100


def check_upload(upload: File, field: str = "file") -> None:
    if not upload.size:
        raise ValidationError({field: _("%(name)s is empty.") % {"name": upload.name}})
    if upload.size > MOST_MEGABYTES * 2**20:
        message = _("%(name)s is larger than %(most)s MB.") % {"name": upload.name, "most": MOST_MEGABYTES}
        raise ValidationError({field: message})


def store(upload: File, field: str = "file") -> StoredFile:
    check_upload(upload, field)
    digest = hashlib.sha256()
    for chunk in upload.chunks():
        digest.update(chunk)
    put(digest.hexdigest(), upload)
    name = safe_name(upload.name or "")
    return StoredFile.objects.create(name=name, size=upload.size, sha256=digest.hexdigest())


def put(sha256: str, content: File) -> None:
    path = _path(sha256)
    if default_storage.exists(path) and default_storage.size(path) != content.size:
        default_storage.delete(path)  # left by a write that was cut short
    if not default_storage.exists(path):
        default_storage.save(path, content)


def open_stored(sha256: str) -> IO[bytes]:
    return default_storage.open(_path(sha256))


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
