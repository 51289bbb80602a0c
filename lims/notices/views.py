from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from lims.notices.models import SEARCHED
from lims.notices.sending import mark_read
from lims.web.lists import Badge, Column, Filter, Listing, list_page
from lims.web.pages import Request

NOTICES = Listing(
    _("Notices"),
    [
        Column(_("Notice"), value=lambda notice: notice.headline),
        Column(_("Details"), value=lambda notice: notice.details),
        Column(_("When"), "created_at", wraps=False),
        Column(
            _("Read"),
            "read_at",
            value=lambda notice: notice.read_at or Badge("approved", _("Unread")),
            wraps=False,
        ),
    ],
    searched=SEARCHED,
    filters=[
        Filter("unread", _("Read or not"), [(True, _("Unread")), (False, _("Read"))], "read_at__isnull")
    ],
    dated="created_at",
)


def notice_list(request: Request) -> HttpResponseBase:
    return list_page(request, NOTICES, request.user.notices.all(), "notices/list.html")


def follow(request: Request, pk: int) -> HttpResponse:
    notice = get_object_or_404(request.user.notices.all(), pk=pk)
    mark_read(request.user, notice)
    return redirect(notice.link)


@require_POST
def read_all(request: Request) -> HttpResponse:
    mark_read(request.user)
    return redirect("notices")
