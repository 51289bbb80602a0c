"""Sizings, order sheets and test requests in the API. `calculations/sizing.duty/` sizes without saving."""

import io
from typing import Any

from django.http import FileResponse
from rest_framework import serializers

from certification.certificates.printing.errors import PrintError
from certification.selection import requesting, sizings
from certification.selection.data_sheet import data_sheet_pdf
from certification.selection.matching import matches, relief_matches
from certification.selection.models import OrderSheet, Sizing, TestRequest
from lims.accounts.models import Organisation, Role
from lims.api.inputs import ByName, Input, ModelInput, Reason, Visible, optional_text
from lims.api.operations import acts, sends, shows, writes
from lims.api.outputs import Actor, Output, Result, Worded, strings, strings_by_name
from lims.api.routing import routes
from lims.api.views import Collection, Endpoint
from lims.core.refusals import Refused
from lims.specimens.models import ValveType
from lims.standards.sizing.figures import Basis
from lims.web.downloads import send


class SizingSerializer(Output):
    duty = strings_by_name()
    units = strings_by_name()
    result = Result()
    by = Actor()

    class Meta:
        model = Sizing
        fields = ("id", "title", "duty", "units", "result", "by", "created_at")


class NewSizing(ModelInput):
    duty = ByName(help_text="The parameters of the calculation `sizing.duty`.")
    units = strings_by_name(required=False, help_text='For the data sheet, such as `{"dp": "bar"}`.')

    class Meta:
        model = Sizing
        fields = ("title", "duty", "units")


class Sizings(Collection[Sizing]):
    model = Sizing
    serializer_class = SizingSerializer
    selected = ("by", "organisation")
    search_fields = ("title",)

    @writes(NewSizing, sizings.SIZERS)
    def create(self, **given: Any) -> Sizing:
        return sizings.save_sizing(self.user, **given)

    @sends("application/pdf")
    def pdf(self, sizing: Sizing) -> FileResponse:
        try:
            return send(io.BytesIO(data_sheet_pdf(sizing)), f"{sizing}.pdf", "application/pdf")
        except PrintError as error:
            raise Refused(str(error)) from error


class OrderSheetSerializer(Output):
    given = strings_by_name()

    class Meta:
        model = OrderSheet
        fields = ("id", "reference", "given")


class OrderSheetDetails(ModelInput):
    given = ByName(help_text="The whole sheet, as typed.")

    class Meta:
        model = OrderSheet
        fields = ("reference", "given")


class FigureSource(serializers.Serializer):
    basis = serializers.CharField(help_text=", ".join(f"`{basis}`" for basis in Basis))
    certificate_number = serializers.CharField(source="document", help_text="Empty if it is only declared.")


class OpeningSerializer(serializers.Serializer):
    case = serializers.CharField(help_text="`max`, `normal` or `min`")
    travel = serializers.FloatField(help_text="In %.")
    kv = serializers.FloatField()
    factor = serializers.FloatField(help_text="FL for a liquid, or else xT.")
    dp_choked = serializers.FloatField(help_text="In kPa.")
    margin = serializers.FloatField(help_text="The % of `dp_choked` that is left; negative when choked.")


class MatchSerializer(serializers.Serializer):
    valve_type = serializers.IntegerField(source="valve_type.pk")
    model = serializers.CharField(source="valve_type.model")
    covers = serializers.BooleanField(source="fit.covers")
    kv = FigureSource(source="fit.kv", allow_null=True)
    factor = FigureSource(source="fit.factor", allow_null=True)
    openings = OpeningSerializer(source="fit.openings", many=True)
    obstacles = serializers.ListField(source="fit.obstacles", child=Worded())
    remarks = serializers.ListField(source="fit.remarks", child=Worded())


class Matches(serializers.Serializer):
    results = MatchSerializer(many=True)


class OrderSheets(Collection[OrderSheet]):
    model = OrderSheet
    serializer_class = OrderSheetSerializer
    search_fields = ("reference",)

    @writes(OrderSheetDetails, sizings.SIZERS)
    def create(self, **given: Any) -> OrderSheet:
        return sizings.add_order_sheet(self.user, **given)

    @writes(OrderSheetDetails, sizings.SIZERS)
    def partial_update(self, sheet: OrderSheet, **given: Any) -> OrderSheet:
        return sizings.change_order_sheet(sheet, self.user, **given)

    @shows(Matches)
    def valves(self, sheet: OrderSheet) -> dict[str, Any]:
        """Every control-valve type that you may see, those that cover all three duties first."""
        return {"results": matches(sheet.given, self.user)}


