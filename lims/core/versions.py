"""Nobody overwrites a change that they have not seen. Forms and the API both edit through `held`."""

import datetime
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.db.models import Manager, Model, QuerySet

from lims.core.digests import digest
from lims.core.records import Record


@dataclass(frozen=True)
class Version:
    """What an edit can write, as the record has it. A dictionary's keys count singly, as `declared.size`."""

    values: Mapping[str, Any]

    @classmethod
    def of(cls, record: Record, writable: Iterable[str]) -> "Version":
        own = {field.name for field in (*record._meta.fields, *record._meta.many_to_many)}
        values: dict[str, Any] = {}
        for name in sorted(own & {each.partition(".")[0] for each in writable}):
            value = getattr(record, name)
            if isinstance(value, dict):
                values |= {f"{name}.{key}": inner for key, inner in value.items()}
            else:
                values[name] = list(value.all()) if isinstance(value, Manager) else value
        return cls(values)

    @property
    def marks(self) -> dict[str, str]:
        return {name: mark for name, value in self.values.items() if (mark := mark_of(value))}

    @property
    def tag(self) -> str:
        return digest(self.marks)[:32]

    def changed_since(self, marks: Mapping[str, str]) -> list[str]:
        now = self.marks
        return [name for name in {**now, **marks} if now.get(name) != marks.get(name)]


@contextmanager
def held(record: Record, writable: Iterable[str]) -> Iterator[Version]:
    """The present version. It stays so until the block ends, so compare and act inside it."""
    with transaction.atomic():
        # Rows that only point at the record need not wait, which spares the action's own locks a deadlock.
        yield Version.of(type(record).objects.select_for_update(no_key=True).get(pk=record.pk), writable)


def mark_of(value: Any) -> str:
    """Empty for an empty value."""
    plain = _plain(value)
    return "" if plain in (None, "", []) else digest(plain)[:12]


def _plain(value: Any) -> Any:
    if isinstance(value, list | QuerySet):
        return sorted((_plain(each) for each in value), key=str)
    if isinstance(value, Model):
        return value.pk
    if isinstance(value, str):
        return value.replace("\r\n", "\n")  # as a browser sends it
    return value.isoformat() if isinstance(value, datetime.date) else value
