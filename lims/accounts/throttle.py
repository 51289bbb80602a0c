"""A limit on wrong guesses.

Failures are written on a connection of their own, so they stay when the action that asked for a password
rolls back. SQLite has one writer at a time, so there they have a file of their own. Every process sees them.
"""

import math
import sqlite3
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db import connections
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from lims.core.refusals import Refused

WINDOW_SECONDS = 15 * 60

Execute = Callable[[str, list[Any]], Any]


@dataclass(frozen=True)
class Limit:
    subject: str
    most: int = 5

    @property
    def key(self) -> str:
        # A subject can be a password that was typed into the wrong field.
        return salted_hmac(__name__, ascii(self.subject), algorithm="sha256").hexdigest()


def attempt(is_right: Callable[[], bool], own: Limit, *shared: Limit) -> bool:
    """Raises `Refused` over a limit. A right answer clears `own` alone."""
    limits = (own, *shared)
    with _failures() as failures:
        _refuse_over(limits, failures)
    right = is_right()
    with _failures() as failures:
        _refuse_over(limits, failures)  # again, so that guesses sent together get no more answers
        if right:
            failures("DELETE FROM core_wrongguess WHERE key = ?", [own.key])
        for limit in () if right else limits:
            failures("INSERT INTO core_wrongguess (key, at) VALUES (?, ?)", [limit.key, time.time()])
    return right


@contextmanager
def _failures() -> Iterator[Execute]:
    """Locked against every other process."""
    with _in_file(settings.THROTTLE_FILE) if settings.THROTTLE_FILE else _in_database() as execute:
        execute("DELETE FROM core_wrongguess WHERE at <= ?", [time.time() - WINDOW_SECONDS])
        yield execute
        execute("COMMIT", [])


@contextmanager
def _in_file(path: Path) -> Iterator[Execute]:
    with closing(sqlite3.connect(path, timeout=30, isolation_level=None)) as failures:
        failures.execute("BEGIN IMMEDIATE")
        failures.execute("CREATE TABLE IF NOT EXISTS core_wrongguess (key TEXT, at REAL)")
        yield failures.execute


@contextmanager
def _in_database() -> Iterator[Execute]:
    with closing(connections.create_connection("default")) as own, own.cursor() as cursor:
        cursor.execute("BEGIN")
        # A lock on the table itself would wait for a backup or a vacuum.
        cursor.execute("SELECT pg_advisory_xact_lock(hashtext('valvelims throttle'))")
        yield lambda query, values: cursor.execute(query.replace("?", "%s"), values)


def _refuse_over(limits: tuple[Limit, ...], failures: Execute) -> None:
    query = "SELECT at FROM core_wrongguess WHERE key = ? ORDER BY at DESC LIMIT 1 OFFSET ?"
    reached = [at for limit in limits for (at,) in failures(query, [limit.key, limit.most - 1])]
    if reached:
        minutes = math.ceil((max(reached) + WINDOW_SECONDS - time.time()) / 60)
        raise Refused(_("Too many wrong tries. Try again in %(minutes)s min.") % {"minutes": max(minutes, 1)})
