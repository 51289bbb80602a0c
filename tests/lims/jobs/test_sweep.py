from datetime import timedelta

import pytest
from django.utils import timezone

from lims.audit import chain, trail
from lims.audit.models import Entry
from lims.jobs import broker
from lims.jobs.models import Job
from lims.jobs.queue import enqueue
from lims.jobs.runner import MOST_ATTEMPTS, run_job
from lims.jobs.sweep import release_jobs_of, release_silent_jobs, sweep
from tests.lims.jobs import handlers


def ago(**span):
    return timezone.now() - timedelta(**span)


def job_with(lab, **fields):
    job = enqueue(handlers.succeed, lab.organisation, "documents")
    Job.objects.filter(pk=job.pk).update(**fields)
    return job


@pytest.fixture(autouse=True)
def backlog(monkeypatch):
    """The messages that the broker has, by queue."""
    sizes = dict.fromkeys(Job.Queue.values, 0)
    monkeypatch.setattr(broker, "sizes", lambda: sizes)
    return sizes


def test_a_lost_message_is_sent_again(lab, sent):
    job = job_with(lab, sent_at=ago(minutes=1))
    sweep()
    assert sent == [job.pk]


def test_behind_a_backlog_only_a_very_long_wait_is_sent_again_and_only_once(lab, sent, backlog):
    backlog["documents"] = 2
    job_with(lab, sent_at=ago(minutes=1))
    forgotten = job_with(lab, sent_at=ago(hours=1))
    sweep()
    sweep()
    assert sent == [forgotten.pk]


def test_messages_that_were_lost_are_missed_even_when_newer_ones_wait(lab, sent, backlog):
    backlog["documents"] = 1
    lost = [job_with(lab, sent_at=ago(minutes=minutes)).pk for minutes in (3, 2, 1)][:2]
    sweep()
    sweep()
    assert sent == lost


def test_an_entry_whose_writer_died_before_linking_it_is_linked(lab, monkeypatch):
    with monkeypatch.context() as patch:
        earlier = ago(minutes=1)
        patch.setattr(chain, "extend", lambda: None)
        patch.setattr(timezone, "now", lambda: earlier)
        entry = trail.log(lab.valve_type, "changed", lab.manager)
    sweep()
    assert Entry.objects.get(pk=entry.pk).position


def test_a_job_that_crashed_is_sent_again_even_behind_a_backlog(lab, sent, backlog):
    backlog["documents"] = 2
    job = enqueue(handlers.crash, lab.organisation, "documents")
    run_job(job.pk)
    sweep()
    assert sent == [job.pk]


def test_a_silent_worker_loses_its_job_and_a_slow_one_keeps_it(lab, sent):
    running = {"state": Job.State.RUNNING, "attempts": 1, "started_at": ago(minutes=10)}
    silent = job_with(lab, alive_at=ago(minutes=9), **running)
    job_with(lab, alive_at=timezone.now(), **running)
    release_silent_jobs()
    sweep()
    assert sent == [silent.pk]
    assert [job.state for job in Job.objects.all()] == [Job.State.QUEUED, Job.State.RUNNING]


def test_a_job_that_keeps_killing_workers_fails(lab, sent):
    job_with(lab, state=Job.State.RUNNING, attempts=MOST_ATTEMPTS, alive_at=ago(minutes=9))
    release_silent_jobs()
    sweep()
    assert sent == []
    assert Job.objects.get().state == Job.State.FAILED


def test_a_restarted_worker_releases_its_own_job_and_no_other(lab):
    for worker in ("a@bench", "b@bench"):
        job_with(lab, state=Job.State.RUNNING, attempts=1, worker=worker, alive_at=timezone.now())
    release_jobs_of("a@bench")
    assert [job.state for job in Job.objects.all()] == [Job.State.QUEUED, Job.State.RUNNING]


def test_finished_jobs_are_left_alone(lab, sent):
    for state in (Job.State.DONE, Job.State.FAILED):
        job_with(lab, state=state, sent_at=ago(days=1), alive_at=ago(days=1))
    sweep()
    assert sent == []
