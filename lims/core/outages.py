"""Faults of the installation that pass. They are nobody's mistake, so work waits and visitors hear so."""

import logging

from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

logger = logging.getLogger(__name__)


class StoreOutage(OSError):
    """Its cause says what the store answered. Its own message is for users."""

    def __str__(self) -> str:
        return _("The server's file store is out of order, so nothing was saved. Try again in a moment.")


DATABASE_OUTAGES = (OperationalError, InterfaceError)  # with deadlocks, and locks that time out
OUTAGES = (StoreOutage, *DATABASE_OUTAGES)


class Unavailable(MiddlewareMixin):
    """503, which tells a bench or a proxy to try again. A page's frame would need the database."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, OUTAGES):
            return None
        logger.error("%s %r met an outage.", request.method, request.path, exc_info=error)
        message = _("The server cannot reach its database. Try again in a moment.")
        message = str(error) if isinstance(error, StoreOutage) else message
        headers = {"Retry-After": "10"}
        if request.path.startswith("/api/"):
            return JsonResponse({"detail": message}, status=503, headers=headers)
        return HttpResponse(message, "text/plain; charset=utf-8", 503, headers=headers)
