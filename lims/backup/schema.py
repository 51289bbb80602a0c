"""The models as some set of migrations leaves them, which need not be as the code has them now."""

from collections.abc import Iterable

from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model

from lims.backup.errors import BackupError

Key = tuple[str, str]
# A backup must not hold anyone's sign-in, nor what is true only of the running servers.
_LEFT_OUT = {"sessions.session", "core.wrongguess", "jobs.presence"}


def applied() -> list[Key]:
    return sorted(MigrationRecorder(connection).applied_migrations())


def models_after(migrations: Iterable[Key]) -> dict[str, type[Model]]:
    loader, ends = _ends(migrations)
    every = loader.project_state(ends).apps.get_models(include_auto_created=True)
    return {
        model._meta.label_lower: model
        for model in every
        if model._meta.managed and not model._meta.proxy and model._meta.label_lower not in _LEFT_OUT
    }


def migrate_to(migrations: Iterable[Key]) -> None:
    """On an empty database. No signal is sent, so nothing adds rows or guards."""
    executor = MigrationExecutor(connection)
    executor.loader, ends = _ends(migrations)
    executor.loader.applied_migrations = {}
    executor.migrate(ends)


def _ends(migrations: Iterable[Key]) -> tuple[MigrationLoader, list[Key]]:
    """The last migration of each app, and a loader that knows them."""
    loader = MigrationLoader(None)
    done = {key for key in migrations if key[0] in loader.migrated_apps}
    squashes = {key: set(squash.replaces) for key, squash in loader.replacements.items()}
    for key, replaced in squashes.items():
        if key in done or replaced <= done:
            done = done - replaced | {key}
    if any(replaced & done for replaced in squashes.values()):
        # A squash that is only partly done has to be taken in its single steps.
        loader = MigrationLoader(None, replace_migrations=False)
        for key, replaced in squashes.items():
            if key in done:
                loader.graph.remove_replaced_nodes(key, list(replaced))
            else:
                loader.graph.remove_replacement_node(key, list(replaced))
    if unknown := sorted(done - set(loader.graph.nodes)):
        raise BackupError(
            f"This version of Valve LIMS lacks the migration {'.'.join(unknown[0])}. "
            "Use the version that wrote the database, or a later one."
        )
    parents = {parent.key for key in done for parent in loader.graph.node_map[key].parents}
    return loader, sorted(done - parents)
