"""Calibrations, events and findings in the API."""

from typing import Any

from django.core.files import File
from django.http import FileResponse, Http404, HttpResponse
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from instruments import actions
from instruments.fitness import joined_history
from instruments.models import Calibration, Event, Instrument, OutOfTolerance
from instruments.models.history import points_from
from instruments.models.instrument import SPECIFICATION
from instruments.plots import error_plot
from instruments.points import PointTable
from lims.accounts.models import Role
from lims.api.inputs import Input, ModelInput, Reason, Visible, optional_text
from lims.api.operations import acts, sends, writes
from lims.api.outputs import Actor, FileLink, Output, Reasoned
from lims.api.parsing import WITH_FILES, read_json
from lims.api.views import Collection
from lims.mappings.actions import choices_of
from lims.mappings.api import Chosen
from lims.plotting import plot_svg
from lims.readings.choices import NO_CHOICES
from lims.readings.files.table import MOST_BYTES
from lims.readings.metrology.gauge import Point
from lims.standards.plots import Plot
from lims.standards.record import plain
from lims.web.downloads import download

MANAGER = (Role.MANAGER,)
SVG = "image/svg+xml"
_ENTERED = (*SPECIFICATION, "file", "finding", "replaces", "voiding", "added_by", "created_at")
_HANDED_IN = ("choices", "mapping", "file", "replaces", "reason")
_NUMBER = {"type": "number"}
_POINT = {
    "type": "object",
    "properties": dict.fromkeys(("reference", "indicated", "uncertainty", "k"), _NUMBER),
    "required": ["reference", "indicated"],
}


class CalibrationPoint(Input):
    reference = serializers.FloatField()
    indicated = serializers.FloatField()
    uncertainty = serializers.FloatField(default=0, help_text="Expanded.")
    k = serializers.FloatField(default=2)


@extend_schema_field({"oneOf": [{"type": "array", "items": _POINT}, {"type": "string"}]})
class _Points(serializers.Field):
    def __init__(self) -> None:
        told = "Points in the instrument's unit, or a table with a header and units, as text or as a file."
        super().__init__(required=False, help_text=told)

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, str) and data.startswith("["):
            data = read_json(data)
        if isinstance(data, str | File):
            return data
        return [Point(**point) for point in CalibrationPoint(many=True).run_validation(data)]


def _with_points(given: dict[str, Any]) -> dict[str, Any]:
    instrument = given["instrument"]
    mapping, own = given.pop("mapping", None), given.pop("choices", NO_CHOICES)
    for name in ("as_found", "as_left"):
        table, source = (
            PointTable(name, instrument.measures, given.get("replaces") or instrument),
            given.get(name),
        )
        choices = choices_of(mapping, table.columns, own)
        if isinstance(source, File):
            given[name] = table.read(source.read(MOST_BYTES + 1), source.name or "", choices)
        elif isinstance(source, str):
            given[name] = table.read(source, "", choices)
    return given


def drawn(plot: Plot | None) -> HttpResponse:
    if plot is None:
        raise Http404
    return HttpResponse(plot_svg(plain(plot)), content_type=SVG)


class _Entry(Output):
    as_found = CalibrationPoint(many=True)
    finding: Any = serializers.PrimaryKeyRelatedField(
        read_only=True, allow_null=True, help_text="If it found the instrument out of tolerance."
    )
    voiding = Reasoned(allow_null=True)
    added_by = Actor()


class _NewEntry(ModelInput, Chosen):
    instrument = Visible(Instrument)
    as_found = _Points()
    file = serializers.FileField(required=False)
    reason = optional_text(help_text="Why the entry in `replaces` was wrong.")


class CalibrationSerializer(_Entry):
    as_left = CalibrationPoint(many=True, help_text="Empty if nothing was adjusted.")
    is_good = serializers.BooleanField(help_text="False if it left the instrument out of tolerance.")
    file = FileLink("calibrations-file", allow_null=True)

    class Meta:
        model = Calibration
        fields = ("id", "instrument", *actions.CERTIFIED, "as_found", "as_left", "is_good", *_ENTERED)


