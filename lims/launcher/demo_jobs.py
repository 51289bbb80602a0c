"""The demo's records are made in one transaction. Its documents are then printed on every core."""

import time
from pathlib import Path

from django.conf import settings
from django.core.management import call_command

from lims import data_dir
from lims.accounts.models import Organisation
from lims.jobs.models import Job
from lims.launcher.child import start_command
from lims.launcher.errors import LaunchError

PATIENCE_SECONDS = 15 * 60


def build(*, leave_printing: bool) -> None:
    if not leave_printing or Organisation.objects.exists():
        call_command("build_demo")
        return
    _marker().touch()  # first, so that a start after an interruption waits for the rest too
    # In a process of its own, which takes its memory with it.
    with start_command("build_demo") as builder:
        if builder.wait():
            raise LaunchError("The demo could not be built. The messages above say why.")


def wait() -> None:
    """Only at the demo's first start. Later, what is queued is its users' own work."""
    if not _marker().exists():
        return
    unfinished = Job.objects.filter(state__in=(Job.State.QUEUED, Job.State.RUNNING))
    print("Printing the demo's documents.")
    deadline = time.monotonic() + PATIENCE_SECONDS
    while unfinished.exists():
        if time.monotonic() > deadline:
            raise LaunchError("The demo's documents were not printed. The messages above say why.")
        time.sleep(0.2)
    _marker().unlink(missing_ok=True)
    if failed := Job.objects.filter(state=Job.State.FAILED).first():
        raise LaunchError(f"The demo is not whole. {failed}: {failed.error}")


def _marker() -> Path:
    return Path(settings.DATA_DIR) / data_dir.UNPRINTED_DEMO
