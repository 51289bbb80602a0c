import zipfile

import pytest
from django.core.files.base import ContentFile

from lims.backup import tables
from lims.backup.errors import BackupError
from lims.backup.saving import back_up
from lims.core.files import store
from tests.lims.backup.installations import rows_in
from tests.threads import at_once


@pytest.mark.django_db(transaction=True)
def test_people_work_on_while_it_copies_one_moment(lab, tmp_path, monkeypatch):
    lab.receive("BEFORE")
    dump, received = tables.dump, []

    def dump_while_someone_works(model, out):
        dump(model, out)
        if len(received) < 2:
            received.extend(at_once(lambda: lab.receive(f"DURING-{len(received)}")))

    monkeypatch.setattr(tables, "dump", dump_while_someone_works)
    back_up(tmp_path / "backup")
    assert len(received) == 2
    assert [row["serial"] for row in rows_in(tmp_path / "backup", "specimens.specimen")] == ["BEFORE"]
    assert "DURING" not in str(rows_in(tmp_path / "backup", "audit.entry"))


def test_a_damaged_file_is_reported_and_the_rest_is_saved(db, tmp_path, settings):
    settings.MEDIA_ROOT = tmp_path / "files"
    lost, changed, sound = (store(ContentFile(word, "a.csv")) for word in (b"lost", b"changed", b"sound"))
    next(tmp_path.rglob(lost.sha256)).unlink()
    next(tmp_path.rglob(changed.sha256)).write_bytes(b"other")
    warnings = " ".join(back_up(tmp_path / "backup"))
    assert f"{lost.sha256} is missing" in warnings
    assert f"{changed.sha256} is damaged" in warnings
    with zipfile.ZipFile(tmp_path / "backup") as saved:
        assert saved.read(f"files/{sound.sha256}") == b"sound"


def test_it_holds_nobodys_sign_in(lab, browse, tmp_path):
    key = browse(lab.manager).session.session_key.encode()
    back_up(tmp_path / "backup")
    with zipfile.ZipFile(tmp_path / "backup") as saved:
        assert not any(key in saved.read(name) for name in saved.namelist())


def test_a_place_that_cannot_be_written_is_named(db, tmp_path):
    with pytest.raises(BackupError, match=r"Cannot back up to .*nowhere"):
        back_up(tmp_path / "nowhere" / "backup")
