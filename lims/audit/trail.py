"""Writing and reading the audit trail. Write inside the action's own transaction."""

import datetime
import math
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from django.db import transaction
from django.db.models import Model, Q, QuerySet

from lims.audit import chain
from lims.audit.models import Entry
from lims.core.languages import in_english
from lims.core.records import Record

Changes = dict[str, list[Any]]


@transaction.atomic(savepoint=False)
def log(
    record: Any,
    action: str,
    by: Any,
    *,
    reason: str = "",
    changes: Changes | None = None,
    parent: Any = None,
    laboratory: Any = None,
) -> Entry:
    entry = Entry.objects.create(
        laboratory_id=laboratory.pk if laboratory else (parent or record).laboratory_id,
        record=_key(record),
        parent=_key(parent) if parent else "",
        record_name=in_english(record),
        action=action,
        actor=by,
        actor_name=str(by) if by else "",
        reason=reason,
        changes=changes or {},
    )
    chain.extend()
    return entry


def assign(record: Model, values: Mapping[str, Any], editable: Collection[str]) -> Changes:
    """Set attributes, and tell what changed. A dictionary's keys are told one by one."""
    if others := values.keys() - set(editable):
        raise TypeError(f"Not editable: {', '.join(sorted(others))}")
    changes: Changes = {}
    for name, new in values.items():
        old = getattr(record, name, None)
        setattr(record, name, new)
        if isinstance(old, dict) and isinstance(new, dict):
            changes |= differences(old, new)
        else:
            changes |= differences({name: old}, {name: new})
    return changes


def differences(old: Mapping[str, Any], new: Mapping[str, Any]) -> Changes:
    names = [name for name in {**old, **new} if _plain(old.get(name)) != _plain(new.get(name))]
    return {name: [_plain(old.get(name)), _plain(new.get(name))] for name in names}


def history(record: Record, user: Any) -> QuerySet[Entry]:
    """Entries name verdicts and reasons, so a manufacturer gets none."""
    entries = Entry.visible_to(user)
    if user.is_certifier and record.is_visible_to(user):
        # A body sees the laboratory, but not its people or their tokens.
        entries = Entry.objects.exclude(record__startswith="accounts.")
    return entries.filter(Q(record=_key(record)) | Q(parent=_key(record)))


def editors(records: Iterable[Model], since: datetime.datetime) -> set[int]:
    """The ids of those who have changed or corrected the records."""
    edits = Entry.objects.filter(
        record__in=[_key(record) for record in records],
        action__in=("changed", "corrected"),
        created_at__gte=since,
    )
    return {edit.actor_id for edit in edits if edit.actor_id}


def _key(record: Model) -> str:
    return f"{record._meta.label_lower}:{record.pk}"


def _plain(value: object) -> object:
    if isinstance(value, list):
        return ", ".join(map(in_english, value))
    if value is None:
        return ""
    is_json = isinstance(value, int) or (isinstance(value, float) and math.isfinite(value))
    return value if is_json else in_english(value)
