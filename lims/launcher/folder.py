"""Choosing the data folder, and keeping it to one server."""

import os
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import django
from django.core.exceptions import ImproperlyConfigured

from lims import data_dir
from lims.launcher.errors import LaunchError


def use(folder: Path) -> None:
    """Point Django, here and in child processes, at this folder. Call it before the settings load."""
    try:
        data_dir.secret_key(folder)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise LaunchError(
            f"Cannot write to the data folder {folder}: {error.strerror}. "
            f"Put that right, or set {data_dir.VARIABLE} to another folder."
        ) from error
    os.environ[data_dir.VARIABLE] = str(folder)
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "lims.settings")


def require_whole(folder: Path) -> None:
    if (folder / data_dir.UNFINISHED_RESTORE).exists():
        raise LaunchError(f"A restore into {folder} has not finished. If it was cut short, restore afresh.")


def load_django() -> None:
    try:
        django.setup()
    except ImproperlyConfigured as error:
        raise LaunchError(f"The settings are wrong: {error}") from error


def existing_installation(*, demo: bool) -> Path:
    """The folder of a laboratory that is set up: the real one before the demo. Nothing is created."""
    if os.environ.get("DATABASE_URL"):
        return data_dir.data_dir(demo=demo)
    folders = [data_dir.data_dir(demo=demo), data_dir.data_dir(demo=True)]
    for folder in folders:
        if _has_people(folder / data_dir.DATABASE):
            return folder
    raise LaunchError(
        f"There is no laboratory in {folders[0]}. "
        f"Start one with `valvelims serve`, or set {data_dir.VARIABLE} to its folder."
    )


@contextmanager
def held(folder: Path) -> Iterator[None]:
    """SQLite's file lock is the same on every system, and ends with its process."""
    with closing(sqlite3.connect(folder / data_dir.LOCK, timeout=0, isolation_level=None)) as lock:
        try:
            lock.executescript("PRAGMA journal_mode=OFF; BEGIN EXCLUSIVE")
        except sqlite3.OperationalError as error:
            raise LaunchError(
                f"Valve LIMS is already running on {folder}. "
                f"Use that one, stop it, or set {data_dir.VARIABLE} to another folder."
            ) from error
        yield


def _has_people(database: Path) -> bool:
    if not database.is_file():
        return False
    try:
        with closing(sqlite3.connect(database)) as connection:
            return bool(connection.execute("SELECT 1 FROM accounts_user").fetchone())
    except sqlite3.DatabaseError:
        return False
