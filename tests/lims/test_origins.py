import pytest

from lims.origins import host_of, is_loopback, origin_of


@pytest.mark.parametrize(
    "text",
    ["", "lab.example", "ftp://lab", "https://lab/path", "https://me@lab", "https://lab:99999", "https://a b",
     "https://lab?x", "http://[:::]", "https://" + "a" * 100],
)  # fmt: skip
def test_anything_but_a_bare_site_is_refused(text):
    assert origin_of(text) is None


def test_an_address_is_tidied():
    assert origin_of(" HTTP://Bench-PC:8000/ ") == "http://bench-pc:8000"
    assert [host_of("http://bench-pc:8000"), host_of("http://[::1]")] == ["bench-pc", "[::1]"]


def test_loopback_is_known_in_each_spelling():
    own = ["localhost:8000", "lims.localhost", "127.8.0.1", "[::1]:80", "0.0.0.0"]
    hosts = [*own, "localhost.example", "192.168.1.20"]
    assert [host for host in hosts if is_loopback(f"http://{host}")] == own
