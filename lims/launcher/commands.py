"""What the commands that work on an installation share."""

import sys
from collections.abc import Callable

from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor

from lims.backup.errors import BackupError
from lims.core.refusals import Refused
from lims.launcher import folder
from lims.launcher.errors import LaunchError


def explained(act: Callable[[], int]) -> int:
    """Its exit code, or 2 with a message for what the person at the keyboard can put right."""
    try:
        return act()
    except DatabaseError as error:
        print(f"Cannot use the database: {error}", file=sys.stderr)
    except OSError as error:
        print(f"{error.filename}: {error.strerror}." if error.filename else error, file=sys.stderr)
    except (LaunchError, BackupError, Refused) as error:
        print(error, file=sys.stderr)
    return 2


def open_installation(*, demo: bool) -> None:
    """Models can be imported only after this."""
    path = folder.existing_installation(demo=demo)
    folder.require_whole(path)
    folder.use(path)
    folder.load_django()


def require_migrated() -> None:
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise LaunchError("The database is not at this version yet. Run `valvelims manage migrate` first.")
