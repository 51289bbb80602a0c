"""The same promises from a folder and from a bucket."""

import io

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.files.base import ContentFile
from django.urls import reverse

from lims.core import keyring
from lims.core.files import read_stored, store
from lims.core.models import StoredFile
from lims.core.outages import StoreOutage
from lims.core.stores import Folder, bucket, file_store
from tests.servers import S3Mock


@pytest.fixture(scope="module")
def s3():
    with S3Mock() as mock:
        yield mock


@pytest.fixture
def in_bucket(s3, settings, tmp_path):
    s3.refuses_writes = False
    settings.S3, settings.DATA_DIR = s3.new_bucket(), tmp_path / "first server"


@pytest.fixture(params=["folder", "bucket"])
def break_store(request, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"
    if request.param == "folder":
        return settings.MEDIA_ROOT.touch
    request.getfixturevalue("in_bucket")
    return lambda: setattr(request.getfixturevalue("s3"), "refuses_writes", True)


def test_a_file_comes_back_and_one_that_is_not_there_is_no_outage(db, break_store):
    content = bytes(range(256)) * 20_000
    assert read_stored(store(ContentFile(content, "a.bin")).sha256) == content
    for look in (file_store().size, file_store().open):
        with pytest.raises(FileNotFoundError):
            look("00/nothing")


def test_a_form_that_meets_an_outage_says_so_and_saves_nothing(lab, browse, break_store):
    break_store()
    page = reverse("add-manual", args=[lab.valve_type.pk])
    response = browse(lab.maker).post(page, {"file": ContentFile(b"manual", "manual.txt")})
    assert "nothing was saved" in response.text
    assert 'name="file"' in response.text
    assert not StoredFile.objects.exists()


def test_a_write_that_is_cut_short_leaves_nothing(tmp_path):
    class Failing(io.BytesIO):
        def read(self, size):
            if self.tell():
                raise OSError(28, "No space left on device")
            return super().read(3)

    with pytest.raises(StoreOutage):
        Folder(tmp_path).write("file", Failing(b"readings"))
    assert list(tmp_path.iterdir()) == []


def test_a_bucket_that_does_not_exist_is_an_outage(in_bucket, settings):
    settings.S3 = settings.S3 | {"name": "mistyped"}
    with pytest.raises(StoreOutage):
        file_store().open("00/nothing")


def test_servers_share_their_keys_through_a_bucket_that_cannot_read_them(in_bucket, settings, tmp_path):
    keyring.keep("signing.pem", b"private")
    secret, mark = keyring.secret("second-factor"), keyring.mark()
    with bucket().open("keys/signing.pem") as sealed:
        assert b"private" not in sealed.read()

    settings.DATA_DIR = tmp_path / "second server"
    assert (keyring.secret("second-factor"), keyring.mark()) == (secret, mark)
    assert keyring.every_key()["signing.pem"].read_bytes() == b"private"
    assert not keyring.key_file("another.pem").exists()

    settings.DATA_DIR, settings.SECRET_KEY = tmp_path / "third server", "another"
    with pytest.raises(ImproperlyConfigured, match="does not open the keys"):
        keyring.secret("second-factor")


def test_of_two_servers_that_make_a_key_at_once_the_first_wins(in_bucket):
    for content in (b"first", b"second"):
        bucket().write_first("keys/key", content)
    with bucket().open("keys/key") as kept:
        assert kept.read() == b"first"
