"""A real server and its real worker, each started by the test that stops it."""

import os
import signal
import sqlite3
import subprocess
from contextlib import closing

import pytest

from tests.running import eventually, running_laboratory, valvelims

pytestmark = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")

ENQUEUE = """
from lims.jobs.queue import enqueue
from tests.lims.jobs import handlers
laboratory, _ = Organisation.objects.get_or_create(kind="laboratory", name="Queue Laboratory")
for handler, queue in {}:
    enqueue(getattr(handlers, handler), laboratory, queue)
"""


def enqueue(folder, *jobs):
    done = valvelims(folder, "manage", "shell", "--command", ENQUEUE.format(jobs))
    assert done.returncode == 0, done.stderr


def jobs(folder, columns):
    with closing(sqlite3.connect(folder / "valvelims.sqlite3", timeout=30)) as database:
        return database.execute(f"SELECT {columns} FROM jobs_job ORDER BY started_at").fetchall()


def finish(folder):
    (folder / "gate").touch()
    eventually(lambda: not {("queued",), ("running",)} & set(jobs(folder, "state")))


def worker_at_the_gate(folder, attempt):
    mark = eventually(lambda: next(folder.glob(f"attempt-1-{attempt}-by-*"), None))
    return int(mark.name.rpartition("-")[2])


def has_ended(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout
    return state.strip()[:1] in ("", "Z")


def test_a_reduction_overtakes_waiting_documents_in_a_process_of_its_own(tmp_path):
    with running_laboratory(tmp_path) as laboratory:
        enqueue(
            tmp_path, ("wait_at_the_gate", "documents"), ("succeed", "documents"), ("succeed", "documents")
        )
        assert worker_at_the_gate(tmp_path, 1) != laboratory.process.pid
        enqueue(tmp_path, ("succeed", "reductions"))
        finish(tmp_path)
    assert jobs(tmp_path, "id, state") == [(1, "done"), (4, "done"), (2, "done"), (3, "done")]


def test_a_job_survives_the_killing_of_its_worker_and_then_of_the_server(tmp_path):
    with running_laboratory(tmp_path) as laboratory:
        enqueue(tmp_path, ("wait_at_the_gate", "documents"))
        os.kill(worker_at_the_gate(tmp_path, 1), signal.SIGKILL)
        replacement = worker_at_the_gate(tmp_path, 2)
        laboratory.process.kill()
        eventually(lambda: has_ended(replacement))
    with running_laboratory(tmp_path):
        finish(tmp_path)
    # By its name the restarted worker knows the job for its own, and need not wait for the sweep.
    assert jobs(tmp_path, "state, attempts, worker LIKE 'serve-%'") == [("done", 3, True)]


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_stops_the_server_and_its_worker_quietly(tmp_path, stop):
    with running_laboratory(tmp_path) as laboratory:
        enqueue(tmp_path, ("wait_at_the_gate", "documents"))
        worker = worker_at_the_gate(tmp_path, 1)
        finish(tmp_path)
        laboratory.process.send_signal(stop)
        assert laboratory.process.wait() == 0
        assert has_ended(worker)
        assert laboratory.output.endswith("(Ctrl-C stops it)\nStopped.\n")
