"""The benchmark's laboratory can be built, and the product answers what the benchmark asks of it."""

import io
import json

import pytest
from django.core.management import call_command
from django.db import connection
from django.test import Client

from benchmarks import __main__ as command
from benchmarks.inside import cloning, preparing
from benchmarks.session import Figure


@pytest.mark.django_db
@pytest.mark.skipif(connection.vendor != "sqlite", reason="It measures the embedded set-up")
def test_the_laboratory_grows_and_shows_every_page(quick_print, settings):
    settings.ROOT_URLCONF = "benchmarks.urls"
    call_command("build_demo", stdout=io.StringIO())
    counts = cloning.fill(100)
    connection.check_constraints()
    assert (counts["specimens"], counts["readings"] >= 1000) == (100, True)

    facts, client = preparing.facts(), Client()
    for person, path in facts["pages"].values():
        client.cookies["sessionid"] = facts["sessions"][person]
        response = client.get(path, follow=True)
        assert (response.status_code, response.wsgi_request.user.username) == (200, person), path
    assert len(client.get("/bare/").json()) == 50
    assert len(preparing.awaiting_flow(1)) == 1
    assert "travel" in preparing.order("ORDER", 1)["tests"]


def test_the_json_is_all_that_reaches_standard_output(monkeypatch, capsys):
    line = command.LINES["pages"]._replace(measure=lambda session: Figure(3, 2))
    monkeypatch.setitem(command.LINES, "pages", line)
    monkeypatch.setattr("sys.argv", ["bench", "--quick", "--json", "pages"])
    monkeypatch.setattr("signal.signal", lambda number, handler: None)
    assert command.main() == 0
    assert json.loads(capsys.readouterr().out) == {"pages": {"ours": 3, "baseline": 2, "ratio": 1.5}}
