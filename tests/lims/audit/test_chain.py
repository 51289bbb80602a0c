import hashlib
import threading
from functools import partial

import pytest
from django.db import connection, transaction

from lims.audit import chain, trail
from lims.audit.models import Entry
from lims.audit.verifying import verify
from lims.core.digests import digest
from tests.threads import at_once

AWKWARD = [1e22, 1.5e300, -0.0, 1.0, 0.1 + 0.2, 1e-7, 2**70, "阀 é \U0001f642", None, True, {"bb": 1, "a": 2}]


def note(lab, action="noted", **details):
    return trail.log(lab.valve_type, action, lab.manager, **details)


def positions():
    return list(Entry.objects.order_by("position").values_list("position", flat=True))


def test_a_hash_is_made_as_the_manual_says(lab):
    previous = chain.head().partition(":")[2]
    entry = Entry.objects.get(pk=note(lab, reason="Why", changes={"b": [1.0, 2.5], "a": ["", "é"]}).pk)
    text = (
        f'["{previous}", "{entry.created_at:%Y-%m-%dT%H:%M:%S.%f}+00:00", {entry.position}, {entry.pk}, '
        f'{lab.organisation.pk}, "specimens.valvetype:{lab.valve_type.pk}", "", "{lab.valve_type}", "noted", '
        f'{lab.manager.pk}, "Manager", "Why", {{"a": ["", "\\u00e9"], "b": [1, 2.5]}}]'
    )
    assert chain.head() == f"{Entry.objects.count()}:{hashlib.sha256(text.encode()).hexdigest()}"


def test_json_has_the_same_digest_after_a_stay_in_the_database(lab):
    stored = Entry.objects.get(pk=note(lab, changes={"z": AWKWARD, "aa": []}).pk)
    assert digest(stored.changes) == digest({"aa": [], "z": AWKWARD})
    assert digest([1e22, -0.0]) == digest([10**22, 0.0])  # as PostgreSQL returns them


def test_an_action_that_rolls_back_leaves_no_gap(lab):
    before = chain.head()
    with pytest.raises(ZeroDivisionError), transaction.atomic():
        note(lab)
        raise ZeroDivisionError
    assert chain.head() == before
    note(lab)
    assert positions() == list(range(1, Entry.objects.count() + 1))


def test_an_entry_that_a_crash_left_unlinked_is_reported_and_then_linked(lab):
    Entry.objects.create(laboratory=lab.organisation, record="x:1", record_name="X", action="made")
    assert "not linked yet" in verify().warnings[0]
    note(lab)
    found = verify()
    assert (found.damage, found.warnings, found.entries) == ([], [], Entry.objects.count())


@pytest.mark.django_db(transaction=True)
def test_writers_at_once_make_one_chain(lab):
    @transaction.atomic
    def act(number):
        for _ in range(3):
            note(lab, f"noted {number}")

    before = Entry.objects.count()
    at_once(*(partial(act, number) for number in range(8)))
    assert positions() == list(range(1, before + 25))
    assert verify().damage == []


@pytest.mark.skipif(connection.vendor != "postgresql", reason="SQLite has one writer at a time")
@pytest.mark.django_db(transaction=True)
def test_the_chain_and_a_row_taken_in_opposite_orders_do_not_deadlock(lab):
    both_hold_one = threading.Barrier(2, timeout=60)
    gauge = lab.instruments["flow"]

    @transaction.atomic
    def chain_first():
        note(lab)
        both_hold_one.wait()
        gauge.locked()

    @transaction.atomic
    def row_first():
        gauge.locked()
        both_hold_one.wait()
        note(lab)

    before = Entry.objects.count()
    at_once(chain_first, row_first)
    assert positions() == list(range(1, before + 3))
    assert verify().damage == []
