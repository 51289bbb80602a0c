"""ZIP archives of stored files, and of what is made on the spot."""

import shutil
import tempfile
import zipfile
from collections.abc import Iterable, Iterator
from typing import IO, Any

from lims.core.files import open_stored, read_stored
from lims.core.models import StoredFile

Member = tuple[str, bytes | StoredFile]


def archive_of(members: Iterable[Member]) -> IO[bytes]:
    """Whole before anything is sent, so that a fault on the way can still be told."""
    archive = tempfile.TemporaryFile()  # noqa: SIM115 - the response closes it
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as zipped:
        for name, content in members:
            if isinstance(content, bytes):
                zipped.writestr(name, content)
                continue
            with open_stored(content.sha256) as source, zipped.open(name, "w") as target:
                shutil.copyfileobj(source, target)
    archive.seek(0)
    return archive


def streamed_archive(files: Iterable[tuple[str, StoredFile]]) -> Iterator[bytes]:
    """Sent as it is packed, for more files than anyone would wait for."""
    outflow: Any = _Outflow()
    with zipfile.ZipFile(outflow, "w") as archive:
        for name, file in files:
            entry = zipfile.ZipInfo(name, file.created_at.timetuple()[:6])
            entry.external_attr = 0o644 << 16
            # Some readers cannot stream a stored entry, and a PDF is compressed already.
            archive.writestr(entry, read_stored(file.sha256), zipfile.ZIP_DEFLATED, compresslevel=0)
            yield outflow.drain()
    yield outflow.drain()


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
