import os

import pytest

from lims.backup import archive
from lims.backup.errors import BackupError


def write(path, **manifest):
    with archive.writing(path) as out:
        archive.write_manifest(out, {"format": archive.FORMAT, **manifest})
    return path


def read(path):
    with archive.reading(path) as (_source, manifest):
        return manifest


def test_any_changed_byte_and_any_cut_is_refused(tmp_path):
    whole = write(tmp_path / "whole", version="1").read_bytes()
    assert read(tmp_path / "whole")["version"] == "1"
    for at in range(len(whole)):
        for damaged in (whole[:at], whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :]):
            (tmp_path / "damaged").write_bytes(damaged)
            with pytest.raises(BackupError, match="damaged"):
                read(tmp_path / "damaged")


def test_a_later_format_is_refused(tmp_path):
    with pytest.raises(BackupError, match="later version"):
        read(write(tmp_path / "later", format=archive.FORMAT + 1))


def test_only_a_whole_backup_replaces_an_earlier_one(tmp_path):
    path = write(tmp_path / "nightly", version="1")
    with pytest.raises(OSError, match="Disk full"), archive.writing(path):
        raise OSError("Disk full")
    assert (read(path)["version"], list(tmp_path.iterdir())) == ("1", [path])
    assert read(write(path, version="2"))["version"] == "2"


def test_it_replaces_no_other_file(tmp_path):
    (tmp_path / "notes").write_text("Mine")
    with pytest.raises(BackupError, match="not a backup"):
        write(tmp_path / "notes")
    assert (tmp_path / "notes").read_text() == "Mine"


@pytest.mark.skipif(os.name != "posix", reason="Modes are POSIX's")
def test_only_its_owner_reads_it(tmp_path):
    assert write(tmp_path / "backup").stat().st_mode & 0o077 == 0
