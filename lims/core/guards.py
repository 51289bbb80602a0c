"""Triggers with which the database itself refuses to edit or delete evidence.

They follow from the models and are put in place after every `migrate`, so no migration holds them, and
SQLite's rebuilding of a table cannot lose them.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.apps import apps as installed
from django.apps.registry import Apps
from django.db import connection, transaction
from django.db.models import Field, Model

from lims.core.digests import digest
from lims.core.records import Evidence

_MESSAGE = "Evidence is only added to: "
_REFUSE = f"""
    CREATE OR REPLACE FUNCTION refuse_to_change_evidence() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
        RAISE integrity_constraint_violation USING MESSAGE = '{_MESSAGE}' || TG_TABLE_NAME;
    END $$"""
_PRESENT = {
    "sqlite": "SELECT name, tbl_name, 1 FROM sqlite_master WHERE type = 'trigger'",
    "postgresql": """
        SELECT tgname, relname, tgenabled IN ('O', 'A') FROM pg_trigger JOIN pg_class c ON c.oid = tgrelid
        WHERE pg_table_is_visible(c.oid)""",
}


def install(state: Apps = installed) -> None:
    """`state` has the models as the database holds them. Triggers that are right are left alone."""
    wanted = _wanted(state)
    with transaction.atomic(), connection.cursor() as cursor:
        present = _present()
        for name, (table, enabled) in present.items():
            if name not in wanted or not enabled:
                cursor.execute(_drop(name, table))
        missing = [name for name in wanted if name not in present or not present[name][1]]
        if missing and connection.vendor == "postgresql":
            cursor.execute(_REFUSE)
        for name in missing:
            cursor.execute(f"CREATE TRIGGER {name} {wanted[name][1]}")


def remove() -> None:
    with transaction.atomic(), connection.cursor() as cursor:
        for name, (table, _enabled) in _present().items():
            cursor.execute(_drop(name, table))


@contextmanager
def lifted() -> Iterator[None]:
    """For tests, which empty the tables or play the forger."""
    remove()
    try:
        yield
    finally:
        install()


def unguarded_tables() -> list[str]:
    working = {name for name, (_table, enabled) in _present().items() if enabled}
    return sorted({table for name, (table, _sql) in _wanted(installed).items() if name not in working})


def _present() -> dict[str, tuple[str, bool]]:
    with connection.cursor() as cursor:
        cursor.execute(_PRESENT[connection.vendor])
        return {name: (table, on) for name, table, on in cursor.fetchall() if name.startswith("evidence_")}


def _drop(name: str, table: str) -> str:
    return (
        f'DROP TRIGGER {name} ON "{table}"' if connection.vendor == "postgresql" else f"DROP TRIGGER {name}"
    )


def _wanted(state: Apps) -> dict[str, tuple[str, str]]:
    """Table and definition by name. The name follows from the definition, so a stale trigger shows."""
    declared = {model._meta.label: model for model in installed.get_models() if issubclass(model, Evidence)}
    wanted = {}
    for model in state.get_models(include_auto_created=True):
        owner: Any = model._meta.auto_created or model  # a many-to-many table belongs to its model
        if rules := declared.get(owner._meta.label):
            for sql in _triggers(model, rules if owner is model else Evidence):
                wanted[f"evidence_{digest(sql)[:16]}"] = (model._meta.db_table, sql)
    return wanted


def _triggers(model: type[Model], rules: type[Evidence]) -> list[str]:
    table = model._meta.db_table
    fields = sorted(
        model._meta.local_concrete_fields, key=lambda field: field.name
    )  # migrations reorder them
    edited = " OR ".join(_edited(field, rules) for field in fields if field.name not in rules.may_change)
    events = [f'UPDATE ON "{table}" FOR EACH ROW WHEN ({edited})', f'DELETE ON "{table}" FOR EACH ROW']
    if connection.vendor == "postgresql":
        events.append(f'TRUNCATE ON "{table}"')
        return [f"BEFORE {event} EXECUTE FUNCTION refuse_to_change_evidence()" for event in events]
    # SQLite's REPLACE deletes the row in its way without firing a delete trigger.
    same = " OR ".join(f'"{field.column}" = NEW."{field.column}"' for field in fields if field.unique)
    events.append(f'INSERT ON "{table}" WHEN EXISTS (SELECT 1 FROM "{table}" WHERE {same})')
    return [f"BEFORE {event} BEGIN SELECT RAISE(ABORT, '{_MESSAGE}{table}'); END" for event in events]


def _edited(field: Field[Any, Any], rules: type[Evidence]) -> str:
    old, new = f'OLD."{field.column}"', f'NEW."{field.column}"'
    differs = f"{old} IS DISTINCT FROM {new}" if connection.vendor == "postgresql" else f"{old} IS NOT {new}"
    if field.name not in rules.set_once:
        return differs
    return f"({old} IS NOT NULL AND {differs})" if field.null else f"({old} <> '' AND {differs})"
