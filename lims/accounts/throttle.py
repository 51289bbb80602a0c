"""A limit on wrong guesses.

Failures are kept in a small database of their own in the data folder. Every process sees them, and they stay
when the action that asked for a password rolls back.
"""

import math
import sqlite3
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass

from django.conf import settings
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from lims.core.refusals import Refused

WINDOW_SECONDS = 15 * 60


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
            failures.execute("DELETE FROM failures WHERE key = ?", [own.key])
        else:
            failures.executemany("INSERT INTO failures VALUES (?, ?)", [(x.key, time.time()) for x in limits])
    return right


@contextmanager
def _failures() -> Iterator[sqlite3.Connection]:
    with closing(sqlite3.connect(settings.THROTTLE_FILE, timeout=30, isolation_level=None)) as failures:
        failures.execute("BEGIN IMMEDIATE")
        failures.execute("CREATE TABLE IF NOT EXISTS failures (key TEXT, at REAL)")
        failures.execute("DELETE FROM failures WHERE at <= ?", [time.time() - WINDOW_SECONDS])
        yield failures
        failures.execute("COMMIT")


def _refuse_over(limits: tuple[Limit, ...], failures: sqlite3.Connection) -> None:
    query = "SELECT at FROM failures WHERE key = ? ORDER BY at DESC LIMIT 1 OFFSET ?"
    reached = [at for limit in limits for (at,) in failures.execute(query, [limit.key, limit.most - 1])]
    if reached:
        minutes = math.ceil((max(reached) + WINDOW_SECONDS - time.time()) / 60)
        raise Refused(_("Too many wrong tries. Try again in %(minutes)s min.") % {"minutes": max(minutes, 1)})
