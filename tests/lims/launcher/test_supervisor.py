"""A real server and its real workers, each started by the test that stops it."""

import os
import signal
import subprocess

import pytest

from tests.installation import ask
from tests.running import eventually

pytestmark = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")

ENQUEUE = """
from lims.jobs.queue import enqueue
from tests.lims.jobs import handlers
laboratory, _ = Organisation.objects.get_or_create(kind="laboratory", name="Queue Laboratory")
for handler, queue in {}:
    enqueue(getattr(handlers, handler), laboratory, queue)
"""
SLOW = ("wait_at_the_gate", "documents")


def enqueue(site, *jobs):
    site.python(ENQUEUE.format(jobs))


def finish(site):
    (site.data_dir / "gate").touch()
    eventually(lambda: not site.count("jobs_job WHERE state IN ('queued', 'running')"))


def worker_at_the_gate(site, job=1, attempt=1):
    mark = eventually(lambda: next(site.data_dir.glob(f"attempt-{job}-{attempt}-by-*"), None))
    return int(mark.name.rpartition("-")[2])


def has_ended(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout
    return state.strip()[:1] in ("", "Z")


def test_printing_takes_its_share_of_processes_while_it_lasts_and_delays_no_reduction(site):
    server = site.serve("--workers=2").ready()
    assert ask(server, "/healthz").status_code == 200
    at_rest = server.workers()
    assert len(at_rest) == 1

    enqueue(site, SLOW, SLOW, SLOW, ("succeed", "reductions"))
    assert worker_at_the_gate(site, 1) != worker_at_the_gate(site, 2)
    states = [("running",), ("running",), ("queued",), ("done",)]
    eventually(lambda: site.rows("SELECT state FROM jobs_job ORDER BY id") == states)
    assert len(server.workers()) == 3

    finish(site)
    eventually(lambda: server.workers() == at_rest)
    assert server.output.endswith("(Ctrl-C stops it)\n")


def test_a_job_survives_the_killing_of_its_worker_and_then_of_the_server(site):
    server = site.serve().ready()
    enqueue(site, SLOW)
    os.kill(worker_at_the_gate(site), signal.SIGKILL)
    worker_at_the_gate(site, attempt=2)
    workers = server.workers().values()
    server.kill()
    eventually(lambda: all(map(has_ended, workers)))
    server.start().ready()
    finish(site)
    assert site.rows("SELECT state, attempts FROM jobs_job") == [("done", 3)]


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_stops_the_server_and_its_workers_quietly(site, stop):
    server = site.serve().ready()
    enqueue(site, SLOW)
    worker_at_the_gate(site)
    workers = server.workers().values()
    finish(site)
    os.killpg(server.process.pid, stop)  # as a terminal does
    assert server.process.wait() == 0
    assert len(workers) == 2
    assert all(map(has_ended, workers))
    assert server.output.endswith("(Ctrl-C stops it)\nStopped.\n")
    assert site.count("jobs_presence") == 0
