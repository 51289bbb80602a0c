"""The processes that a server starts."""

import logging
import os
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress

LONGEST_PAUSE_SECONDS = 30

logger = logging.getLogger(__name__)


def start_command(*arguments: str) -> subprocess.Popen[bytes]:
    """A management command that ends with this process: see `lims.jobs.lifeline`."""
    return subprocess.Popen(
        [sys.executable, "-P", "-u", "-m", "lims", "manage", *arguments, "--supervised"],
        stdin=subprocess.PIPE,
        bufsize=0,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
        # Ctrl-C must reach the server alone, which then stops the rest. Each system ignores one of these.
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


class Child:
    """One place for a worker, which may be empty."""

    def __init__(self, name: str, queues: Sequence[str]) -> None:
        self.name, self.queues = name, queues
        self.process: subprocess.Popen[bytes] | None = None
        self.is_cleared = False  # the database holds nothing of its last process
        self.is_leaving = False
        self._began = self._next_start = 0.0
        self._pause = 0

    def start(self) -> None:
        if self.process or time.monotonic() < self._next_start:
            return
        arguments = [f"--name={self.name}", *(f"--queue={queue}" for queue in self.queues)]
        self._began, self.is_cleared, self.is_leaving = time.monotonic(), False, False
        self.process = start_command("worker", *arguments)

    def ask_to_leave(self) -> None:
        """It finishes the job in hand."""
        if self.process and self.process.stdin and not self.is_leaving:
            self.is_leaving = True
            with suppress(OSError):
                self.process.stdin.write(b"\n")

    def notice_end(self) -> None:
        if self.process is None or self.process.poll() is None:
            return
        if not self.is_leaving:
            # A worker that cannot start at all must not take a core with it.
            short_lived = time.monotonic() - self._began < LONGEST_PAUSE_SECONDS
            self._pause = min(2 * self._pause + 1, LONGEST_PAUSE_SECONDS) if short_lived else 0
            self._next_start = time.monotonic() + self._pause
            logger.warning("The worker %s ended with code %d.", self.name, self.process.returncode)
        self.end_within(0)

    def end_within(self, seconds: float) -> None:
        if process := self.process:
            with process:
                with suppress(subprocess.TimeoutExpired):
                    process.wait(max(seconds, 0))
                process.kill()
            self.process = None
