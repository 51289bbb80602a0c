"""A site's address: a scheme, a host and perhaps a port."""

import ipaddress
import re
from urllib.parse import urlsplit

LONGEST = 100  # it must fit a small QR code
_LABEL = r"[a-z0-9]([a-z0-9-]*[a-z0-9])?"
_ORIGIN = re.compile(rf"https?://({_LABEL}(\.{_LABEL})*|\[[0-9a-f:]+\])(:[0-9]{{1,5}})?")


def origin_of(text: str) -> str | None:
    """In its plainest spelling, or None if the text is anything else."""
    origin = text.strip().lower().removesuffix("/")
    if len(origin) > LONGEST or not _ORIGIN.fullmatch(origin):
        return None
    try:
        return None if urlsplit(origin).port == 0 else origin
    except ValueError:
        return None


def host_of(origin: str) -> str:
    """As `ALLOWED_HOSTS` spells it."""
    return re.sub(r":[0-9]+$", "", urlsplit(origin).netloc)


def is_loopback(origin: str) -> bool:
    host = urlsplit(origin).hostname or ""
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return host.rpartition(".")[2] == "localhost"
    return address.is_loopback or address.is_unspecified
