import sys
from dataclasses import replace

import pytest

from lims.launcher import system
from lims.launcher.errors import LaunchError

APT = "apt-get install -y --no-install-recommends libpango-1.0-0 libpangoft2-1.0-0"
MISSING_PANGO = replace(system.NEEDS["pango"], is_met=lambda: False)


@pytest.fixture(autouse=True)
def ran(monkeypatch):
    """The commands that were run, on a Debian whose user needs a password for sudo."""
    steps = []
    monkeypatch.setattr(system, "_run", steps.append)
    monkeypatch.setattr(system, "_installer", lambda: "apt-get")
    monkeypatch.setattr(system, "_is_root", lambda: False)
    monkeypatch.setattr(system, "_sudo_is_free", lambda: False)
    return steps


@pytest.mark.parametrize(
    ("installer", "command"),
    [("apt-get", f"sudo apt-get update && sudo {APT}"), ("dnf", "sudo dnf install -y pango")],
)
def test_without_the_right_to_install_it_gives_the_command(monkeypatch, ran, installer, command):
    monkeypatch.setattr(system, "_installer", lambda: installer)
    with pytest.raises(LaunchError, match=command):
        system.provide(MISSING_PANGO)
    assert ran == []


def test_on_windows_it_gives_the_commands_for_msys2(monkeypatch):
    monkeypatch.setattr(system, "_installer", lambda: None)
    with monkeypatch.context() as patch, pytest.raises(LaunchError, match="winget install MSYS2"):
        patch.setattr(sys, "platform", "win32")
        system.provide(MISSING_PANGO)


def test_root_installs_what_is_missing_once(monkeypatch, ran):
    monkeypatch.setattr(system, "_is_root", lambda: True)
    pango = replace(MISSING_PANGO, is_met=lambda: APT in ran)
    system.provide(pango)
    system.provide(pango)
    assert ran == ["apt-get update", APT]


def test_an_install_that_did_not_help_is_reported(monkeypatch):
    monkeypatch.setattr(system, "_is_root", lambda: True)
    with pytest.raises(LaunchError, match=APT):
        system.provide(MISSING_PANGO)
