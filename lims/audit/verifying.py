"""Checking the chain, the heads that documents carry, and every stored file. Nothing is written."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass

from lims.audit.anchors import Anchor, every_anchor
from lims.audit.chain import hash_of
from lims.audit.models import Entry, Tip
from lims.core.files import open_stored
from lims.core.guards import unguarded_tables
from lims.core.models import StoredFile
from lims.core.snapshot import snapshot


@dataclass(frozen=True)
class Findings:
    head: str
    entries: int
    anchors: int
    files: int
    damage: list[str]  # the chain's first break comes first
    warnings: list[str]


def verify(*noted: Anchor) -> Findings:
    """`noted` are heads that someone wrote down earlier."""
    with snapshot():
        tip = Tip.objects.first() or Tip()
        anchors = [*every_anchor(), *noted]
        broken = _first_break(tip)
        damage = [*filter(None, [broken]), *_unmatched(anchors)]
        files = list(StoredFile.objects.order_by("id"))
        warnings = list(_warnings())
    return Findings(str(tip), tip.position, len(anchors), len(files), [*damage, *_bad_files(files)], warnings)


def _first_break(tip: Tip) -> str | None:
    reached = Tip()
    for entry in Entry.objects.exclude(position=None).order_by("position").iterator():
        reached.position += 1
        if entry.position != reached.position:
            return f"Audit entry {reached.position} is missing. The next is {_named(entry)}."
        if entry.created_at is None or entry.sha256 != hash_of(entry, reached.sha256):
            return f"Audit {_named(entry)} has been changed."
        reached.sha256 = entry.sha256
    if reached.position < tip.position:
        return f"Audit entry {reached.position + 1} is missing, with all after it up to {tip.position}."
    if str(reached) != str(tip):
        return f"The chain ends at {reached}, but its last writer left it at {tip}."
    return None


def _named(entry: Entry) -> str:
    return f"entry {entry.position} (id {entry.pk}, {entry.record}, {entry.record_name!r}, {entry.action!r})"


def _unmatched(anchors: list[Anchor]) -> Iterator[str]:
    linked = Entry.objects.values_list("position", "sha256").iterator()
    unmatched = {head for _name, head in anchors} - {str(Tip())}
    unmatched.difference_update(f"{position}:{sha256}" for position, sha256 in linked)
    for name, head in anchors:
        if head in unmatched:
            yield f"{name} carries the head {head}, which this chain does not have. It has been rewritten."


def _bad_files(files: list[StoredFile]) -> Iterator[str]:
    faults: dict[str, str | None] = {}
    for file in files:
        if file.sha256 not in faults:
            faults[file.sha256] = _fault(file.sha256)
        if fault := faults[file.sha256]:
            yield f"Stored file {file.pk} ({file.name!r}, {file.sha256}) {fault}."


def _fault(sha256: str) -> str | None:
    found = hashlib.sha256()
    try:
        with open_stored(sha256) as content:
            while chunk := content.read(2**20):
                found.update(chunk)
    except FileNotFoundError:
        return "is missing"
    except OSError as error:
        return f"cannot be read: {error.strerror}"
    return None if found.hexdigest() == sha256 else "has been changed"


def _warnings() -> Iterator[str]:
    if tables := unguarded_tables():
        yield f"The database does not guard {', '.join(tables)}. `valvelims manage migrate` puts that right."
    if waiting := Entry.objects.filter(position=None).count():
        yield f"Entries not linked yet, and so not checked: {waiting}. The next action links them."
