import pytest
from django.core.exceptions import PermissionDenied
from django.db import transaction
from kombu.exceptions import OperationalError

from lims.audit import trail
from lims.core.refusals import Refused
from lims.jobs import broker
from lims.jobs.models import Job
from lims.jobs.queue import enqueue, retry_job
from lims.jobs.runner import run_pending
from tests.lims.jobs import handlers


@pytest.fixture
def failed(lab):
    job = enqueue(handlers.refuse, lab.organisation, "reductions")
    run_pending()
    return job


def test_a_job_is_sent_only_after_the_commit(lab, sent, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        job = enqueue(handlers.succeed, lab.organisation, "documents")
        assert sent == []
    assert sent == [job.pk]


def test_a_rollback_takes_the_job_with_it(lab, sent, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True), transaction.atomic():
        enqueue(handlers.succeed, lab.organisation, "documents")
        transaction.set_rollback(True)
    assert sent == []
    assert not Job.objects.exists()


def test_a_broker_that_is_down_does_not_fail_the_caller(lab, monkeypatch, django_capture_on_commit_callbacks):
    def down(*arguments, **options):
        raise OperationalError("Connection refused.")

    monkeypatch.setattr(broker.run_job_task, "apply_async", down)
    with django_capture_on_commit_callbacks(execute=True):
        enqueue(handlers.succeed, lab.organisation, "documents")
    assert Job.objects.get().state == Job.State.QUEUED


def test_a_handler_that_a_worker_could_not_import_is_refused_at_once(lab):
    with pytest.raises(ImportError):
        enqueue(lambda job: None, lab.organisation, "documents")


@pytest.mark.parametrize("role", ["technician", "reviewer", "manager"])
def test_anyone_in_the_laboratory_retries_a_failed_job(
    lab, failed, role, sent, django_capture_on_commit_callbacks
):
    by = getattr(lab, role)
    with django_capture_on_commit_callbacks(execute=True):
        retry_job(failed, by)
    failed.refresh_from_db()
    assert (failed.state, failed.error, failed.attempts) == (Job.State.QUEUED, "", 0)
    assert sent == [failed.pk]
    entry = trail.history(failed, by).get()
    assert (entry.action, entry.actor, entry.reason) == ("tried again", by, "The sheet has no readings.")


def test_nobody_else_does(lab, rival, failed):
    for outsider in (rival.manager, lab.certifier, lab.maker):
        with pytest.raises(PermissionDenied):
            retry_job(failed, outsider)


def test_a_second_click_on_retry_is_refused(lab, failed):
    retry_job(failed, lab.technician)
    with pytest.raises(Refused, match="Only a job that failed"):
        retry_job(failed, lab.technician)
