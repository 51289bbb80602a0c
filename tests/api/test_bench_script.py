"""The example script, in a process of its own, against a server on loopback."""

import os
import subprocess
import sys

import pytest
from django.http import HttpResponse

from certification.campaigns.api.runs import Runs
from certification.campaigns.models import Run
from lims.accounts.tokens import create_token
from lims.jobs.runner import run_job
from lims.resources import EXAMPLES
from tests.running import PATIENCE_SECONDS

pytestmark = pytest.mark.django_db(transaction=True)
SHELL = ("--instrument", "pressure=pressure", "--instrument", "duration=time")


@pytest.fixture
def post(lab, live_server, monkeypatch):
    monkeypatch.setattr("lims.jobs.broker.send", lambda job: run_job(job.pk))
    lab.plan()
    token = create_token(lab.technician, None, "Bench")

    def run(test, file, *options, serial="SN-1"):
        script = [sys.executable, "-S", EXAMPLES / "api" / "post_readings.py"]  # -S: no site packages
        command = [*script, live_server.url, serial, test, EXAMPLES / "gb10869" / file, *options]
        done = subprocess.run(
            [*command, "--tested-on", str(lab.today)],
            env={**os.environ, "VALVELIMS_TOKEN": token, "no_proxy": "*"},
            capture_output=True,
            text=True,
            timeout=PATIENCE_SECONDS,
        )
        return done.returncode, (done.stdout + done.stderr).strip()

    return run


def test_it_tells_the_verdict_or_the_refusal_and_never_posts_twice(post):
    passed = post("shell", "shell.csv", *SHELL)
    assert passed == post("shell", "shell.csv", *SHELL) == (0, f"{Run.objects.get().number} pass")

    tags = ("dp=pressure", "t1=temperature", "volume=volume", "duration=time")
    options = ["--set=medium=water", *(f"--instrument={tag}" for tag in tags)]
    assert post("leakage", "leakage-fails.csv", *options) == (1, f"{Run.objects.last().number} fail")
    assert Run.objects.last().original.name == "leakage-fails.csv"

    status, said = post("leakage", "leakage.csv", *options)
    assert (status, "This repeats run R2" in said) == (2, True)
    status, said = post("shell", "shell.csv", serial="SN-0")
    assert (status, said) == (2, "Expected one valve with the serial SN-0, and found 0.")


def test_a_reply_that_is_lost_on_its_way_costs_no_second_run(post, monkeypatch):
    dispatch, replies = Runs.dispatch, []

    def losing_the_first(view, request, **route):
        replies.append(dispatch(view, request, **route))
        return HttpResponse(status=502) if len(replies) == 1 else replies[-1]

    monkeypatch.setattr(Runs, "dispatch", losing_the_first)
    assert post("shell", "shell.csv", *SHELL) == (0, f"{Run.objects.get().number} pass")
    assert [reply.status_code for reply in replies[:2]] == [201, 201]
