"""Reading what is pasted into a grid with its header, or loaded into it from a file. Nothing is stored."""

from django.core import signing
from django.http import Http404, HttpRequest, JsonResponse
from django.utils.module_loading import import_string
from django.views.decorators.http import require_POST

from lims.readings.columns import accepted_columns
from lims.readings.parameters.curve_files import curve_preview
from lims.readings.parameters.curve_tables import CURVE_COLUMNS, Point
from lims.readings.units.names import units_for
from lims.standards.fields import fields_of
from lims.web.method_views import method_named
from lims.web.previews import answer, mapped_in, table_preview
from lims.web.widgets import ROW_SIGNER


@require_POST
def read_readings(request: HttpRequest, name: str) -> JsonResponse:
    return table_preview(request, accepted_columns(method_named(name)))


@require_POST
def read_rows(request: HttpRequest) -> JsonResponse:
    try:
        row = import_string(ROW_SIGNER.unsign(request.GET.get("row", "")))
    except signing.BadSignature:
        raise Http404 from None
    return table_preview(request, fields_of(row))


@require_POST
def read_curve(request: HttpRequest) -> JsonResponse:
    """The rated travel turns angles into percent, and the size picks one curve of a catalogue's several."""
    offered = mapped_in(request, CURVE_COLUMNS)
    travel, size = request.POST.get("rated_travel", ""), request.POST.get("size", "")
    found, text = curve_preview(offered.name, offered.source, travel, size, offered.choices)
    runs_down = not found.missing and bool(found.columns)
    asked = {each.column for each in found.problems if getattr(each, "choice", "") == "units"}
    units = [
        (each, units_for(each), offered.choices.units.get(name), name in asked)
        for name, each in fields_of(Point).items()
    ]
    return answer(
        CURVE_COLUMNS,
        offered,
        found,
        {"text": text} if text else None,
        "web/curve_preview.html",
        size=size,
        points=[pair.split(":") for pair in text.split()],
        shows_columns=runs_down or not (text or asked),
        units=[] if runs_down else units,
    )
