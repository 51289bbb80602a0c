"""Valve types and supplied reports in the API. Specimens show a stage, so the campaigns serve them."""

from typing import Any

from django.http import FileResponse
from django_filters import rest_framework as filters
from rest_framework import serializers

from lims.accounts.models import SUPPLIERS, Organisation
from lims.api.filters import Filters
from lims.api.inputs import ByName, ModelInput, Upload, Visible, optional_text, refuse_keys
from lims.api.operations import sends, writes
from lims.api.outputs import Actor, FileLink, Output, strings_by_name
from lims.api.parsing import WITH_FILES
from lims.api.routing import routes
from lims.api.views import Collection
from lims.specimens import receipt, valve_types
from lims.specimens.models import Manual, Specimen, SuppliedReport, ValveType
from lims.web.downloads import download

_REPORTED = ("specimen", "kind", *receipt.REPORTED, *receipt.REPORTED_NDT, "file", "replaces")


class ValveTypeSerializer(Output):
    declared = strings_by_name()

    class Meta:
        model = ValveType
        fields = ("id", "laboratory", "manufacturer", "kind", *valve_types.EDITABLE)


class ValveTypeChange(ModelInput):
    declared = ByName(required=False, help_text="All of it. `standards/` lists the figures.")

    class Meta:
        model = ValveType
        fields: tuple[str, ...] = valve_types.EDITABLE


class NewValveType(ValveTypeChange):
    """A laboratory names the manufacturer, and a manufacturer names the laboratory."""

    laboratory = Visible(Organisation, required=False)
    manufacturer = Visible(Organisation, required=False)

    class Meta(ValveTypeChange.Meta):
        fields = ("laboratory", "manufacturer", "kind", *valve_types.EDITABLE)


class ValveTypes(Collection[ValveType]):
    model = ValveType
    serializer_class = ValveTypeSerializer
    filterset_fields = ("laboratory", "manufacturer", "kind", "model")
    search_fields = ("model", "name", "name_zh")
    has_history = True

    @writes(NewValveType, SUPPLIERS)
    def create(self, **given: Any) -> ValveType:
        refuse_keys(given.keys() & {self.user.organisation.kind})  # the action fills in the caller's side
        return valve_types.add_valve_type(self.user, **given)

    @writes(ValveTypeChange, SUPPLIERS)
    def partial_update(self, valve_type: ValveType, **given: Any) -> ValveType:
        return valve_types.change_valve_type(valve_type, self.user, **given)


class ManualSerializer(Output):
    file = FileLink("manuals-file")
    added_by = Actor()

    class Meta:
        model = Manual
        fields = ("id", "valve_type", "file", "added_by", "created_at")


class NewManual(Upload):
    valve_type = Visible(ValveType)


class Manuals(Collection[Manual]):
    """Instruction manuals, oldest first. A type's last one is the one that is delivered."""

    model = Manual
    serializer_class = ManualSerializer
    selected = ("file", "added_by")
    parser_classes = WITH_FILES
    filterset_fields = ("valve_type",)
    search_fields = ("file__name",)

    @writes(NewManual, SUPPLIERS)
    def create(self, **given: Any) -> Manual:
        return valve_types.add_manual(by=self.user, **given)

    @sends()
    def file(self, manual: Manual) -> FileResponse:
        return download(manual.file)


class SuppliedReportSerializer(Output):
    file = FileLink("supplied-reports-file", allow_null=True)
    replacement = serializers.IntegerField(source="replacement.pk", allow_null=True)
    added_by = Actor()

    class Meta:
        model = SuppliedReport
        fields = ("id", *_REPORTED, "replacement", "added_by", "created_at")


class NewSuppliedReport(ModelInput):
    specimen = Visible(Specimen)
    file = serializers.FileField(required=False)
    replaces = Visible(SuppliedReport, required=False, allow_null=True)
    reason = optional_text(help_text="Needed with `replaces`.")

    class Meta:
        model = SuppliedReport
        fields = (*_REPORTED, "reason")


class _ReportFilters(Filters):
    current = filters.BooleanFilter("replacement", lookup_expr="isnull")

    class Meta:
        model = SuppliedReport
        fields = ("specimen", "kind")


class SuppliedReports(Collection[SuppliedReport]):
    """Material and non-destructive testing reports on pressure parts. They are replaced, never edited."""

    model = SuppliedReport
    serializer_class = SuppliedReportSerializer
    selected = ("file", "replacement", "added_by")
    parser_classes = WITH_FILES
    filterset_class = _ReportFilters
    search_fields = ("part", "reference", "heat", "specimen__serial")
    has_history = True

    @writes(NewSuppliedReport, SUPPLIERS)
    def create(self, **given: Any) -> SuppliedReport:
        return receipt.add_report(by=self.user, **given)

    @sends()
    def file(self, report: SuppliedReport) -> FileResponse:
        return download(report.file)


urlpatterns = routes({"valve-types": ValveTypes, "manuals": Manuals, "supplied-reports": SuppliedReports})
