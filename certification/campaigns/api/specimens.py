from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from certification.campaigns.stages import STAGES, at_stage, stages_of
from lims.accounts.models import Role
from lims.api.filters import Filters, IdFilter
from lims.api.inputs import ByName, ModelInput, Visible, optional_text
from lims.api.operations import writes
from lims.api.outputs import Actor, Output, strings_by_name
from lims.api.views import Collection
from lims.specimens import receipt
from lims.specimens.models import Specimen, ValveType

_TECHNICIAN = (Role.TECHNICIAN,)


class SpecimenSerializer(Output):
    received_by = Actor()
    declared = strings_by_name()
    stage = serializers.SerializerMethodField(help_text="How far it has come. It hints at no result.")

    class Meta:
        model = Specimen
        fields = ("id", "number", "laboratory", "valve_type", *receipt.EDITABLE, "received_by", "stage")

    @extend_schema_field(serializers.ChoiceField(list(STAGES.items())))
    def get_stage(self, specimen: Specimen) -> str:
        return self.context["stages"][specimen.pk]


class NewSpecimen(ModelInput):
    valve_type = Visible(ValveType)
    received_on = serializers.DateField(required=False, help_text="Today, if left out.")
    declared = ByName(required=False, help_text="For one of a range. `standards/` lists the keys.")

    class Meta:
        model = Specimen
        fields = ("valve_type", *receipt.EDITABLE)


class SpecimenCorrection(ModelInput):
    reason = optional_text(help_text="Needed if anything changes.")
    declared = ByName(required=False, help_text="All of it.")

    class Meta:
        model = Specimen
        fields = (*receipt.EDITABLE, "reason")


class _Filters(Filters):
    serial = filters.CharFilter(lookup_expr="iexact")
    manufacturer = IdFilter("valve_type__manufacturer")
    stage = filters.ChoiceFilter(choices=list(STAGES.items()), method="by_stage")

    class Meta:
        model = Specimen
        fields = {
            **{name: ["exact"] for name in ("number", "valve_type", "order_reference")},
            "received_on": ["gte", "lte"],
        }

    def by_stage(self, specimens: QuerySet[Specimen], name: str, stage: str) -> QuerySet[Specimen]:
        return at_stage(specimens, stage)


class Specimens(Collection[Specimen]):
    """The valves that the laboratory has received."""

    model = Specimen
    serializer_class = SpecimenSerializer
    selected = ("received_by",)
    filterset_class = _Filters
    search_fields = ("serial", "number", "order_reference", "valve_type__model")
    has_history = True

    def facts_about(self, records: Sequence[Specimen]) -> dict[str, Any]:
        return {"stages": stages_of(Specimen.objects.filter(pk__in=[each.pk for each in records]))}

    @writes(NewSpecimen, _TECHNICIAN)
    def create(self, **given: Any) -> Specimen:
        return receipt.receive_specimen(self.user, **given)

    @writes(SpecimenCorrection, _TECHNICIAN)
    def partial_update(self, specimen: Specimen, **given: Any) -> Specimen:
        return receipt.correct_specimen(specimen, self.user, **given)
