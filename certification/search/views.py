from django.http import HttpResponse
from django.shortcuts import redirect, render

from certification.search.finding import named, only_one_named, partly_named
from lims.web.lists.matching import typed
from lims.web.pages import Request


def search(request: Request) -> HttpResponse:
    words, groups = typed(request.GET), []
    if words:
        exact = named(request.user, words)
        if len(exact) == 1:
            return redirect(exact[0])
        groups = partly_named(request.user, words, exact)
        if not exact and (only := only_one_named(groups, words)):
            return redirect(only)
    tables = [(group, group.source.listing.table(group.records)) for group in groups]
    return render(request, "search/results.html", {"sought": words, "tables": tables})
