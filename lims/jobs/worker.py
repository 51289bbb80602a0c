"""A worker process. Celery takes one job at a time in a thread, while the main thread keeps watch."""

import logging
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any

from celery import signals
from celery.app.trace import setup_worker_optimizations
from django.db import close_old_connections
from django.utils import timezone

from lims.core.outages import DATABASE_OUTAGES
from lims.jobs import broker, presence
from lims.jobs.models import Job
from lims.jobs.sweep import do_chores, release_jobs_of, release_silent_jobs, sweep

SWEEP_SECONDS = 5
DEAF_SWEEPS = 12  # longer than Celery waits before it connects again
CHORE_SECONDS = 15 * 60
LONGEST_JOB = timedelta(minutes=15)

logger = logging.getLogger(__name__)


class WorkerError(Exception):
    """The process can do no more work, and must be started again."""


class Worker:
    def __init__(self, name: str, queues: Sequence[str], *, starts_others: bool = False) -> None:
        self._queues = [queue for queue in Job.Queue.values if queue in queues]
        self._starts_others = starts_others
        # The solo pool needs no fork, so it is the same on Windows. More throughput takes more workers.
        self._celery = broker.app.WorkController(
            hostname=name,
            queues=self._queues,
            pool_cls="solo",
            concurrency=1,
            without_gossip=True,
            without_heartbeat=True,
            without_mingle=True,
        )
        setup_worker_optimizations(broker.app, self._celery.hostname)  # or a task sees only the host's name
        self._busy = threading.Lock()
        self._next_chores = 0.0
        self._idle_beside_work = 0  # sweeps in a row
        self._current: tuple[int, datetime] | None = None  # a job's id, and when it began
        self._last_cut_off = timezone.now()  # from the database
        signals.task_prerun.connect(self._begin)
        signals.task_postrun.connect(self._end)

    def run(self, should_stop: Callable[[], bool]) -> None:
        """Returns between two jobs, and takes no other after that."""
        presence.leave(self._celery.hostname)
        presence.require_same_keys()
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
        with suppress(*DATABASE_OUTAGES):
            presence.leave(self._celery.hostname)

    def _keep_watch(self) -> None:
        current = self._current
        if current and timezone.now() - current[1] > LONGEST_JOB:
            raise WorkerError(f"Job {current[0]} is stuck.")  # only the end of the process can stop it
        if self._idle_beside_work > DEAF_SWEEPS:
            raise WorkerError("Jobs are waiting, but Celery takes none.")
        waiting: dict[str, int] = {}
        try:
            if current:  # with the jobs that it runs itself
                own = Job.objects.filter(state=Job.State.RUNNING, worker=self._celery.hostname)
                own.filter(started_at__gte=current[1]).update(alive_at=timezone.now())
            presence.announce(self._celery.hostname, self._queues, starts_others=self._starts_others)
            # While the database was away, the others could give no sign of life either.
            if timezone.now() - self._last_cut_off > 3 * timedelta(seconds=SWEEP_SECONDS):
                release_silent_jobs()
            waiting = sweep()
            if Job.Queue.REDUCTIONS in self._queues and time.monotonic() >= self._next_chores:
                self._next_chores = time.monotonic() + CHORE_SECONDS
                do_chores()
        except Exception as error:
            if isinstance(error, DATABASE_OUTAGES):
                self._last_cut_off = timezone.now()
            logger.warning("The sweep failed, and will be tried again: %s", error)
        finally:
            close_old_connections()
        is_missed = not current and any(map(waiting.get, self._queues))
        self._idle_beside_work = self._idle_beside_work + 1 if is_missed else 0

    def _begin(self, args: Sequence[int], **signal: Any) -> None:
        self._busy.acquire()
        self._current, self._idle_beside_work = (args[0], timezone.now()), 0

    def _end(self, **signal: Any) -> None:
        self._current = None
        self._busy.release()
