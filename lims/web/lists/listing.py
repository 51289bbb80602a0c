"""What a list holds, and how its records are narrowed, ordered and fetched."""

import datetime
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from django.db.models import DateTimeField, F, QuerySet
from django.utils import timezone
from django_stubs_ext import StrOrPromise

from lims.accounts.models import User
from lims.core.remembering import only_reading
from lims.web.lists.columns import Column
from lims.web.lists.matching import containing, typed

Choices = Iterable[tuple[Any, Any]]
Records = QuerySet[Any]


@dataclass(frozen=True)
class Filter:
    """`name` is its key in the address. `by` is a lookup, `name` by default, or else narrows the records."""

    name: str
    any_label: StrOrPromise
    choices: Choices | Callable[[User], Choices]
    by: str | Callable[[Records, Any], Records] = ""

    def choices_for(self, user: User) -> list[tuple[Any, Any]]:
        return list(self.choices(user) if callable(self.choices) else self.choices)

    def narrow(self, records: Records, value: Any) -> Records:
        return (
            self.by(records, value) if callable(self.by) else records.filter(**{self.by or self.name: value})
        )


@dataclass(frozen=True)
class Listing:
    """The first column leads to `address`, if any. The records' own order must be indexed."""

    title: StrOrPromise
    columns: Sequence[Column]
    _: KW_ONLY
    searched: Sequence[str] = ()
    filters: Sequence[Filter] = ()
    dated: str = ""  # the field of the column that "from" and "to" apply to
    selected: Sequence[str] = ()
    prefetched: Sequence[Any] = ()
    deferred: Sequence[str] = ()
    only: Sequence[str] = ()  # the fields to load, where naming those to defer would be longer
    address: Callable[[Any], str] = lambda record: record.get_absolute_url()
    is_faded: Callable[[Any], bool] = lambda record: False

    def matching(self, records: Records, query: Mapping[str, Any]) -> Records:
        if self.searched and (words := typed(query)):
            records = records.filter(containing(records.model, self.searched, words))
        for name, lookup, moment in (("from", "gte", datetime.time.min), ("to", "lte", datetime.time.max)):
            if self.dated and (day := day_in(query, name)):
                is_timed = isinstance(records.model._meta.get_field(self.dated), DateTimeField)
                bound = timezone.make_aware(datetime.datetime.combine(day, moment)) if is_timed else day
                records = records.filter(**{f"{self.dated}__{lookup}": bound})
        return records

    def ordered(self, records: Records, sort: str) -> Records:
        """Only by a column: any other field could give away what the page keeps back."""
        field = sort.removeprefix("-")
        if not field or field not in (column.field for column in self.columns):
            return records
        if sort == field:
            return records.order_by(F(field).asc(nulls_last=True), "pk")
        return records.order_by(F(field).desc(nulls_last=True), "-pk")

    def fetched(self, records: Records, ids: Sequence[int]) -> list[Any]:
        """Ids are chosen first, so that searching and sorting never carry whole rows and their joins."""
        found = self.detailed(records.model.objects.filter(pk__in=ids).order_by())
        by_id = {record.pk: record for record in found}
        return [by_id[pk] for pk in ids if pk in by_id]

    def detailed(self, records: Records) -> Records:
        records = records.prefetch_related(*self.prefetched)
        records = records.only(*self.only) if self.only else records.defer(*self.deferred)
        return records.select_related(*self.selected) if self.selected else records

    @only_reading()
    def table(self, records: Sequence[Any]) -> dict[str, Any]:
        """For `web/rows.html`."""
        columns = [column for column in self.columns if column.on_page]
        lines = zip(*(column.read(records) for column in columns), strict=True)
        rows = [
            (self.address(record), self.is_faded(record), list(zip(columns, line, strict=True)))
            for record, line in zip(records, lines, strict=True)
        ]
        return {"heads": [{"column": column} for column in columns], "rows": rows}


def day_in(query: Mapping[str, Any], name: str) -> datetime.date | None:
    try:
        day = datetime.date.fromisoformat(query.get(name, ""))
    except ValueError:
        return None
    # The first and the last year there are would overflow in another time zone.
    return day if datetime.MINYEAR < day.year < datetime.MAXYEAR else None
