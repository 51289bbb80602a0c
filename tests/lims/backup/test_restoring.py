import json
import os
import secrets
import zipfile
from urllib.parse import urlsplit

import psycopg
import pytest
from django.apps import apps

from lims import data_dir
from lims.audit import chain, trail
from lims.backup import archive
from lims.backup.saving import back_up
from lims.cli import main
from lims.launcher import folder
from tests.lims.audit.test_chain import AWKWARD
from tests.lims.backup.installations import Installation, rows_in

_PASSING = {"sessions.session", "core.wrongguess", "jobs.presence"}
OWN = sorted({m._meta.label_lower for m in apps.get_models(include_auto_created=True)} - _PASSING)


@pytest.fixture
def backup(lab, tmp_path, settings):
    settings.DATA_DIR = tmp_path / "source"
    data_dir.secret_key(settings.DATA_DIR)
    data_dir.secret(settings.DATA_DIR / "keys" / "old" / "signing.pem")
    lab.run(lab.plan(), "shell")
    trail.log(lab.valve_type, "noted", lab.manager, changes={"awkward": AWKWARD[:1] + AWKWARD[2:]})
    assert back_up(tmp_path / "first.zip") == []
    return tmp_path / "first.zip"


@pytest.fixture
def empty_postgresql():
    url = os.environ.get("DATABASE_URL", "")
    if not url.startswith("postgres"):
        pytest.skip("DATABASE_URL does not name a PostgreSQL server")
    name = f"test_restore_{secrets.token_hex(4)}"
    with psycopg.connect(url, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
        yield {"DATABASE_URL": urlsplit(url)._replace(path=f"/{name}").geturl()}
        server.execute(f"DROP DATABASE {name} WITH (FORCE)")


def altered(backup, changes):
    """A whole archive, with a right checksum, that has other members."""
    path = backup.with_name("altered.zip")
    with zipfile.ZipFile(backup) as source, archive.writing(path) as out:
        for name, content in ({name: source.read(name) for name in source.namelist()} | changes).items():
            out.writestr(name, content)
    return path


def assert_same(first, second):
    for label in OWN:
        assert rows_in(second, label) == rows_in(first, label), label
    with zipfile.ZipFile(first) as one, zipfile.ZipFile(second) as other:
        kept = [name for name in one.namelist() if name.startswith(("files/", "secrets/"))]
        assert {"secrets/secret-key", "secrets/keys/old/signing.pem"} < set(kept)
        assert [other.read(name) for name in kept] == [one.read(name) for name in kept]


def work_on(installation):
    installation("token", "maker")
    assert "Warning" not in installation("audit", "verify", "--head", chain.head())


def test_everything_comes_back_and_work_goes_on(backup, tmp_path):
    restored = Installation(tmp_path / "阀 restored")
    assert f"Head: {chain.head()}" in restored("restore", backup)
    restored("backup", tmp_path / "second.zip")
    assert_same(backup, tmp_path / "second.zip")
    work_on(restored)
    if os.name == "posix":
        assert (restored.folder / "keys/old/signing.pem").stat().st_mode & 0o077 == 0

    stored = next(path for path in (restored.folder / "files").rglob("*") if path.is_file())
    stored.write_bytes(b"other readings")
    assert stored.name in restored("audit", "verify", exits=1)


def test_a_laboratory_moves_from_postgresql_to_sqlite_and_back(empty_postgresql, backup, tmp_path):
    small, large = Installation(tmp_path / "small"), Installation(tmp_path / "large", empty_postgresql)
    small("restore", backup)
    small("backup", tmp_path / "second.zip")
    large("restore", altered(backup, {"tables/accounts.user.jsonl": ""}), exits=2)  # and leaves it empty
    large("restore", tmp_path / "second.zip")
    large("backup", tmp_path / "third.zip")
    assert_same(backup, tmp_path / "third.zip")
    work_on(large)
    assert "is not empty" in Installation(tmp_path / "again", empty_postgresql)("restore", backup, exits=2)


def test_a_backup_from_a_later_version_is_refused_and_leaves_the_folder_empty(backup, tmp_path):
    with archive.reading(backup) as (_source, manifest):
        manifest["migrations"].append(["audit", "9999_later"])
    later = altered(backup, {"manifest.json": json.dumps(manifest)})
    assert "audit.9999_later" in Installation(tmp_path / "new")("restore", later, exits=2)
    assert os.listdir(tmp_path / "new") == ["server.lock"]  # noqa: PTH208


class TestRefusalsBeforeTheDatabase:
    @pytest.fixture
    def target(self, tmp_path, monkeypatch):
        monkeypatch.setenv(data_dir.VARIABLE, str(tmp_path / "target"))
        return tmp_path / "target"

    @pytest.fixture
    def backup(self, tmp_path):
        with archive.writing(tmp_path / "small.zip") as out:
            archive.write_manifest(out, {"format": 1})
        return tmp_path / "small.zip"

    @pytest.fixture
    def refusal(self, capsys):
        def of(path):
            assert main(["restore", str(path)]) == 2
            return capsys.readouterr().err

        return of

    def test_a_damaged_or_missing_archive_makes_no_folder(self, backup, target, refusal):
        backup.write_bytes(b"Q" + backup.read_bytes()[1:])
        assert "is damaged" in refusal(backup)
        assert "mistyped.zip" in refusal(backup.with_name("mistyped.zip"))
        assert not target.exists()

    def test_a_folder_with_anything_in_it_is_left_as_it_is(self, backup, target, refusal):
        key = data_dir.secret_key(target)
        assert "is in use" in refusal(backup)
        assert [path.read_text().strip() for path in target.iterdir()] == [key]

    def test_a_folder_that_a_server_holds(self, backup, target, refusal):
        target.mkdir()
        with folder.held(target):
            assert "already running" in refusal(backup)

    @pytest.mark.parametrize("name", ["../outside", "keys/../../outside", "valvelims.sqlite3"])
    def test_a_key_is_written_only_where_keys_belong(self, backup, target, refusal, name):
        assert "does not belong" in refusal(altered(backup, {f"secrets/{name}": "x"}))
        assert not (target / name).exists()


def test_no_server_starts_on_a_restore_that_was_cut_short(tmp_path):
    (tmp_path / data_dir.UNFINISHED_RESTORE).touch()
    assert "has not finished" in Installation(tmp_path)("serve", "--port", "0", "--no-browser", exits=2)
