"""Where the server listens, and the names that it answers to."""

import errno
import ipaddress
import os
import socket
from contextlib import suppress

from lims.launcher.errors import LaunchError

ALLOWED_HOSTS = "VALVELIMS_ALLOWED_HOSTS"
_EVERY_INTERFACE = {"0.0.0.0": "127.0.0.1", "::": "::1"}  # and the way in from this machine


def listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise LaunchError(
                f"Port {port} is in use. Stop the program that has it, or choose another with --port."
            ) from error
        raise LaunchError(f"Cannot listen on {host}, port {port}: {error.strerror}.") from error


def url(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://{_in_url(_EVERY_INTERFACE.get(host, host))}:{port}"


def is_local(listener: socket.socket) -> bool:
    return ipaddress.ip_address(listener.getsockname()[0]).is_loopback


def allow(host: str, listener: socket.socket) -> list[str]:
    """Add the names that reach this listener to those that the user allowed. Call it before Django loads."""
    bound = listener.getsockname()[0]
    found = _own_names() if bound in _EVERY_INTERFACE else [host, bound]
    chosen = [name.strip() for name in os.environ.get(ALLOWED_HOSTS, "").split(",") if name.strip()]
    names = list(dict.fromkeys([*chosen, *map(_in_url, found)]))
    os.environ[ALLOWED_HOSTS] = ",".join(names)
    return names


def _own_names() -> list[str]:
    names = [socket.gethostname()]
    with suppress(OSError):
        names += socket.gethostbyname_ex(names[0])[2]
    return names


def _in_url(host: str) -> str:
    return f"[{host}]" if ":" in host else host
