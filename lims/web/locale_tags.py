"""Filters and tags that put stored words and figures in the reader's language and units."""

import re
from collections.abc import Iterable
from typing import Any

from django import template
from django.utils.translation import gettext, pgettext

from lims.readings.customary import results as customary
from lims.standards.text import Text, localised
from lims.web import history_words
from lims.web.own_units import is_customary

register = template.Library()

_FIGURES = re.compile(r"[<>≤≥±]? ?[-+−]?\d+(\.\d+)?(e[-+]?\d+)?( ± [\d.e+-]+)?( [^\d.]+\d?[^\d.]*)?")

register.filter("words", localised)
register.filter("action_name", history_words.action_name)
register.filter("field_name", history_words.field_name)
register.filter("field_value", history_words.field_value)


@register.filter
def figure(shown: Any) -> Any:
    """A formatted number, with the reader's decimal sign. Anything else is left as it is."""
    return str(Text.figure(shown)) if isinstance(shown, str) and _FIGURES.fullmatch(shown) else shown


@register.filter
def clause(place: str) -> Text:
    return Text.clause(place)


@register.filter
def specification(shown: str) -> str:
    return str(Text.specification(shown))


@register.filter
def translated(english: str) -> str:
    """One of the catalogue's messages that was stored in English."""
    return gettext(english) if english else ""


@register.simple_tag
def colon() -> str:
    """With the spaces that the language sets around it."""
    return pgettext("after a label", ": ")


@register.filter
def in_series(parts: Iterable[Any]) -> str:
    """Joined by the language's semicolon."""
    return pgettext("between the parts of a series", "; ").join(map(str, parts))


@register.filter
def in_own_units(record: dict[str, Any]) -> dict[str, Any]:
    return customary.with_customary(record) if record and is_customary() else record


@register.filter
def checks_in_own_units(checks: list[dict[str, Any]]) -> list[dict[str, Any]]:
    return [check | customary.of_check(check) for check in checks] if is_customary() else checks


@register.filter
def as_cv(kv: str) -> str:
    """Empty for a reader of metric units."""
    return figure(customary.TO_CV.restated(kv)) if is_customary() else ""
