"""The backup that is taken before migrations touch a laboratory."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from django.conf import settings
from django.core.management import CommandError
from django.db import connection
from django.utils import timezone

from lims.backup import schema
from lims.backup.errors import BackupError
from lims.backup.saving import back_up
from lims.core.digests import digest

_wanted = ContextVar("wanted", default=True)


@contextmanager
def without_backup() -> Iterator[None]:
    token = _wanted.set(False)
    try:
        yield
    finally:
        _wanted.reset(token)


def before_migrating(plan: list[Any], **signal: Any) -> None:
    if not (plan and _wanted.get() and _has_people()):
        return
    folder = settings.DATA_DIR / "backups"
    # Named by the schema, so that an upgrade that fails at every start does not fill the disk.
    path = folder / f"before-upgrade-{timezone.now():%Y-%m-%d}-{digest(schema.applied())[:8]}.zip"
    print(f"Backing up to {path} before the database is upgraded.")
    try:
        folder.mkdir(mode=0o700, exist_ok=True)
        for warning in back_up(path):
            print(warning)
    except (BackupError, OSError) as error:
        raise CommandError(f"{error} The database is left as it was.") from error


def _has_people() -> bool:
    if "accounts_user" not in connection.introspection.table_names():
        return False
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1 FROM accounts_user LIMIT 1")
        return bool(cursor.fetchone())
