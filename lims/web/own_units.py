"""The units that the reader of this page has chosen."""

from collections.abc import Callable
from contextvars import ContextVar

from django.http import HttpRequest, HttpResponse

from lims.readings.customary import customary_first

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
