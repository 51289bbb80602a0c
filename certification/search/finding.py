"""What the box looks through. Whole numbers are looked up first, in their indexes."""

from dataclasses import dataclass
from typing import Any

from django.db.models import Q

from certification.batches.models import Batch
from certification.batches.views.lists import BATCHES
from certification.campaigns.models import Campaign, Run
from certification.campaigns.views.lists import CAMPAIGNS, VALVES
from certification.certificates.lists import DOCUMENTS
from certification.certificates.models import Document
from certification.selection.models import TestRequest
from certification.selection.views.lists import REQUESTS
from instruments.models import Instrument
from instruments.views.lists import INSTRUMENTS
from lims.accounts.models import Organisation, User
from lims.core.records import Record
from lims.specimens.models import Specimen, ValveType
from lims.specimens.views.valve_types import VALVE_TYPES
from lims.web.lists import Listing
from lims.web.lists.matching import containing

SHOWN = 10


@dataclass(frozen=True)
class Source:
    model: type[Record]
    listing: Listing
    route: str
    names: tuple[str, ...]  # each names one record, or nearly; indexed where there can be many
    also: tuple[str, ...] = ()


@dataclass(frozen=True)
class Found:
    source: Source
    records: list[Any]
    has_more: bool


SOURCES = (
    Source(Specimen, VALVES, "specimens", ("serial", "number"), ("order_reference",)),
    Source(Document, DOCUMENTS, "documents", ("number",)),
    Source(Campaign, CAMPAIGNS, "campaigns", ("number",)),
    Source(Batch, BATCHES, "batches", ("number",), ("order_reference",)),
    Source(Instrument, INSTRUMENTS, "instruments", ("tag", "serial"), ("name",)),
    Source(ValveType, VALVE_TYPES, "valve-types", ("model",), ("name", "name_zh")),
    Source(TestRequest, REQUESTS, "test-requests", ("number",), ("order_reference",)),
)


def named(user: User, words: str) -> list[Any]:
    """The records that the words name in full, as typed or in one case. An index cannot ignore case."""
    spellings = {words, words.upper(), words.lower()}
    found: list[Any] = []
    searched: list[tuple[type[Record], tuple[str, ...]]] = [(each.model, each.names) for each in SOURCES]
    searched.append((Run, ("number",)))
    for model, names in searched:
        if names == ("number",) and not Organisation.may_have_numbered(words):
            continue
        is_named = Q(*((f"{name}__in", spellings) for name in names), _connector=Q.OR)
        # Asked in one query, SQLite would walk through all of a laboratory's records instead.
        if ids := list(model.objects.filter(is_named).order_by().values_list("pk", flat=True)):
            found += model.visible_to(user).filter(pk__in=ids)[: SHOWN + 1]
    return found


def partly_named(user: User, words: str, first: list[Any]) -> list[Found]:
    """The latest that hold the words, after those of `first`."""
    groups = []
    for source in SOURCES:
        visible = source.model.visible_to(user)
        holding = visible.filter(containing(source.model, (*source.names, *source.also), words))
        ids = [each.pk for each in first if isinstance(each, source.model)]
        if ids := list(dict.fromkeys([*ids, *holding.values_list("pk", flat=True)[: SHOWN + 1]])):
            groups.append(Found(source, source.listing.fetched(visible, ids[:SHOWN]), len(ids) > SHOWN))
    return groups


def only_one_named(groups: list[Found], words: str) -> Any:
    """For a name in mixed case, which `named` misses."""
    found = [
        record
        for group in groups
        for record in group.records
        if words.casefold() in (getattr(record, name).casefold() for name in group.source.names)
    ]
    return found[0] if len(found) == 1 else None