class NewCalibration(_NewEntry):
    as_left = _Points()
    replaces = Visible(Calibration, required=False)

    class Meta:
        model = Calibration
        fields = ("instrument", *actions.CERTIFIED, "as_found", "as_left", *_HANDED_IN)


class Calibrations(Collection[Calibration]):
    model = Calibration
    serializer_class = CalibrationSerializer
    selected = ("file", "voiding__by", "added_by", "finding")
    parser_classes = WITH_FILES
    filterset_fields = {"instrument": ["exact"], "valid_until": ["gte", "lte"]}
    search_fields = ("certificate", "provider", "instrument__tag")
    has_history = True

    @writes(NewCalibration, MANAGER)
    def create(self, **given: Any) -> Calibration:
        return actions.add_calibration(by=self.user, **_with_points(given))

    @acts(Reason, MANAGER)
    def void(self, calibration: Calibration, reason: str) -> None:
        """For one that was entered wrongly. Unissued runs that rest on it are held until corrected."""
        actions.void_calibration(calibration, self.user, reason)

    @sends()
    def file(self, calibration: Calibration) -> FileResponse:
        return download(calibration.file)

    @sends(SVG)
    def plot(self, calibration: Calibration) -> HttpResponse:
        """Its errors against the tolerance, if it has points."""
        return drawn(error_plot(calibration, calibration.found_points, points_from(calibration.as_left)))


class InstrumentEventSerializer(_Entry):
    file = FileLink("instrument-events-file", allow_null=True)

    class Meta:
        model = Event
        fields = ("id", "instrument", *actions.HAPPENED, "as_found", *_ENTERED)


class NewInstrumentEvent(_NewEntry):
    day = serializers.DateField(required=False, help_text="Today in the laboratory, if left out.")
    replaces = Visible(Event, required=False)

    class Meta:
        model = Event
        fields = ("instrument", *actions.HAPPENED, "as_found", *_HANDED_IN)


class InstrumentEvents(Collection[Event]):
    """Intermediate checks, repairs, withdrawals, returns to service and declarations."""

    model = Event
    serializer_class = InstrumentEventSerializer
    selected = Calibrations.selected
    parser_classes = WITH_FILES
    filterset_fields = {"instrument": ["exact"], "kind": ["exact"], "day": ["gte", "lte"]}
    search_fields = ("note", "instrument__tag")
    has_history = True

    @writes(NewInstrumentEvent, (Role.TECHNICIAN, Role.MANAGER))
    def create(self, **given: Any) -> Event:
        """A technician may enter a check or a withdrawal."""
        return actions.add_event(by=self.user, **_with_points(given))

    @acts(Reason, MANAGER)
    def void(self, event: Event, reason: str) -> None:
        actions.void_event(event, self.user, reason)

    @sends()
    def file(self, event: Event) -> FileResponse:
        return download(event.file)


class FindingSerializer(Output):
    as_found = CalibrationPoint(many=True)
    stands = serializers.BooleanField(help_text="False once the entry that made it is void.")
    suspect_from = serializers.DateField(allow_null=True, help_text="Null means from the start.")

    class Meta:
        model = OutOfTolerance
        fields = (
            *("id", "instrument", "calibration", "event", "found_on", "last_good_on", "suspect_from"),
            *("as_found", "unit", "stands", "created_at"),
        )


class Findings(Collection[OutOfTolerance]):
    """Each time that an instrument was found out of tolerance."""

    model = OutOfTolerance
    serializer_class = FindingSerializer
    selected = ("calibration__voiding", "event__voiding", "instrument")
    prefetched = joined_history("instrument__")
    filterset_fields = {"instrument": ["exact"], "found_on": ["gte", "lte"]}
    search_fields = ("instrument__tag",)
