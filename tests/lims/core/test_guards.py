import pytest
from django.apps import apps
from django.core.management import CommandError, call_command
from django.db import IntegrityError, connection, models, transaction

from lims.audit.models import Entry
from lims.core import guards
from lims.core.models import StoredFile
from lims.core.records import Evidence, EvidenceError

pytestmark = pytest.mark.django_db


@pytest.fixture
def stored():
    return StoredFile.objects.create(name="first.csv", size=1, sha256="0" * 64)


def run(sql):
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(sql)


def refused(sql):
    with pytest.raises(IntegrityError, match="Evidence is only added to"):
        run(sql)


@pytest.mark.parametrize(
    "sql",
    [
        "UPDATE audit_entry SET reason = 'Forged'",
        "UPDATE audit_entry SET changes = '[]'",
        "UPDATE audit_entry SET actor_id = NULL",
        "UPDATE audit_entry SET sha256 = ''",
        "UPDATE audit_entry SET position = NULL",
        "DELETE FROM audit_entry",
        "UPDATE instruments_calibration SET valid_until = '2099-01-01'",
    ],
)
def test_the_database_refuses_to_change_evidence(lab, sql):
    refused(sql)


def test_it_refuses_its_own_short_cuts_too(stored):
    if connection.vendor == "postgresql":
        refused("TRUNCATE audit_entry CASCADE")
    else:
        columns = "core_storedfile (id, created_at, name, size, sha256)"
        refused(f"REPLACE INTO {columns} VALUES ({stored.pk}, '2020-01-01', 'other.csv', 1, '')")


def test_every_table_of_evidence_is_guarded():
    assert guards.unguarded_tables() == []
    evidence = [model for model in apps.get_models() if issubclass(model, Evidence)]
    links = [field.remote_field.through for model in evidence for field in model._meta.many_to_many]
    with guards.lifted():
        assert set(guards.unguarded_tables()) == {model._meta.db_table for model in evidence + links}


def test_a_model_can_name_a_column_that_may_change(stored, monkeypatch):
    monkeypatch.setattr(StoredFile, "may_change", ("name",))
    guards.install()
    stored.name = "second.csv"
    stored.save(update_fields=["name"])
    assert StoredFile.objects.get().name == "second.csv"
    refused("UPDATE core_storedfile SET name = 'third.csv', size = 2")
    with pytest.raises(EvidenceError):
        stored.save(update_fields=["name", "size"])


def test_a_column_that_is_set_once_is_not_set_twice(lab):
    entry = Entry.objects.create(laboratory=lab.organisation, record="x:1", record_name="X", action="made")
    Entry.objects.filter(pk=entry.pk).update(position=10**6)
    refused(f"UPDATE audit_entry SET position = position + 1 WHERE id = {entry.pk}")


@pytest.mark.django_db(transaction=True)
def test_migrate_guards_a_table_that_was_rebuilt(stored):
    name = StoredFile._meta.get_field("name")
    longer = models.CharField(max_length=300)
    longer.set_attributes_from_name("name")
    guards.remove()  # as before any migration
    for old, new in ((name, longer), (longer, name)):
        with connection.schema_editor() as editor:
            editor.alter_field(StoredFile, old, new)
    call_command("migrate", verbosity=0)
    refused("UPDATE core_storedfile SET name = 'second.csv'")


def test_only_the_tests_may_flush(stored, settings):
    del settings.FLUSH_ERASES_EVIDENCE
    with pytest.raises(CommandError, match="never erased"):
        call_command("flush", interactive=False)
    assert StoredFile.objects.exists()
