import pytest

from tests.printing import print_blank


@pytest.fixture
def blank_print(monkeypatch):
    """For tests of signatures: an empty page is printed, and really signed."""
    print_blank(monkeypatch)
