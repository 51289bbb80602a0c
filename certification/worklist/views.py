from django.http import HttpResponse
from django.shortcuts import render

from certification.worklist.waiting import SHOWN, waiting_for
from lims.web.pages import Request


def home(request: Request) -> HttpResponse:
    return render(request, "worklist/home.html", {"groups": waiting_for(request.user), "shown": SHOWN})
