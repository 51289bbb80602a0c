import pytest

from tests.certification.batches.order import Order


@pytest.fixture
def order(lab):
    return Order(lab)
