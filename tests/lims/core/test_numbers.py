from functools import partial

import pytest
from django.db import transaction

from lims.core.numbers import next_in_series
from tests.threads import at_once


def test_each_prefix_counts_from_one(db):
    assert [next_in_series(prefix) for prefix in "AABA"] == [1, 2, 1, 3]


def test_a_number_goes_back_when_its_transaction_fails(db):
    with transaction.atomic():
        next_in_series("A")
        transaction.set_rollback(True)
    assert next_in_series("A") == 1


@pytest.mark.django_db(transaction=True)
def test_numbers_taken_at_once_have_no_gaps_or_duplicates():
    assert sorted(at_once(*[partial(next_in_series, "A")] * 8)) == list(range(1, 9))
