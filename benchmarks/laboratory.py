"""A laboratory in a data folder of its own, and its server on loopback."""

import json
import os
import re
import shutil
import sqlite3
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from benchmarks.client import BenchError, Client

ROOT = Path(__file__).resolve().parent.parent
# These may be set for a real installation, which the benchmark must never reach.
_NOT_INHERITED = ("VALVELIMS_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL")


@dataclass(frozen=True)
class Laboratory:
    folder: Path

    @cached_property
    def facts(self) -> dict[str, Any]:
        return self.inside("preparing.facts")

    def copied(self, folder: Path) -> "Laboratory":
        shutil.rmtree(folder, ignore_errors=True)
        return Laboratory(shutil.copytree(self.folder, folder))

    def inside(self, function: str, **arguments: Any) -> Any:
        command = [sys.executable, "-m", "benchmarks.inside", function, json.dumps(arguments)]
        done = subprocess.run(command, cwd=ROOT, env=self._environment(), capture_output=True, text=True)
        if done.returncode:
            raise BenchError(f"{function} failed:\n{done.stderr}")
        return json.loads(done.stdout.splitlines()[-1])

    def count(self, rows: str) -> int:
        with closing(sqlite3.connect(self.folder / "valvelims.sqlite3", timeout=60)) as database:
            return database.execute(f"SELECT count(*) FROM {rows}").fetchone()[0]

    def is_busy(self) -> bool:
        if self.count("jobs_job WHERE state = 'failed'"):
            raise BenchError(f"A job failed:\n{self._log.read_text()}")
        return bool(self.count("jobs_job WHERE state IN ('queued', 'running')"))

    @contextmanager
    def serving(self, workers: int = 2) -> Iterator["Server"]:
        command = [sys.executable, "-m", "lims", "serve", "--port=0", "--no-browser", f"--workers={workers}"]
        with self._log.open("wb") as log:
            process = subprocess.Popen(command, cwd=ROOT, env=self._environment(), stdout=log, stderr=log)
        try:
            while not (ready := re.search(r"ready at http://127.0.0.1:(\d+)", self._log.read_text())):
                if process.poll() is not None:
                    raise BenchError(f"The server did not start:\n{self._log.read_text()}")
                time.sleep(0.1)
            yield Server(self, process.pid, int(ready[1]))
        finally:
            process.terminate()
            try:
                process.wait(30)
            finally:
                process.kill()

    @property
    def _log(self) -> Path:
        return self.folder.with_suffix(".log")

    def _environment(self) -> dict[str, str]:
        kept = {name: value for name, value in os.environ.items() if not name.startswith(_NOT_INHERITED)}
        return kept | {
            "VALVELIMS_DATA_DIR": str(self.folder),
            "DJANGO_SETTINGS_MODULE": "benchmarks.settings",
        }


@dataclass(frozen=True)
class Server:
    laboratory: Laboratory
    pid: int
    port: int

    def client(self, username: str) -> Client:
        return Client(self.port, self.laboratory.facts["sessions"][username])

    def megabytes(self, containing: str = "") -> float:
        """Resident in the server and its workers, or in those whose command has these words."""
        table = subprocess.check_output(["ps", "-A", "-ww", "-o", "pid=,ppid=,rss=,args="], text=True)
        rows = [line.split(None, 3) for line in table.splitlines()]
        return sum(int(row[2]) for row in rows if str(self.pid) in row[:2] and containing in row[3]) / 1024
