"""A server's workers: one that is always there for reductions, and others for as long as there is work.

Import it once Django has loaded.
"""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection

from lims.jobs import presence
from lims.jobs.models import Job
from lims.jobs.sweep import release_jobs_of
from lims.launcher.child import Child

GRACE_SECONDS = 8  # for the job in hand; inside the ten that container runtimes allow
IDLE_SECONDS = 20  # a process that has printed holds far more memory than one that has not
_LOOK_SECONDS = 0.25

logger = logging.getLogger(__name__)


class Crew:
    def __init__(self, server: str, size: int) -> None:
        """`server` is unique among running servers, and the same at every start."""
        self._slow_queues = [queue for queue in Job.Queue.values if queue != Job.Queue.REDUCTIONS]
        self._reducer = Child(f"reductions-{server}", [Job.Queue.REDUCTIONS.value])
        self._others = [Child(f"documents{n + 1}-{server}", self._slow_queues) for n in range(size)]
        self._all = [self._reducer, *self._others]
        self._last_needed = 0.0

    def is_ready(self) -> bool:
        return presence.living().filter(name=self._reducer.name).exists()

    def clear(self) -> None:
        """The job of a process that has ended need not wait for the sweep."""
        for child in self._all:
            child.notice_end()
            if not child.process and not child.is_cleared:
                release_jobs_of(child.name)
                presence.leave(child.name)
                child.is_cleared = True

    def tend(self) -> None:
        self.clear()
        self._reducer.start()
        unfinished = Job.objects.filter(state__in=(Job.State.QUEUED, Job.State.RUNNING)).order_by()
        if needed := unfinished.filter(queue__in=self._slow_queues)[: len(self._others)].count():
            self._last_needed = time.monotonic()
        absent = [child for child in self._others if not child.process]
        present = sum(bool(child.process) and not child.is_leaving for child in self._others)
        for child in absent[: max(needed - present, 0)]:
            child.start()
        if time.monotonic() - self._last_needed > IDLE_SECONDS:
            for child in self._others:
                child.ask_to_leave()

    def stop(self) -> None:
        deadline = time.monotonic() + GRACE_SECONDS
        for child in self._all:
            child.ask_to_leave()
        for child in self._all:
            child.end_within(deadline - time.monotonic())


@contextmanager
def supervised(crew: Crew) -> Iterator[None]:
    stopping = threading.Event()
    thread = threading.Thread(target=_supervise, args=(crew, stopping), name="supervisor", daemon=True)
    thread.start()
    try:
        yield
    finally:
        stopping.set()
        thread.join()


def _supervise(crew: Crew, stopping: threading.Event) -> None:
    pause = 0.0
    while not stopping.wait(pause):
        try:
            crew.tend()
            pause = _LOOK_SECONDS
        except Exception as error:
            logger.warning("The workers could not be looked after, and will be again: %s", error)
            connection.close()
            pause = 5
    crew.stop()
    connection.close()
