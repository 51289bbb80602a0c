"""An app of the test's own stands in for a later version: it gains a column, and its steps are squashed."""

from tests.lims.backup.installations import Installation, rows_in

HEAD = "from django.db import migrations, models\nclass Migration(migrations.Migration):\n"
KINDS = {
    "DecimalField(max_digits=9, decimal_places=3)": "Decimal('1.250')",
    "DurationField()": "datetime.timedelta(days=-1, microseconds=5)",
    "TimeField()": "datetime.time(1, 2, 3, 4)",
    "BinaryField()": "b'\\x00\\xff'",
    "UUIDField()": "UUID('00000000-0000-0000-0000-000000000007')",
    "JSONField(null=True)": "'only text'",
    "FloatField()": "0.30000000000000004",
}
FIELDS = "".join(f"('f{n}', models.{kind}), " for n, kind in enumerate(KINDS))
CREATE = f"migrations.CreateModel('Note', [('id', models.BigAutoField(primary_key=True)), {FIELDS}])"
ADD = "migrations.AddField('Note', 'added', models.IntegerField(default=7))"
NOTES = (
    "import datetime; from decimal import Decimal; from uuid import UUID\n"
    "from lims.backup import schema\n"
    "notes = schema.models_after(schema.applied())['extra.note'].objects\n"
)


def test_an_upgrade_backs_up_first_and_the_later_version_restores_that_backup(tmp_path):
    steps = tmp_path / "extra" / "migrations"
    steps.mkdir(parents=True)
    for package in (steps, steps.parent):
        (package / "__init__.py").touch()
    (tmp_path / "with_extra.py").write_text("from lims.settings import *\nINSTALLED_APPS += ['extra']")
    variables = {"PYTHONPATH": str(tmp_path), "DJANGO_SETTINGS_MODULE": "with_extra"}
    old, new = Installation(tmp_path / "old", variables), Installation(tmp_path / "new", variables)

    (steps / "0001_first.py").write_text(f"{HEAD} operations = [{CREATE}]")
    old.python(
        "from django.core.management import call_command\n"
        "call_command('migrate', verbosity=0)\n"
        "call_command('add_laboratory', 'Laboratory', 'LAB', 'owner', 'Owner')\n"
        f"{NOTES}notes.model(None, {', '.join(KINDS.values())}).save()\n"
        "call_command('migrate', verbosity=0)"
    )
    assert not (old.folder / "backups").exists()  # neither a first start nor one with nothing to do

    after = "dependencies = [('extra', '0001_first')]"
    (steps / "0002_second.py").write_text(f"{HEAD} {after}\n operations = [{ADD}]")
    replaces = "replaces = [('extra', '0001_first'), ('extra', '0002_second')]"
    (steps / "0001_squashed.py").write_text(f"{HEAD} {replaces}\n operations = [{CREATE}, {ADD}]")
    assert "valvelims manage migrate" in old("audit", "verify", exits=2)

    (old.folder / "backups").touch()  # in the way of the backup
    assert "left as it was" in old("manage", "migrate", exits=1)
    (old.folder / "backups").unlink()
    assert "Applying extra.0002_second" in old("manage", "migrate")
    (backup,) = (old.folder / "backups").iterdir()
    assert "added" not in rows_in(backup, "extra.note")[0]

    assert "Intact" in new("restore", backup)
    assert new.python(f"{NOTES}print(notes.values_list().get())") == f"(1, {', '.join(KINDS.values())}, 7)"
