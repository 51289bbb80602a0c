"""The Celery application, on Redis if there is one and otherwise on a folder."""

import logging
import time
from typing import Any

from celery import Celery, Task
from django.conf import settings
from django.db import close_old_connections
from kombu import Queue

from lims.jobs.models import Job
from lims.jobs.runner import PAUSE_SECONDS, run_job

logger = logging.getLogger(__name__)


def _broker() -> dict[str, Any]:
    if not settings.REDIS_URL:
        return {
            "broker_transport": "lims.jobs.transport:Transport",
            "broker_transport_options": {"folder": str(settings.DATA_DIR / "queue")},
        }
    return {
        "broker_transport_options": {
            "queue_order_strategy": "priority",
            # The sweep does this. And a worker whose acknowledgement Redis missed would take no other job.
            "ack_emulation": False,
            # A page waits while its job is sent, so a broker that is down must be given up quickly.
            "max_retries": 0,
            "socket_connect_timeout": 1,
            "socket_timeout": 5,
        },
    }


# Celery's Django fix-up would put the current folder on the import path.
app = Celery("valvelims", fixups=[])
app.conf.update(
    **_broker(),
    # Unlike `broker_url`, these two are not overridden by another project's CELERY_BROKER_URL.
    broker_read_url=settings.REDIS_URL or "localhost",
    broker_write_url=settings.REDIS_URL or "localhost",
    broker_connection_max_retries=None,
    broker_connection_retry_on_startup=True,
    task_acks_late=True,
    task_default_queue=Job.Queue.REDUCTIONS.value,
    task_ignore_result=True,
    task_publish_retry=False,
    task_queues=[Queue(name, routing_key=name) for name in Job.Queue.values],
    task_reject_on_worker_lost=True,
    worker_enable_remote_control=False,
    worker_hijack_root_logger=False,
    worker_prefetch_multiplier=1,  # a document fetched ahead would run before a later reduction
    worker_redirect_stdouts=False,
)


@app.task(name="run_job", bind=True)
def run_job_task(task: Task, job_id: int) -> None:
    try:
        if not run_job(job_id, worker=task.request.hostname):
            time.sleep(PAUSE_SECONDS)  # the next job would most likely meet the same outage
    finally:
        close_old_connections()


def send(job: Job) -> None:
    try:
        run_job_task.apply_async([job.pk], queue=str(job.queue))
    except Exception as error:
        logger.warning("%s is saved, and will be sent when the broker is back: %s", job, error)


def sizes() -> dict[str, int]:
    """The messages in each queue. Raises if the broker is down."""
    with app.connection_for_write() as connection:
        channel = connection.default_channel
        return {queue: channel.queue_declare(queue).message_count for queue in Job.Queue.values}
