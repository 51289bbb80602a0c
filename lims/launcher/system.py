"""What pip cannot install. As a program, `python -m lims.launcher.system NAME` provides one such thing."""

import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from ctypes.util import find_library
from dataclasses import dataclass
from pathlib import Path

from lims.launcher.errors import LaunchError

INSTALLERS = {
    "apt-get": ["apt-get update", "apt-get install -y --no-install-recommends {}"],
    "dnf": ["dnf install -y {}"],
    "pacman": ["pacman -S --needed --noconfirm {}"],
    "apk": ["apk add {}"],
    "brew": ["brew install {}"],
}


@dataclass(frozen=True)
class Need:
    what: str
    is_met: Callable[[], bool]
    packages: dict[str, str]  # by installer
    on_windows: str = ""


def _has_pango() -> bool:
    if sys.platform == "linux" and find_library("pango-1.0") and find_library("pangoft2-1.0"):
        return True
    # Only WeasyPrint knows every place that it looks in, but asking it takes a second.
    return not subprocess.run(
        [sys.executable, "-P", "-c", "import weasyprint"], capture_output=True
    ).returncode


def postgresql_programs() -> Path | None:
    """Debian keeps them off the path."""
    found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    return Path(found).resolve().parent if found else None


NEEDS = {
    "pango": Need(
        "Pango, which lays out the documents,",
        _has_pango,
        {"apt-get": "libpango-1.0-0 libpangoft2-1.0-0"}
        | dict.fromkeys(("dnf", "pacman", "apk", "brew"), "pango"),
        on_windows=(
            "winget install MSYS2.MSYS2\n"
            r'C:\msys64\usr\bin\bash -lc "pacman -S --noconfirm mingw-w64-ucrt-x86_64-pango"'
        ),
    ),
    "harfbuzz-subset": Need(
        "HarfBuzz's subsetter, which makes documents several times faster,",
        lambda: _installer() != "apt-get" or bool(find_library("harfbuzz-subset")),
        {"apt-get": "libharfbuzz-subset0"},
    ),
    "chromium": Need(
        "Chromium, which the browser tests drive,",
        lambda: any(map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))),
        dict.fromkeys(("apt-get", "dnf", "pacman", "apk"), "chromium"),
    ),
    "poppler": Need(
        "Poppler, with which the tests read documents,",
        lambda: bool(shutil.which("pdftotext")),
        dict.fromkeys(("apt-get", "dnf", "apk"), "poppler-utils")
        | dict.fromkeys(("pacman", "brew"), "poppler"),
    ),
    "postgresql": Need(
        "PostgreSQL, of which the tests start their own,",
        lambda: bool(postgresql_programs()),
        {"apt-get": "postgresql", "dnf": "postgresql-server", "pacman": "postgresql", "brew": "postgresql"},
    ),
    "redis": Need(
        "Redis, of which the tests start their own,",
        lambda: bool(shutil.which("redis-server")),
        {"apt-get": "redis-server"} | dict.fromkeys(("dnf", "apk", "brew"), "redis"),
    ),
}


def provide(need: Need) -> None:
    """Install it if that takes no password, and otherwise raise with the command that would."""
    if need.is_met():
        return
    installer = _installer()
    if installer not in need.packages:
        advice = need.on_windows if sys.platform == "win32" else ""
        raise _missing(need, advice)
    steps = [step.format(need.packages[installer]) for step in INSTALLERS[installer]]
    if installer != "brew" and not _is_root():
        steps = [f"sudo {step}" for step in steps]
    if not steps[0].startswith("sudo") or _sudo_is_free():
        print(f"{need.what} is missing. Installing {need.packages[installer]}.", flush=True)
        for step in steps:
            _run(step)
    if not need.is_met():
        raise _missing(need, " && ".join(steps))


def _missing(need: Need, command: str) -> LaunchError:
    if not command:
        return LaunchError(f"{need.what} is missing. Install it with this system's package manager.")
    indented = command.replace("\n", "\n    ")
    return LaunchError(f"{need.what} is missing. Install it with:\n\n    {indented}\n")


def _installer() -> str | None:
    return None if sys.platform == "win32" else next(filter(shutil.which, INSTALLERS), None)


def _is_root() -> bool:
    return hasattr(os, "geteuid") and os.geteuid() == 0


def _sudo_is_free() -> bool:
    return (
        bool(shutil.which("sudo"))
        and not subprocess.run(["sudo", "-n", "true"], capture_output=True).returncode
    )


def _run(step: str) -> None:
    environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    subprocess.run(step.split(), stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, env=environment)


if __name__ == "__main__":
    try:
        provide(NEEDS[sys.argv[1]])
    except LaunchError as error:
        sys.exit(str(error))
