from django.http import HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from certification.worklist.waiting import SHOWN, waiting_for
from lims.web.keeping import kept
from lims.web.pages import Request


def home(request: Request) -> HttpResponse:
    def groups() -> SafeString:
        context = {"groups": waiting_for(request.user), "shown": SHOWN}
        return render_to_string("worklist/groups.html", context, request)

    return render(request, "worklist/home.html", {"content": kept(request, groups)})
