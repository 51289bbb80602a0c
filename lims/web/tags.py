"""Tags and filters that every template has."""

from collections.abc import Iterable
from typing import Any

from django import template
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.html import conditional_escape, format_html
from django.utils.module_loading import import_string

from lims.audit import trail
from lims.core.languages import in_english
from lims.standards.checks import typeset
from lims.web.badges import badge

register = template.Library()

register.filter("unit", typeset)
register.simple_tag(badge)


@register.inclusion_tag("web/rows.html")
def rows_of(listing: str, records: Iterable[Any]) -> dict[str, Any]:
    """A few records within a page, in the columns of their list, which is named by its dotted path."""
    declared = import_string(listing)
    return declared.table(list(declared.detailed(records) if isinstance(records, QuerySet) else records))


@register.filter
def cell(value: Any) -> Any:
    if hasattr(value, "__html__"):
        return conditional_escape(value)
    return "" if value is None else value


@register.simple_tag(takes_context=True)
def nav_link(context: template.Context, route: str, label: str) -> str:
    url, here = reverse(route), context["request"].path
    current = "page" if here == url or (url != "/" and here.startswith(url)) else "false"
    return format_html('<a href="{}" aria-current="{}">{}</a>', url, current, label)


@register.inclusion_tag("web/history.html", takes_context=True)
def history(context: template.Context, record: Any) -> dict[str, Any]:
    return {"entries": trail.history(record, context["user"]), "own_name": in_english(record)}
