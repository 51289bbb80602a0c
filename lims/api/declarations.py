"""Methods and calculations, described from their declarations."""

from collections.abc import Callable, Mapping
from typing import Any, Literal

from django.http import FileResponse, Http404
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.mixins import ListModelMixin, RetrieveModelMixin

from lims.accounts.models import Role
from lims.api.inputs import ByName, Input
from lims.api.operations import acts, sends
from lims.api.outputs import Result, strings
from lims.api.routing import routes
from lims.api.views import Endpoint
from lims.readings.columns import accepted_columns
from lims.readings.notation.options import options_of
from lims.readings.parameters.given import accepted_parameters, read_parameters
from lims.readings.reduction import calculate
from lims.readings.units.names import units_for
from lims.standards import registry
from lims.standards.fields import Field
from lims.standards.method import Calculation, Declaration, Method
from lims.web.downloads import send_sheet

SHEET = "sheet/(?P<extension>xlsx|csv)"
Extension = Literal["xlsx", "csv"]


class Figure(serializers.Serializer):
    """A column, a parameter or a declared figure."""

    name = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    help = serializers.CharField(allow_null=True)
    required = serializers.BooleanField()  # type: ignore[assignment]
    default = serializers.JSONField(allow_null=True)
    set_by = serializers.CharField(help_text="Who gives it in a campaign. Only `run` is typed at the bench.")
    units = serializers.SerializerMethodField()
    options = serializers.SerializerMethodField()

    def get_units(self, field: Field) -> list[str]:
        return list(units_for(field))

    def get_options(self, field: Field) -> list[str]:
        return list(options_of(field))


@extend_schema_field(Figure(many=True))
class Figures(serializers.Field):
    def __init__(self, fields_of: Callable[[Any], Mapping[str, Field]]) -> None:
        super().__init__(source="*", read_only=True)
        self.fields_of = fields_of

    def to_representation(self, value: Any) -> Any:
        return Figure(self.fields_of(value).values(), many=True).data


class CalculationSerializer(serializers.Serializer):
    name = serializers.CharField()
    title = serializers.CharField()
    summary = serializers.CharField()
    standard = serializers.CharField(source="standard.edition")
    clauses = strings()
    version = serializers.IntegerField()
    parameters = Figures(accepted_parameters)
    values = serializers.SerializerMethodField(help_text="The `label` and `unit` of each, by name.")

    def get_values(self, declaration: Declaration) -> dict[str, dict[str, str]]:
        return {name: {"label": str(o.label), "unit": o.unit} for name, o in declaration.values.items()}


class MethodSerializer(CalculationSerializer):
    columns = Figures(accepted_columns)


class Parameters(Input):
    parameters = ByName()


class _Declarations(ListModelMixin, RetrieveModelMixin, Endpoint):
    kind: type[Declaration]
    lookup_field = "name"
    lookup_value_regex = "[^/]+"
    filter_backends = ()

    @extend_schema(
        parameters=[
            OpenApiParameter("search", description="Part of a name or a title."),
            OpenApiParameter("standard", description="Such as `gb10869`."),
        ]
    )
    def list(self, *args: Any, **kwargs: Any) -> Any:
        return super().list(*args, **kwargs)

    def get_queryset(self) -> Any:
        asked = self.request.query_params
        return [
            each
            for each in registry.declarations()
            if isinstance(each, self.kind)
            and asked.get("standard", "") in ("", each.standard.name)
            and asked.get("search", "").lower()
            in f"{each.name} {each.title.en} {each.title.zh} {each.title.fr}".lower()
        ]

    def get_object(self) -> Any:
        found = registry.find(self.kwargs["name"])
        if not isinstance(found, self.kind):
            raise Http404(_("Nothing has this name."))
        return found


class Methods(_Declarations):
    """The tests that can be reduced, with their columns and parameters."""

    kind = Method
    serializer_class = MethodSerializer

    @sends(url_path=SHEET)
    def sheet(self, method: Method, extension: Extension) -> FileResponse:
        """A blank sheet. Parameters in the query, such as `?rated_kv=63`, can shape its set points."""
        given = self.request.query_params.dict()
        read_parameters(accepted_parameters(method), given, partial=True)
        return send_sheet(method, given, extension)


class Calculations(_Declarations):
    """What can be worked out from parameters alone."""

    kind = Calculation
    serializer_class = CalculationSerializer
    unkept = ("calculate",)

    @acts(Parameters, list(Role), gives=Result)
    def calculate(self, calculation: Calculation, parameters: dict[str, str]) -> dict[str, Any]:
        """Nothing is stored."""
        return calculate(calculation, parameters)


urlpatterns = routes({"methods": Methods, "calculations": Calculations})
