"""The container: a ZIP file whose comment is the SHA-256 of every byte before it. It needs no Django."""

import hashlib
import json
import os
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, TypedDict

from lims.backup.errors import BackupError

FORMAT = 1
_MANIFEST = "manifest.json"
_MARK = b"valvelims backup sha256:"
_DIGITS = 64


class Manifest(TypedDict):
    format: int
    made_at: str
    version: str
    database: str
    migrations: list[list[str]]
    tables: dict[str, list[str]]  # the columns, by model


@contextmanager
def writing(path: Path) -> Iterator[zipfile.ZipFile]:
    """The file appears whole or not at all, and only its owner can read it."""
    if path.exists() and not _is_marked(path):
        raise BackupError(f"{path} exists and is not a backup. Choose another name.")
    descriptor, partial = tempfile.mkstemp(".partial", f".{path.name[:40]}.", path.parent)
    try:
        with os.fdopen(descriptor, "w+b") as file:
            with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
                archive.comment = _MARK + b"0" * _DIGITS
                yield archive
            file.write(_checksum(file))
            file.flush()
            os.fsync(file.fileno())
        Path(partial).replace(path)
    finally:
        Path(partial).unlink(missing_ok=True)


def write_manifest(archive: zipfile.ZipFile, manifest: Manifest) -> None:
    archive.writestr(_MANIFEST, json.dumps(manifest, indent=1))


@contextmanager
def reading(path: Path) -> Iterator[tuple[zipfile.ZipFile, Manifest]]:
    """Every byte is checked before anything is handed out."""
    with path.open("rb") as file:
        if not _is_marked(path):
            raise BackupError(f"{path} is not a Valve LIMS backup, or is damaged: its end is missing.")
        if _checksum(file) != file.read():
            raise BackupError(f"{path} is damaged: it does not match its checksum.")
        with zipfile.ZipFile(file) as archive:
            manifest: Any = json.loads(archive.read(_MANIFEST))
            if manifest["format"] > FORMAT:
                raise BackupError(f"{path} comes from a later version of Valve LIMS. Upgrade first.")
            yield archive, manifest


def members(archive: zipfile.ZipFile, folder: str) -> Iterator[tuple[str, IO[bytes]]]:
    """Each with its name below the folder."""
    for name in archive.namelist():
        if name.startswith(f"{folder}/"):
            with archive.open(name) as content:
                yield name.removeprefix(f"{folder}/"), content


def _is_marked(path: Path) -> bool:
    with path.open("rb") as file:
        file.seek(max(0, file.seek(0, os.SEEK_END) - len(_MARK) - _DIGITS))
        return file.read(len(_MARK)) == _MARK


def _checksum(file: IO[bytes]) -> bytes:
    """Leaves the file where the checksum stands."""
    left, found = file.seek(-_DIGITS, os.SEEK_END), hashlib.sha256()
    file.seek(0)
    while chunk := file.read(min(left, 2**20)):
        found.update(chunk)
        left -= len(chunk)
    return found.hexdigest().encode()
