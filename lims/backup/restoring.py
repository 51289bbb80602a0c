"""Filling an empty database and the file store from a backup."""

import re
import zipfile

from django.core.files import File
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection, transaction

from lims import data_dir
from lims.backup import archive, schema, tables
from lims.backup.errors import BackupError
from lims.backup.upgrading import without_backup
from lims.core.files import put
from lims.core.keyring import share_own_keys
from lims.core.stores import bucket


def restore(source: zipfile.ZipFile, manifest: archive.Manifest) -> None:
    """Build the tables as they were, fill them, and migrate from there. A failure leaves no tables."""
    if connection.introspection.table_names():
        raise BackupError(
            f"The database {connection.settings_dict['NAME']} is not empty. Restore into a new one."
        )
    if (shared := bucket()) and shared.names(f"{data_dir.KEYS}/"):
        raise BackupError("The bucket holds an installation's keys. Restore into a new one.")
    try:
        _restore_tables(source, manifest)
        for sha256, content in archive.members(source, "files"):
            if not re.fullmatch("[0-9a-f]{64}", sha256):
                raise BackupError(f"The backup is damaged: files/{sha256} does not belong in it.")
            file = File(content)
            file.size = source.getinfo(f"files/{sha256}").file_size
            put(sha256, file)
        share_own_keys()
        with without_backup():
            call_command("migrate", interactive=False, verbosity=0)
    except BaseException:
        _drop_tables()
        raise


def _restore_tables(source: zipfile.ZipFile, manifest: archive.Manifest) -> None:
    migrations = [(app, name) for app, name in manifest["migrations"]]
    models = schema.models_after(migrations)
    for label, columns in manifest["tables"].items():
        if label not in models or set(columns) != set(tables.columns_of(models[label])):
            raise BackupError(f"This version of Valve LIMS cannot place the backup's table {label}.")
    schema.migrate_to(migrations)
    with transaction.atomic(), connection.cursor() as cursor:  # foreign keys are checked at its end
        for label, columns in manifest["tables"].items():
            with source.open(f"tables/{label}.jsonl") as lines:
                tables.load(models[label], columns, lines)
        for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
            cursor.execute(statement)


def _drop_tables() -> None:
    cascade = " CASCADE" if connection.vendor == "postgresql" else ""
    with connection.constraint_checks_disabled(), connection.cursor() as cursor:
        for table in connection.introspection.table_names():
            cursor.execute(f"DROP TABLE {connection.ops.quote_name(table)}{cascade}")
