"""Tags and filters that every template has."""

import datetime
from collections.abc import Iterable, Mapping
from html import escape
from typing import Any

from django import template
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.formats import localize
from django.utils.html import format_html
from django.utils.module_loading import import_string
from django.utils.safestring import SafeString

from lims.audit import trail
from lims.core.languages import in_english
from lims.mappings.wording import in_words
from lims.standards.checks import typeset
from lims.web.badges import badge

register = template.Library()

_LONGEST_UNBROKEN = 20

register.filter("unit", typeset)
register.filter("choices_in_words", in_words)
register.simple_tag(badge)


@register.inclusion_tag("web/rows.html")
def rows_of(listing: str, records: Iterable[Any]) -> dict[str, Any]:
    """A few records within a page, in the columns of their list, which is named by its dotted path."""
    declared = import_string(listing)
    return declared.table(list(declared.detailed(records) if isinstance(records, QuerySet) else records))


@register.filter
def row_cells(cells: Iterable[tuple[Any, Any]], address: str) -> SafeString:
    """The first leads to the address. A template's own loop took half of a list's time."""
    made: list[str] = []
    for column, value in cells:
        shown: str = cell(value)
        if address and not made:
            shown = f'<a href="{escape(address)}">{shown}</a>'
        made.append(f"<td>{shown}</td>" if column.wraps else f'<td class="nowrap">{shown}</td>')
    return SafeString("".join(made))


@register.filter
def laid_out(table: Mapping[str, Any]) -> dict[str, Any]:
    """A stored table with each column's class: figures stand right, words left, and only sentences wrap."""
    rows = table.get("stated_rows") or table["rows"]
    kinds = [_kind_of([str(row[n]) for row in rows]) for n in range(len(table["columns"]))]
    return {
        "heads": list(zip(table["columns"], kinds, strict=True)),
        "rows": [list(zip(row, kinds, strict=True)) for row in rows],
    }


def _kind_of(cells: list[str]) -> str:
    if not any(cell[:1].isalpha() for cell in cells):
        return ""
    return "words sentences" if max(map(len, cells)) > _LONGEST_UNBROKEN else "words"


@register.filter
def cell(value: Any) -> SafeString:
    if hasattr(value, "__html__"):
        return SafeString(value.__html__())
    if isinstance(value, datetime.datetime):
        value = timezone.localtime(value)
    return SafeString("" if value is None else escape(str(localize(value))))


@register.simple_tag(takes_context=True)
def nav_link(context: template.Context, route: str, label: str) -> str:
    url, here = reverse(route), context["request"].path
    current = "page" if here == url or (url != "/" and here.startswith(url)) else "false"
    return format_html('<a href="{}" aria-current="{}">{}</a>', url, current, label)


@register.simple_tag(takes_context=True)
def polling(context: template.Context, element_id: str, every: str, address: str = "") -> str:
    """An element's attributes, by which it takes its own place in the page, read again."""
    return format_html(
        ' hx-get="{}" hx-trigger="every {}" hx-select="#{}" hx-swap="outerHTML" hx-sync="this:drop"'
        ' hx-disinherit="*"',
        address or context["request"].get_full_path(),
        every,
        element_id,
    )


@register.inclusion_tag("web/history.html", takes_context=True)
def history(context: template.Context, record: Any) -> dict[str, Any]:
    return {"entries": trail.history(record, context["user"]), "own_name": in_english(record)}
