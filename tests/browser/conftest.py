import pytest

from tests.browser.chromium import chromium
from tests.browser.laboratory import Laboratory
from tests.running import running_laboratory


@pytest.fixture(scope="module")
def _installation(tmp_path_factory):
    with running_laboratory(tmp_path_factory.mktemp("empty")) as server, chromium() as browser:
        yield Laboratory(browser, server)


@pytest.fixture
def lab(_installation):
    """One server and worker serve every test, and each test brings valves of its own."""
    yield _installation
    faults = list(_installation.faults)
    _installation.faults.clear()
    assert faults == []
    assert "Traceback" not in _installation.server.output
