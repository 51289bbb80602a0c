from datetime import timedelta

import pytest
from django.db import OperationalError, connection
from django.utils import timezone

from lims.jobs import broker, presence
from lims.jobs.models import Job, Presence
from lims.jobs.queue import enqueue
from tests.lims.jobs import handlers


@pytest.fixture(autouse=True)
def worker(db):
    presence.announce("one", Job.Queue.values)


def faults(client):
    """What is not in order, and the status with and without `?web`."""
    response = client.get("/healthz")
    found = {part: word for part, word in response.json().items() if word != "ok" and part != "queues"}
    assert (found.pop("status", "ok") == "ok") == (response.status_code == 200)
    return found, response.status_code, client.get("/healthz?web").status_code


def test_anyone_may_ask_whether_it_is_ready_and_what_waits(client, lab):
    assert faults(client) == ({}, 200, 200)
    for _ in range(2):
        job = enqueue(handlers.succeed, lab.organisation, "documents")
    hour_ago = timezone.now() - timedelta(hours=1)
    Job.objects.filter(pk=job.pk).update(created_at=hour_ago, postponed_at=hour_ago)
    documents = client.get("/healthz").json()["queues"]["documents"]
    assert documents.pop("oldest_seconds") >= 3600
    assert documents == {"workers": 1, "on_demand": False, "waiting": 2, "postponed": 1}


def test_it_is_not_ready_without_its_database(client):
    def unavailable(*query):
        raise OperationalError("unable to open database file")

    with connection.execute_wrapper(unavailable):
        assert faults(client) == (
            {"database": "unavailable", "keys": "unknown", "workers": "unknown"},
            503,
            503,
        )


def test_without_its_broker_only_pages_are_ready(client, monkeypatch):
    def refuse():
        raise ConnectionRefusedError

    monkeypatch.setattr(broker, "sizes", refuse)
    assert faults(client) == ({"broker": "unavailable"}, 503, 200)


def test_every_queue_needs_a_living_worker_or_a_server_that_starts_one(client):
    presence.announce("one", ["reductions"])
    assert faults(client) == ({"workers": "unavailable"}, 503, 200)
    presence.announce("one", ["reductions"], starts_others=True)
    assert faults(client) == ({}, 200, 200)
    Presence.objects.update(alive_at=timezone.now() - timedelta(minutes=1))
    assert faults(client) == ({"workers": "unavailable"}, 503, 200)


@pytest.mark.parametrize("setting", ["SECRET_KEY", "DATA_DIR"])
def test_a_server_whose_secret_or_keys_are_not_the_workers_is_not_ready(client, settings, tmp_path, setting):
    setattr(settings, setting, str(tmp_path))
    assert faults(client) == ({"keys": "different"}, 503, 503)
