from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.db.models import Case, When
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import translation
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from instruments import calendar_feed
from instruments.due import NOTICE_DAYS, due_within
from instruments.models import CalendarFeed, Instrument
from instruments.views.lists import DUE, DUE_FOR_A_MANAGER
from lims import mail
from lims.accounts.models import STAFF, User
from lims.accounts.permissions import require
from lims.accounts.public_address import link_to_hand_over
from lims.web.lists import list_page
from lims.web.pages import Request

_HORIZONS = (NOTICE_DAYS, 90, 365)


def due_list(request: Request, address: str = "") -> HttpResponseBase:
    require(request.user, *STAFF)
    days = next((each for each in _HORIZONS if str(each) == request.GET.get("days")), NOTICE_DAYS)
    context: dict[str, Any] = {
        "horizon": days,
        "horizons": _HORIZONS,
        "notice_days": NOTICE_DAYS,
        "feed": CalendarFeed.objects.filter(user=request.user).first(),
        "address": address,
        "mails": mail.is_set_up(),
    }
    ids = [due.instrument.pk for due in due_within(request.user.organisation, days)]
    by_urgency = Case(*(When(pk=pk, then=place) for place, pk in enumerate(ids)), default=len(ids))
    due = Instrument.visible_to(request.user).filter(pk__in=ids).order_by(by_urgency.asc())
    listing = DUE_FOR_A_MANAGER if request.user.is_manager else DUE
    return list_page(request, listing, due, "instruments/due.html", **context)


@require_POST
@never_cache
def open_feed(request: Request) -> HttpResponseBase:
    return due_list(request, new_feed_address(request, request.user))


@require_POST
def revoke_feed(request: Request) -> HttpResponse:
    calendar_feed.revoke_feed(request.user)
    return redirect("instruments-due")


@login_not_required
@require_safe
@never_cache
def feed(request: HttpRequest, secret: str) -> HttpResponse:
    reader = calendar_feed.reader_of(secret)
    if reader is None:
        raise Http404
    with translation.override(reader.reading_language):  # a calendar program does not speak for its user
        content = calendar_feed.calendar(reader.organisation, request.build_absolute_uri)
    return HttpResponse(content, content_type="text/calendar; charset=utf-8")


def new_feed_address(request: HttpRequest, owner: User) -> str:
    path = reverse("calendar-feed", args=[calendar_feed.open_feed(owner)])
    return link_to_hand_over(request, owner.organisation, path)
