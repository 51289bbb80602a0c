"""Several servers are one installation."""

import json

import pytest

from tests.cast import PASSWORD
from tests.installation import Installation, ask, session
from tests.running import eventually
from tests.servers import new_database

pytestmark = pytest.mark.faults

FOUND = "from tests.faults.founding import found; found()"


def sign_in(client, server, username, password):
    page = client.get(server.url)
    form = {"username": username, "password": password, "csrfmiddlewaretoken": client.cookies["csrftoken"]}
    return client.post(page.url, form)


def test_two_that_start_together_share_sessions_files_and_the_count_of_wrong_passwords(servers):
    first, second = (servers.serve("--workers=0", name=name) for name in ("first", "second"))
    first.ready(), second.ready()
    facts = json.loads(servers.python(FOUND))
    assert ask(first, "/healthz").json()["workers"] == "unavailable"
    servers.worker("all-rounder")
    eventually(lambda: ask(second, "/healthz").ok and servers.count("campaigns_result"))

    token = facts["tokens"]["technician"]
    sent = ask(first, "attachments/", token, {"run": facts["run"]}, file=("seat.txt", b"Seat")).json()
    assert ask(second, f"attachments/{sent['id']}/file/", token).content == b"Seat"

    with session() as client:
        assert sign_in(client, first, "reviewer", PASSWORD).url == f"{first.url}/"
        assert client.get(second.url).url == f"{second.url}/"
    with session() as client:
        for server in (first, second, first, second, first):
            assert "Too many" not in sign_in(client, server, "reviewer", "wrong").text
        assert "Too many wrong tries" in sign_in(client, second, "reviewer", PASSWORD).text


def test_a_process_with_keys_of_its_own_is_turned_away(tmp_path, postgres, redis):
    with Installation(tmp_path, {"DATABASE_URL": postgres.url, "REDIS_URL": redis.url}) as site:
        site.serve().ready()
        site.serve(name="on the same folder").ready()
        astray = {"VALVELIMS_DATA_DIR": str(tmp_path / "astray")}
        for stranger in (site.serve(name="stranger", **astray), site.worker("stray", **astray)):
            stranger.said("another secret key or other keys")
            assert stranger.process.wait()
            assert "Traceback" not in stranger.output


def test_a_backup_moves_an_installation_into_another_database_and_bucket(servers, s3, tmp_path):
    servers.command("manage", "migrate")
    servers.python(FOUND)
    read_key = "from lims.core import keyring; print(keyring.secret('second-factor'))"
    key = servers.python(read_key)
    servers.command("backup", tmp_path / "backup.zip")

    variables = {"DATABASE_URL": new_database(servers.variables["DATABASE_URL"]), **s3.variables()}
    assert "Files: 1." in Installation(tmp_path / "new", variables).command(
        "restore", tmp_path / "backup.zip"
    )
    assert Installation(tmp_path / "another server", variables).python(read_key) == key
