"""The `valvelims` command in real processes, on a data folder of the test's own."""

import os
import re
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

ROOT = Path(__file__).resolve().parent.parent
PATIENCE_SECONDS = 300  # only so that a broken test ends

_Found = TypeVar("_Found")
_NOT_INHERITED = (
    "VALVELIMS_",
    "DATABASE_URL",
    "REDIS_URL",
    "EMAIL_URL",
    "DJANGO_SETTINGS_MODULE",
    "PYTHONUNBUFFERED",
)
_without_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))


@dataclass
class RunningLaboratory:
    process: subprocess.Popen[bytes]
    log: Path
    url: str = ""  # with no slash at the end

    @property
    def output(self) -> str:
        return self.log.read_text("utf-8", errors="replace")

    def get(self, path: str) -> bytes:
        with _without_proxy.open(self.url + path, timeout=PATIENCE_SECONDS) as response:
            return response.read()


@contextmanager
def running_laboratory(data_dir: Path, *, demo: bool = False) -> Iterator[RunningLaboratory]:
    command = [sys.executable, "-m", "lims", "serve", "--port", "0", "--no-browser"]
    with tempfile.TemporaryDirectory() as scratch, Path(scratch, "log").open("wb") as log:
        process = subprocess.Popen(
            [*command, "--demo"] if demo else command,
            cwd=ROOT,
            env=environment(data_dir),
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=subprocess.STDOUT,
        )
        laboratory = RunningLaboratory(process, Path(log.name))
        try:
            laboratory.url = eventually(lambda: _announced_url(laboratory))
            laboratory.get("/healthz")
            yield laboratory
        finally:
            process.terminate()
            try:
                process.wait(30)
            finally:
                process.kill()
                print(laboratory.output)  # pytest shows it if the test fails


def valvelims(data_dir: Path, *arguments: str, **variables: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [sys.executable, "-m", "lims", *arguments],
        cwd=ROOT,
        env=environment(data_dir) | variables,
        capture_output=True,
        encoding="utf-8",
        timeout=PATIENCE_SECONDS,
    )


def environment(data_dir: Path) -> dict[str, str]:
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(_NOT_INHERITED)}
    return {**inherited, "VALVELIMS_DATA_DIR": str(data_dir)}


def eventually(look: Callable[[], _Found | None]) -> _Found:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (found := look()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.05)
    return found


def _announced_url(laboratory: RunningLaboratory) -> str | None:
    assert laboratory.process.poll() is None, f"The server did not start:\n{laboratory.output}"
    found = re.search(r"ready at (http://\S+)/", laboratory.output)
    return found[1] if found else None
