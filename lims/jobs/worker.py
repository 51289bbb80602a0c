"""A worker process. Celery takes one job at a time in a thread, while the main thread keeps watch."""

import logging
import threading
import time
from collections.abc import Callable, Sequence
from typing import Any

from celery import signals
from celery.app.trace import setup_worker_optimizations
from django.db import close_old_connections
from django.utils import timezone

from lims.jobs import broker
from lims.jobs.models import Job
from lims.jobs.sweep import do_chores, release_jobs_of, sweep

SWEEP_SECONDS = 5
CHORE_SECONDS = 15 * 60
LONGEST_JOB_SECONDS = 15 * 60

logger = logging.getLogger(__name__)


class WorkerError(Exception):
    """The process can do no more work, and must be started again."""


class Worker:
    def __init__(self, name: str, queues: Sequence[str]) -> None:
        # The solo pool needs no fork, so it is the same on Windows. More throughput takes more workers.
        self._celery = broker.app.WorkController(
            hostname=name,
            queues=[queue for queue in Job.Queue.values if queue in queues],
            pool_cls="solo",
            concurrency=1,
            without_gossip=True,
            without_heartbeat=True,
            without_mingle=True,
        )
        setup_worker_optimizations(broker.app, self._celery.hostname)  # or a task sees only the host's name
        self._busy = threading.Lock()
        self._next_chores = 0.0
        self._current: tuple[int, float] | None = None  # a job's id, and when it began
        signals.task_prerun.connect(self._begin)
        signals.task_postrun.connect(self._end)

    def run(self, should_stop: Callable[[], bool]) -> None:
        """Returns between two jobs, and takes no other after that."""
        release_jobs_of(self._celery.hostname)
        consumer = threading.Thread(target=self._celery.start, name="celery", daemon=True)
        consumer.start()
        next_sweep = 0.0
        while not (should_stop() and self._busy.acquire(timeout=1)):
            if not consumer.is_alive():
                raise WorkerError("Celery has stopped.")
            if time.monotonic() >= next_sweep:
                self._keep_watch()
                next_sweep = time.monotonic() + SWEEP_SECONDS
            if not should_stop():
                time.sleep(0.2)

    def _keep_watch(self) -> None:
        current = self._current
        if current and time.monotonic() - current[1] > LONGEST_JOB_SECONDS:
            raise WorkerError(f"Job {current[0]} is stuck.")  # only the end of the process can stop it
        try:
            if current:
                Job.objects.filter(pk=current[0]).update(alive_at=timezone.now())
            sweep()
            if time.monotonic() >= self._next_chores:
                self._next_chores = time.monotonic() + CHORE_SECONDS
                do_chores()
        except Exception as error:
            logger.warning("The sweep failed, and will be tried again: %s", error)
        finally:
            close_old_connections()

    def _begin(self, args: Sequence[int], **signal: Any) -> None:
        self._busy.acquire()
        self._current = (args[0], time.monotonic())

    def _end(self, **signal: Any) -> None:
        self._current = None
        self._busy.release()
