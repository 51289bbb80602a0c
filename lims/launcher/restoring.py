"""The data folder's part in a restore, which comes before Django can load."""

import re
import shutil
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.db import connections

from lims import data_dir
from lims.backup import archive
from lims.backup.errors import BackupError
from lims.launcher import folder

_HARMLESS = {data_dir.LOCK, "lost+found", ".DS_Store"}
_SECRET = re.compile(rf"{data_dir.SECRET_KEY}|{data_dir.KEYS}(/(?!\.\.?(/|$))[^/\\:]+)+")


def restore_into(path: Path, backup: Path) -> archive.Manifest:
    with archive.reading(backup) as (source, manifest), _claimed(path):
        _restore_secrets(source, path)
        folder.use(path)
        folder.load_django()
        from lims.backup.restoring import restore  # it needs the models

        try:
            restore(source, manifest)
        finally:
            connections.close_all()
    return manifest


@contextmanager
def _claimed(path: Path) -> Iterator[None]:
    """An empty folder, which a failure leaves empty."""
    path.mkdir(mode=0o700, parents=True, exist_ok=True)
    if not (path / data_dir.LOCK).exists():
        _require_empty(path)  # before the lock's file is left in someone's folder
    with folder.held(path):
        _require_empty(path)
        marker = path / data_dir.UNFINISHED_RESTORE
        marker.touch()
        try:
            yield
        except BaseException:
            for entry in _contents(path):
                shutil.rmtree(entry) if entry.is_dir() else entry.unlink()
            raise
        marker.unlink()


def _require_empty(path: Path) -> None:
    if found := _contents(path):
        raise BackupError(
            f"The data folder {path} is in use: it holds {found[0].name}. "
            f"Set {data_dir.VARIABLE} to a new or empty folder."
        )


def _contents(path: Path) -> list[Path]:
    return sorted(entry for entry in path.iterdir() if entry.name not in _HARMLESS)


def _restore_secrets(source: zipfile.ZipFile, path: Path) -> None:
    for name, content in archive.members(source, "secrets"):
        if not _SECRET.fullmatch(name):
            raise BackupError(f"The backup is damaged: secrets/{name} does not belong in it.")
        for parent in reversed(Path(name).parents):
            (path / parent).mkdir(mode=0o700, exist_ok=True)
        (path / name).touch(mode=0o600)
        (path / name).write_bytes(content.read())
