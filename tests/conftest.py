import pytest
from django.test import Client
from hypothesis import settings
from hypothesis.internal.conjecture import providers

from tests.cast import Laboratory
from tests.flow import FlowBench
from tests.printing import print_quickly
from tests.safety import SafetyBench

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
# Hypothesis also draws on the literals of whichever modules are loaded, which varies with test order.
providers._get_local_constants = lambda: providers._local_constants


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.get_closest_marker("django_db") or {"db", "transactional_db", "site"} & set(
            item.fixturenames
        ):
            item.add_marker("database")


@pytest.fixture
def lab(db):
    return Laboratory("LAB")


@pytest.fixture
def rival(db):
    """Another laboratory in the same installation."""
    return Laboratory("RIVAL")


@pytest.fixture
def browse():
    """`browse(lab.reviewer)` is a client that is signed in."""

    def signed_in(person):
        client = Client()
        client.force_login(person)
        return client

    return signed_in


@pytest.fixture
def quick_print(monkeypatch):
    """For tests of who gets a document, not of how it looks: the PDF is its number alone."""

    print_quickly(monkeypatch)


@pytest.fixture
def safety(lab):
    return SafetyBench(lab)


@pytest.fixture
def flow(lab):
    return FlowBench(lab)
