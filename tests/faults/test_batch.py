"""Parts fail in the middle of a batch, and nobody presses "try again". `FAULT_VALVES` sets its size."""

import os
import signal
import time

import pytest

from tests.faults.order import Order
from tests.installation import ask
from tests.running import eventually

pytestmark = pytest.mark.faults

OUTAGE_SECONDS = 3
SLOW_QUEUES = ("documents", "logs", "batches")


def reported(server, part):
    answer = ask(server, "/healthz")
    return answer.status_code, answer.json()[part]


def refused_writes(order):
    """Returns once a technician has been told, and any printing has met the outage."""
    token, run = order.facts["tokens"]["technician"], {"run": order.facts["run"]}
    answer = ask(order.server, "attachments/", token, run, file=("seat.txt", b"Never stored"))
    assert (answer.status_code, "nothing was saved" in answer.json()["detail"]) == (503, True)
    printing = "jobs_job WHERE queue = 'documents' AND state <> 'done'"
    if order.site.count(printing):
        eventually(lambda: order.site.count(f"{printing} AND postponed_at IS NOT NULL"))
    time.sleep(OUTAGE_SECONDS)


def test_on_servers(servers, postgres, redis, s3):
    web = servers.serve("--workers=0").ready()
    servers.worker("reducer", "reductions")
    for name in ("printer1", "printer2"):
        servers.worker(name, *SLOW_QUEUES)
    order, struck = Order(servers, web), []

    def kill_the_worker(worker):
        name = worker.partition("@")[0]
        servers.processes[name].kill()
        if struck:  # under another name, so that only its silence gives the first away
            servers.worker("printer3", *SLOW_QUEUES)
        else:
            servers.processes[name].start()
        struck.append(name)
        return 1

    def kill_the_web_process(worker):
        web.kill()
        web.start().ready()

    def empty_redis(worker):
        redis.crash()
        assert reported(web, "broker") == (503, "unavailable")
        time.sleep(OUTAGE_SECONDS)
        redis.start()

    def restart_postgresql(worker):
        postgres.crash()
        assert reported(web, "database") == (503, "unavailable")
        assert ask(web, "batches/", order.facts["tokens"]["manager"]).status_code == 503
        time.sleep(OUTAGE_SECONDS)
        postgres.start()

    def refuse_writes(worker):
        s3.refuses_writes = True
        refused_writes(order)
        s3.refuses_writes = False

    order.undergo(kill_the_worker, kill_the_web_process, empty_redis, restart_postgresql, refuse_writes)


def test_embedded(embedded):
    disk, no_folder = embedded.folder / "disk", embedded.folder / "no folder"
    disk.mkdir()
    no_folder.touch()

    def mount(target):
        """Permissions do not stop root, but nobody can write below a plain file."""
        link = embedded.data_dir / "link"
        link.symlink_to(target)
        link.replace(embedded.data_dir / "files")

    embedded.data_dir.mkdir()
    mount(disk)
    server = embedded.serve("--workers=2").ready()
    order = Order(embedded, server)

    def kill_the_worker(name):
        os.kill(server.workers()[name], signal.SIGKILL)
        return 1

    def kill_the_server(worker):
        server.kill()
        server.start().ready()
        return 3  # its workers end with it

    def empty_the_queue(worker):
        for message in (embedded.data_dir / "queue").glob("*/*.json"):
            message.unlink(missing_ok=True)

    def refuse_writes(worker):
        mount(no_folder)
        refused_writes(order)
        mount(disk)

    order.undergo(kill_the_worker, kill_the_server, empty_the_queue, refuse_writes)
