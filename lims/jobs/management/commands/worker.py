import argparse
import os
import signal
import socket
import threading
from typing import Any

from django.core.exceptions import ImproperlyConfigured
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from lims.core.outages import StoreOutage
from lims.jobs.lifeline import follow_parent
from lims.jobs.models import Job
from lims.jobs.worker import Worker, WorkerError


class Command(BaseCommand):
    help = "Run reductions and render documents until stopped."
    requires_system_checks = []  # they import every page, which a worker never serves

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--queue", action="append", choices=Job.Queue.values, help="take only this queue's jobs"
        )
        parser.add_argument(
            "--name",
            default=f"{os.getpid()}@{socket.gethostname()}",
            help="unique among running workers; with the same name, a restart resumes its job at once",
        )
        parser.add_argument("--supervised", action="store_true", help=argparse.SUPPRESS)

    def handle(self, *, queue: list[str] | None, name: str, supervised: bool, **options: Any) -> None:
        stopping = threading.Event()

        def stop(number: int, frame: object) -> None:
            stopping.set()
            signal.signal(number, signal.SIG_DFL)  # a second Ctrl-C does not wait for the job

        signal.signal(signal.SIGINT, stop)
        signal.signal(signal.SIGTERM, stop)
        if supervised:
            follow_parent(stopping.set)
        else:
            self.stdout.write(f"Worker {name} is starting. Press Ctrl-C to stop.")
            self.stdout.flush()
        queues = queue or Job.Queue.values
        takes_reductions = Job.Queue.REDUCTIONS in queues
        if not takes_reductions and hasattr(os, "nice"):
            os.nice(5)  # pages and reductions come first
        try:
            Worker(name, queues, starts_others=supervised and takes_reductions).run(stopping.is_set)
        except (WorkerError, DatabaseError, ImproperlyConfigured, StoreOutage) as error:
            raise CommandError(error) from error
