"""Making a backup while people work."""

import hashlib
import zipfile
from importlib.metadata import version
from pathlib import Path

from django.conf import settings
from django.db import connection
from django.utils import timezone

from lims import data_dir
from lims.backup import archive, schema, tables
from lims.backup.errors import BackupError
from lims.core.files import open_stored
from lims.core.keyring import every_key
from lims.core.snapshot import snapshot


def back_up(path: Path) -> list[str]:
    """Returns a warning for each stored file that is damaged, which is no reason to save nothing."""
    try:
        with archive.writing(path) as out:
            hashes = _save_database(out)
            # Files and keys are written before the rows that need them, and never removed.
            _save_secrets(out)
            return [warning for sha256 in hashes if (warning := _save_file(out, sha256))]
    except OSError as error:
        raise BackupError(f"Cannot back up to {path}: {error}.") from error


def _save_database(out: zipfile.ZipFile) -> list[str]:
    with snapshot():
        migrations = schema.applied()
        models = schema.models_after(migrations)
        if "core.storedfile" not in models:
            raise BackupError("This database holds no laboratory.")
        manifest = archive.Manifest(
            format=archive.FORMAT,
            made_at=timezone.now().isoformat(timespec="seconds"),
            version=version("valvelims"),
            database=connection.vendor,
            migrations=[list(key) for key in migrations],
            tables={label: tables.columns_of(model) for label, model in models.items()},
        )
        archive.write_manifest(out, manifest)
        for label, model in models.items():
            with out.open(f"tables/{label}.jsonl", "w", force_zip64=True) as member:
                tables.dump(model, member)
        return sorted(set(models["core.storedfile"]._base_manager.values_list("sha256", flat=True)))


def _save_secrets(out: zipfile.ZipFile) -> None:
    out.writestr(f"secrets/{data_dir.SECRET_KEY}", f"{settings.SECRET_KEY}\n")
    for name, path in every_key().items():
        out.writestr(f"secrets/{data_dir.KEYS}/{name}", path.read_bytes())


def _save_file(out: zipfile.ZipFile, sha256: str) -> str | None:
    try:
        content = open_stored(sha256)
    except FileNotFoundError:
        return f"The stored file {sha256} is missing, so the backup lacks it."
    found = hashlib.sha256()
    with content, out.open(f"files/{sha256}", "w", force_zip64=True) as member:
        while chunk := content.read(2**20):
            found.update(chunk)
            member.write(chunk)
    return (
        None if found.hexdigest() == sha256 else f"The stored file {sha256} is damaged, and saved as it is."
    )
