from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from lims.notices.sending import mark_read
from lims.web.pages import Request, listing


def notice_list(request: Request) -> HttpResponse:
    return render(request, "notices/list.html", listing(request, request.user.notices.all(), ("text",)))


def follow(request: Request, pk: int) -> HttpResponse:
    notice = get_object_or_404(request.user.notices.all(), pk=pk)
    mark_read(request.user, notice)
    return redirect(notice.link)


@require_POST
def read_all(request: Request) -> HttpResponse:
    mark_read(request.user)
    return redirect("notices")
