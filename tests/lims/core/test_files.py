import hashlib

import pytest
from django.core.exceptions import ValidationError
from django.core.files.base import ContentFile

from lims.core.files import printable_name, read_stored, safe_name, store

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def folder(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    return tmp_path


def kept(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


def test_a_file_is_kept_once_under_its_hash_whatever_it_is_called(folder):
    first, second = (store(ContentFile(b"readings", name)) for name in ("a.csv", "试验.csv"))
    assert (first.name, second.name) == ("a.csv", "试验.csv")
    assert [path.name for path in kept(folder)] == [hashlib.sha256(b"readings").hexdigest()]
    assert read_stored(second.sha256) == b"readings"


def test_a_write_that_was_cut_short_is_made_whole(folder):
    store(ContentFile(b"readings", "a.csv"))
    kept(folder)[0].write_bytes(b"rea")
    assert read_stored(store(ContentFile(b"readings", "a.csv")).sha256) == b"readings"


def test_an_empty_file_is_refused():
    with pytest.raises(ValidationError, match="is empty"):
        store(ContentFile(b"", "a.csv"))


def test_a_file_over_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr("lims.core.files.MOST_MEGABYTES", 1)
    assert store(ContentFile(bytes(2**20), "a.bin")).size == 2**20
    with pytest.raises(ValidationError, match="larger than 1 MB"):
        store(ContentFile(bytes(2**20 + 1), "a.bin"))


@pytest.mark.parametrize(
    ("given", "safe"),
    [("../up.txt", "_up.txt"), ("C:\\a\r\n.txt", "C__a__.txt"), ("..", "file"), ("报告.pdf", "报告.pdf")],
)
def test_a_name_can_be_saved_on_any_system(given, safe):
    assert safe_name(given) == safe


def test_a_long_name_keeps_its_extension():
    assert safe_name("a" * 300 + ".pdf") == "a" * 196 + ".pdf"


def test_a_name_is_printed_without_the_characters_that_the_font_lacks():
    assert printable_name("照片🙂.jpg") == "照片_.jpg"
