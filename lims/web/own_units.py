"""The units that the reader of this page has chosen."""

from collections.abc import Callable, Mapping
from contextvars import ContextVar
from typing import Any

from django.http import HttpRequest, HttpResponse

from lims.core.statements import statements
from lims.readings.customary.conversions import customary_first
from lims.readings.customary.plots import customary_plot
from lims.readings.customary.words import customary_statement, with_customary_advice
from lims.standards.fields import Field
from lims.standards.text import Text, active_language

_is_customary = ContextVar("is_customary", default=False)
is_customary = _is_customary.get


def own_units(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        token = _is_customary.set(getattr(request.user, "units", "") == "us")
        try:
            return get_response(request)
        finally:
            _is_customary.reset(token)

    return middleware


def in_own_order(units: list[str]) -> list[str]:
    return customary_first(units) if is_customary() else units


def own_statements(fields: Mapping[str, Field], given: Mapping[str, str]) -> list[dict[str, Any]]:
    """`statements` for a page. What is stored or printed must not depend on its reader."""
    stated = statements(fields, given)
    if not is_customary():
        return stated
    return [each | customary_statement(fields[each["name"]], given[each["name"]], each) for each in stated]


def own_advice(line: Text) -> str:
    return with_customary_advice(str(line), active_language()) if is_customary() else str(line)


def own_plot(plot: dict[str, Any]) -> dict[str, Any]:
    return customary_plot(plot) if is_customary() else plot


def plot_query() -> dict[str, str]:
    """A plot's address changes with its reader's language and units, so that a browser may keep it."""
    return {"in": active_language()} | ({"units": "us"} if is_customary() else {})
