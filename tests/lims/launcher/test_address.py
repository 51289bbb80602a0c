import os
import socket
from types import SimpleNamespace

import pytest

from lims.launcher import address


def bound_to(host):
    return SimpleNamespace(getsockname=lambda: (host, 8000))


@pytest.mark.parametrize(
    ("host", "url", "local"),
    [
        ("127.0.0.1", "http://127.0.0.1:8000", True),
        ("::1", "http://[::1]:8000", True),
        ("0.0.0.0", "http://127.0.0.1:8000", False),
        ("192.0.2.7", "http://192.0.2.7:8000", False),
    ],
)
def test_the_address_is_one_that_a_browser_can_open(host, url, local):
    assert (address.url(bound_to(host)), address.is_local(bound_to(host))) == (url, local)


def test_the_host_joins_the_names_that_the_user_allowed(monkeypatch):
    monkeypatch.setenv(address.ALLOWED_HOSTS, "lims.example, bench")
    address.allow("bench", bound_to("192.0.2.7"))
    assert os.environ[address.ALLOWED_HOSTS] == "lims.example,bench,192.0.2.7"


def test_every_interface_allows_this_machines_own_names_and_no_wildcard(monkeypatch):
    monkeypatch.setenv(address.ALLOWED_HOSTS, "")
    monkeypatch.setattr(socket, "gethostname", lambda: "bench")
    monkeypatch.setattr(socket, "gethostbyname_ex", lambda name: (name, [], ["192.0.2.7"]))
    assert address.allow("0.0.0.0", bound_to("0.0.0.0")) == ["bench", "192.0.2.7"]
