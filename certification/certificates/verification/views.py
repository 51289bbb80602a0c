import zoneinfo
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt

from certification.certificates.models import Document
from certification.certificates.verification import summary
from certification.certificates.verification.files import Finding, examine
from certification.certificates.yields import title_of

MOST_MEGABYTES = 20


@login_not_required
@csrf_exempt  # testing a file changes nothing
@never_cache
def check(request: HttpRequest, token: str) -> HttpResponse:
    document = Document.objects.filter(token=token).select_related(*Document.DETAILS).first()
    if document is None:
        return render(request, "certificates/unknown.html", status=404)
    context: dict[str, Any] = {
        "document": document,
        "title": title_of(document),
        "coverage": summary.coverage(document),
        "untested": summary.untested(document),
        "key": document.pdf and document.job.rendition.key,
        "finding": _test_upload(request, document) if request.method == "POST" else None,
    }
    with timezone.override(zoneinfo.ZoneInfo(document.campaign.laboratory.time_zone)):
        return render(request, "certificates/check.html", context)


def _test_upload(request: HttpRequest, document: Document) -> Finding:
    # A report with many photographs must still fit.
    most = max(MOST_MEGABYTES, document.pdf.size // 2**20 + 2 if document.pdf else 0)
    length = request.META.get("CONTENT_LENGTH") or "0"
    if not length.isdecimal() or int(length) > most * 2**20:
        return Finding(fault=_("The file is larger than %s MB, which this document is not.") % most)
    if not (files := request.FILES.getlist("file")):
        return Finding(fault=_("No file was chosen."))
    return examine(files[0].read())
