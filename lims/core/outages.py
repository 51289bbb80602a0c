"""Faults of the installation that pass. They are nobody's mistake, so work waits and visitors hear so."""

import sys

from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from django.views import defaults


class StoreOutage(OSError):
    """Its cause says what the store answered. Its own message is for users."""

    def __str__(self) -> str:
        return _("The server's file store is out of order, so nothing was saved. Try again in a moment.")


DATABASE_OUTAGES = (OperationalError, InterfaceError)  # with deadlocks, and locks that time out
OUTAGES = (StoreOutage, *DATABASE_OUTAGES)


def server_error(request: HttpRequest) -> HttpResponse:
    """An outage gets 503, which tells a bench or a proxy to try again. Django has logged the cause."""
    error = sys.exception()
    if not isinstance(error, OUTAGES):
        return defaults.server_error(request)
    message = _("The server cannot reach its database. Try again in a moment.")
    message = str(error) if isinstance(error, StoreOutage) else message
    headers = {"Retry-After": "10"}
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": message}, status=503, headers=headers)
    return HttpResponse(message, "text/plain; charset=utf-8", 503, headers=headers)
