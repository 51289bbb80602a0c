import pytest
from django.core.files.base import ContentFile
from django.db import connection

from lims.audit import anchors, chain, trail
from lims.audit.models import Entry, Tip
from lims.audit.verifying import verify
from lims.cli import audit, main
from lims.core import guards
from lims.core.files import store


@pytest.fixture(autouse=True)
def elsewhere(settings, tmp_path):
    """A store that is not a folder, as S3 is not."""
    settings.MEDIA_ROOT = tmp_path


def forge(sql):
    with guards.lifted(), connection.cursor() as cursor:
        cursor.execute(sql)


def rewrite_the_whole_chain():
    forge("UPDATE audit_entry SET position = NULL, sha256 = '', actor_name = 'Someone else'")
    Tip.objects.all().delete()
    chain.extend()


@pytest.mark.parametrize(
    "change",
    [
        *(f"{name} = 'x'" for name in ("record", "parent", "record_name", "action", "actor_name", "reason")),
        "sha256 = 'x'",
        "changes = '[]'",
        "actor_id = NULL",
        "id = id + 100000",
        "created_at = '2020-01-01 00:00:00'",
        "laboratory_id = (SELECT MAX(id) FROM accounts_organisation)",
    ],
)
def test_the_first_changed_entry_is_named(lab, change):
    forge(f"UPDATE audit_entry SET {change} WHERE position IN (5, 9)")
    (first,) = verify().damage
    assert first.startswith("Audit entry 5 (")
    assert first.endswith("has been changed.")


def test_a_removed_entry_is_named(lab):
    forge("DELETE FROM audit_entry WHERE position = 7")
    assert verify().damage[0].startswith("Audit entry 7 is missing")


def test_a_removed_end_is_found_even_after_more_work(lab):
    last = Entry.objects.count()
    forge(f"DELETE FROM audit_entry WHERE position = {last}")
    assert verify().damage[0].startswith(f"Audit entry {last} is missing")
    trail.log(lab.valve_type, "noted", lab.manager)
    assert verify().damage[0].startswith(f"Audit entry {last} is missing")


def test_a_rewritten_chain_is_found_out_by_a_head_that_a_document_carries(lab, monkeypatch):
    monkeypatch.setattr(anchors, "_sources", set())
    head = chain.head()
    trail.log(lab.valve_type, "noted", lab.manager)
    anchors.register(lambda: [("LAB-TR-1", head)])
    assert (verify().damage, verify().anchors) == ([], 1)
    rewrite_the_whole_chain()
    (found,) = verify().damage
    assert found.startswith(f"LAB-TR-1 carries the head {head}")


@pytest.mark.parametrize(("content", "fault"), [(b"readingz", "has been changed"), (None, "is missing")])
def test_a_damaged_file_is_named(lab, tmp_path, content, fault):
    store(ContentFile(b"sound", "sound.csv"))
    file = store(ContentFile(b"readings", "flow.csv"))
    assert verify().damage == []
    path = tmp_path / file.sha256[:2] / file.sha256
    path.unlink()
    if content:
        path.write_bytes(content)
    assert verify().damage == [f"Stored file {file.pk} ('flow.csv', {file.sha256}) {fault}."]


def test_missing_guards_are_reported(lab):
    with guards.lifted():
        assert "audit_entry" in verify().warnings[0]


def test_the_command_exits_0_and_prints_a_head_that_later_exposes_a_rewrite(lab, monkeypatch, capsys):
    monkeypatch.setattr(audit, "open_installation", lambda demo: None)
    assert main(["audit", "verify"]) == 0
    head = capsys.readouterr().out.split()[-1]
    assert main(["audit", "verify", "--head", head]) == 0
    rewrite_the_whole_chain()
    assert main(["audit", "verify", "--head", head]) == 1
    assert "has been rewritten" in capsys.readouterr().out
