"""Each entry's hash covers the one before it, so no entry can be changed, removed or slipped in unseen.

One transaction at a time may extend the chain. An action never waits for its turn, because it holds row locks
that the other may want: if the chain is busy, its entries are linked straight after it commits. On SQLite the
chain is never busy, since there is only one writer.
"""

import datetime

from django.db import transaction

from lims.audit.models import Entry, Tip
from lims.core.digests import digest

# The hash of every stored entry depends on this list. A new column needs a new kind of hash.
_HASHED = (
    *("position", "id", "laboratory_id", "record", "parent", "record_name"),
    *("action", "actor_id", "actor_name", "reason", "changes"),
)


def head() -> str:
    """The chain's end as `position:hash`, for a document to carry. See `lims.audit.anchors`."""
    extend()
    return str(Tip.objects.first() or Tip())


def extend() -> None:
    if not _link(wait=False):
        # The action has committed by then, so a failure is only logged. The next action links the entries.
        transaction.on_commit(lambda: _link(wait=True), robust=True)


def hash_of(entry: Entry, previous: str) -> str:
    moment = entry.created_at.astimezone(datetime.UTC).isoformat(timespec="microseconds")
    return digest([previous, moment, *(getattr(entry, name) for name in _HASHED)])


@transaction.atomic(savepoint=False)
def _link(*, wait: bool) -> bool:
    tips = Tip.objects.select_for_update(skip_locked=not wait)
    tip = tips.first()
    if tip is None:
        Tip.objects.get_or_create(pk=1)
        if (tip := tips.first()) is None:
            return False
    waiting = list(Entry.objects.filter(position=None).order_by("id"))
    for entry in waiting:
        entry.position = tip.position = tip.position + 1
        entry.sha256 = tip.sha256 = hash_of(entry, tip.sha256)
        entry.save(update_fields=["position", "sha256"])
    if waiting:
        tip.save()
    return True
