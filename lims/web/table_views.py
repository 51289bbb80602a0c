"""Reading what is pasted into a grid with its header, or loaded into it from a file. Nothing is stored."""

from collections.abc import Callable, Mapping
from typing import Any

from django.core import signing
from django.http import Http404, HttpRequest, JsonResponse
from django.utils.module_loading import import_string
from django.views.decorators.http import require_POST

from lims.readings.columns import accepted_columns
from lims.readings.observe import observe_table
from lims.readings.parameters import curve_from_file
from lims.readings.sources import Source
from lims.readings.table import MOST_BYTES
from lims.standards.errors import InputError
from lims.standards.fields import Field, fields_of
from lims.web.forms import messages_of
from lims.web.method_views import method_named
from lims.web.widgets import ROW_SIGNER


@require_POST
def read_readings(request: HttpRequest, name: str) -> JsonResponse:
    return _table(request, accepted_columns(method_named(name)))


@require_POST
def read_rows(request: HttpRequest) -> JsonResponse:
    try:
        row = import_string(ROW_SIGNER.unsign(request.GET.get("row", "")))
    except signing.BadSignature:
        raise Http404 from None
    return _table(request, fields_of(row))


@require_POST
def read_curve(request: HttpRequest) -> JsonResponse:
    """The rated travel turns angles into percent, and the size picks one curve of a catalogue's several."""
    travel, size = request.POST.get("rated_travel", ""), request.POST.get("size", "")
    return _answer(request, lambda source, name: {"text": curve_from_file(name, source, travel, size)})


def _table(request: HttpRequest, columns: Mapping[str, Field]) -> JsonResponse:
    return _answer(request, lambda source, name: observe_table(columns, source, name).as_record())


def _answer(request: HttpRequest, read: Callable[[Source, str], dict[str, Any]]) -> JsonResponse:
    file = request.FILES.get("file")
    source = file.read(MOST_BYTES + 1) if file else request.POST.get("text", "")
    try:
        return JsonResponse(read(source, file.name or "" if file else ""))
    except InputError as error:
        return JsonResponse({"problems": messages_of(error)}, status=400)
