import pytest

from lims.jobs import broker


@pytest.fixture
def sent(monkeypatch):
    """The ids of the jobs that were handed to Celery."""
    ids = []
    monkeypatch.setattr(broker.run_job_task, "apply_async", lambda arguments, queue: ids.extend(arguments))
    return ids
