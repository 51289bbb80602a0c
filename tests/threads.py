"""For transactional tests of what happens when people act at the same moment."""

import threading
from concurrent.futures import ThreadPoolExecutor

from django.db import connection


def at_once(*actions, refusal=()):
    """Each runs on its own thread and connection. Returns what those that met no `refusal` gave."""
    start = threading.Barrier(len(actions))

    def attempt(action):
        start.wait()
        try:
            return [action()]
        except refusal:
            return []
        finally:
            connection.close()

    with ThreadPoolExecutor(len(actions)) as pool:
        return [result for results in pool.map(attempt, actions) for result in results]
