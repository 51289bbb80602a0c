"""Showing part of a page again, for as long as nothing at all has happened.

Every action writes an audit entry, and whatever else changes a record is a job. No action reads what is kept.
"""

from collections.abc import Callable

from django.core.cache import cache
from django.db.models import Exists, Subquery
from django.middleware.csrf import get_token
from django.utils import timezone, translation
from django.utils.safestring import SafeString

from lims.audit.models import Entry, Tip
from lims.core.digests import digest
from lims.jobs.models import Job
from lims.web.own_units import is_customary
from lims.web.pages import Request

_SECONDS = 60  # for what changes with time alone, such as a signing key that runs out


def kept(request: Request, render: Callable[[], SafeString]) -> SafeString:
    """For this address, person and browser. Check first that they may see it."""
    if (moment := _moment()) is None:
        return render()
    get_token(request)  # its forms carry it
    reader = [request.user.pk, request.META["CSRF_COOKIE"], translation.get_language(), is_customary()]
    key = digest([request.path, moment, reader, timezone.get_current_timezone_name(), timezone.localdate()])
    if (part := cache.get(key)) is None:
        cache.set(key, part := render(), _SECONDS)
    return part


def _moment() -> object:
    """The end of the audit chain and the last job; None while either has something under way."""
    at_rest = Tip.objects.filter(
        ~Exists(Entry.objects.filter(position=None)),
        ~Exists(Job.objects.filter(state__in=(Job.State.QUEUED, Job.State.RUNNING))),
    )
    return at_rest.values_list("sha256", Subquery(Job.objects.order_by("-pk").values("pk")[:1])).first()