class ReliefDuty(Input):
    duty = ByName(help_text="The parameters of the calculation `sizing.relief`.")


class CertifiedSize(serializers.Serializer):
    valve_type = serializers.IntegerField(source="valve_type.pk")
    model = serializers.CharField(source="valve_type.model")
    certificate = serializers.IntegerField(source="document.pk")
    certificate_number = serializers.CharField(source="document.number")
    kdr = serializers.FloatField()
    size = serializers.FloatField(source="candidate.size.size")
    flow_area = serializers.FloatField(source="candidate.size.area", help_text="In mm2.")
    springs = strings(source="candidate.springs")
    capacity = serializers.FloatField(source="candidate.capacity", allow_null=True, help_text="In kg/h.")
    obstacle = Worded(source="candidate.obstacle", allow_null=True, help_text="Null if it carries the flow.")


class CertifiedSizes(serializers.Serializer):
    needed = Result()
    results = CertifiedSize(many=True)


class ReliefSizes(Endpoint):
    serializer_class = CertifiedSizes
    unkept = ("create",)

    @writes(ReliefDuty, list(Role), gives=CertifiedSizes)
    def create(self, duty: dict[str, str]) -> dict[str, Any]:
        """Every certified size that you may see, those that carry the flow first. Nothing is stored."""
        needed, found = relief_matches(duty, self.user)
        return {"needed": needed, "results": found}


class TestRequestSerializer(Output):
    order = strings_by_name()
    serials = strings()
    sent_by = Actor()

    class Meta:
        model = TestRequest
        fields = (
            *("id", "number", "laboratory", "valve_type", "order", "order_reference", "standard", "kind"),
            *("serials", "note", "sent_by", "sent_at", "state", "reason", "campaign"),
        )


class NewTestRequest(ModelInput):
    valve_type = Visible(ValveType, required=False)
    order_sheet = Visible(OrderSheet, required=False)
    laboratory = Visible(Organisation, required=False, help_text="For a new type, made from the order sheet.")
    model = optional_text(help_text="For a new type; by default the order sheet's.")
    declared = ByName(required=False, help_text="For a new type; added to what the order sheet says.")
    standard = optional_text()
    serials = strings()

    class Meta:
        model = TestRequest
        fields = (
            *("valve_type", "order_sheet", "laboratory", "model", "declared"),
            *("standard", "kind", "serials", "note"),
        )


class Acceptance(Input):
    condition = serializers.CharField()
    received_on = serializers.DateField(required=False)
    serials = strings(required=False, help_text="If other valves arrived than were announced.")
    valves = serializers.ListField(child=ByName(), required=False, help_text="Each one's own declared data.")
    body = Visible(Organisation, required=False, allow_null=True)
    options = ByName(required=False)


class TestRequests(Collection[TestRequest]):
    model = TestRequest
    serializer_class = TestRequestSerializer
    selected = ("sent_by",)
    filterset_fields = ("state",)
    search_fields = ("number", "order_reference", "valve_type__model")
    has_history = True

    @writes(NewTestRequest, (Role.MANUFACTURER,))
    def create(self, **given: Any) -> TestRequest:
        return requesting.send_request(self.user, **given)

    @acts(Acceptance, (Role.TECHNICIAN,))
    def accept(self, request: TestRequest, **given: Any) -> TestRequest:
        """Receives the valves and plans their campaign."""
        return requesting.accept_request(request, self.user, **given)

    @acts(Reason, requesting.ANSWERERS)
    def decline(self, request: TestRequest, reason: str) -> TestRequest:
        return requesting.decline_request(request, self.user, reason)

    @acts(Reason, (Role.MANUFACTURER,))
    def withdraw(self, request: TestRequest, reason: str) -> TestRequest:
        return requesting.withdraw_request(request, self.user, reason)


urlpatterns = routes(
    {
        "sizings": Sizings,
        "order-sheets": OrderSheets,
        "relief-sizes": ReliefSizes,
        "test-requests": TestRequests,
    }
)
