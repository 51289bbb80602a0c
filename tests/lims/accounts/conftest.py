import pytest

from lims.accounts import second_factor
from lims.accounts.people import set_password
from tests.lims.accounts.door import KEY, PASSWORD, Clock


@pytest.fixture(autouse=True)
def no_earlier_failures(settings, tmp_path):
    settings.THROTTLE_FILE = tmp_path / "throttle.sqlite3"


@pytest.fixture
def clock(monkeypatch):
    clock = Clock()
    for module in ("codes", "throttle", "views.signing_in"):
        monkeypatch.setattr(f"lims.accounts.{module}.time", clock)
    return clock


@pytest.fixture
def reviewer(lab):
    set_password(lab.reviewer, PASSWORD)
    return lab.reviewer


@pytest.fixture
def recovery(reviewer, clock):
    """The reviewer has a second factor, and these are its recovery codes."""
    codes = second_factor.turn_on(reviewer, KEY, clock.code())
    clock.now += 30
    return codes
