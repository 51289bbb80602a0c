"""Keeping one worker process alive for as long as the server is."""

import logging
import os
import socket
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from lims.core.digests import digest

GRACE_SECONDS = 8  # for the job in hand; inside the ten that container runtimes allow
LONGEST_PAUSE_SECONDS = 30

logger = logging.getLogger(__name__)


@contextmanager
def supervised_worker(folder: Path) -> Iterator[None]:
    # A folder has one server, so the name is unique, and the same at every start.
    name = f"serve-{digest(folder)[:8]}@{socket.gethostname()}"
    stopping = threading.Event()
    thread = threading.Thread(target=_supervise, args=(name, stopping), name="supervisor", daemon=True)
    thread.start()
    try:
        yield
    finally:
        stopping.set()
        thread.join()


def _supervise(name: str, stopping: threading.Event) -> None:
    pause = 0
    while not stopping.wait(pause):
        began = time.monotonic()
        with _start(name) as worker:
            while worker.poll() is None:
                if stopping.wait(0.5):
                    _stop(worker)
                    return
        # A worker that cannot start at all must not take a core with it.
        short_lived = time.monotonic() - began < LONGEST_PAUSE_SECONDS
        pause = min(2 * pause + 1, LONGEST_PAUSE_SECONDS) if short_lived else 0
        logger.warning("The worker ended with code %d. Starting another in %d s.", worker.returncode, pause)


def _start(name: str) -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "lims", "manage", "worker", "--supervised", "--name", name],
        stdin=subprocess.PIPE,  # see lims.jobs.lifeline
        bufsize=0,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
        # Ctrl-C must reach the server alone, which then stops the worker. Each system ignores one of these.
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def _stop(worker: subprocess.Popen[bytes]) -> None:
    with suppress(OSError, subprocess.TimeoutExpired):
        if worker.stdin:
            worker.stdin.write(b"\n")
        worker.wait(GRACE_SECONDS)
    worker.kill()
