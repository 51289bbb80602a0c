"""Columns, and the values that are more on a page than their words."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import reduce
from typing import Any

from django.utils.html import format_html
from django_stubs_ext import StrOrPromise

from lims.web import badges


@dataclass(frozen=True)
class Badge:
    state: str
    label: StrOrPromise = ""

    def __str__(self) -> str:
        return str(self.label or badges.label_of(self.state))

    def __html__(self) -> str:
        return badges.badge(self.state, self.label)


@dataclass(frozen=True)
class Link:
    address: str
    label: StrOrPromise

    def __str__(self) -> str:
        return str(self.label)

    def __html__(self) -> str:
        return format_html('<a href="{}">{}</a>', self.address, self.label)


@dataclass(frozen=True)
class Column:
    """`field` is a lookup, such as `valve_type__model`. It sorts the list, and gives the value unless
    `value` does for a record, or `values` for many records in a fixed number of queries.
    """

    label: StrOrPromise
    field: str = ""
    _: KW_ONLY
    value: Callable[[Any], Any] | None = None
    values: Callable[[Sequence[Any]], Sequence[Any]] | None = None
    wraps: bool = True
    on_page: bool = True
    exported: bool = True

    def read(self, records: Sequence[Any]) -> Sequence[Any]:
        if self.values:
            return self.values(records)
        labels: dict[Any, str] = {}
        return [self.value(each) if self.value else self._look_up(each, labels) for each in records]

    def _look_up(self, record: Any, labels: dict[Any, str]) -> Any:
        """Django translates every choice to name one, so `labels` keeps those named so far."""
        *path, name = self.field.split("__")
        holder = reduce(_inner, path, record)
        value, display = _inner(holder, name), getattr(holder, f"get_{name}_display", None)
        if display and value not in labels:
            labels[value] = display()
        return labels[value] if display else value


def _inner(holder: Any, name: str) -> Any:
    if isinstance(holder, dict):
        return holder.get(name)
    return None if holder is None else getattr(holder, name)
