from django.db.models import QuerySet
from rest_framework import serializers

from certification.campaigns import planning
from certification.campaigns.models import PlanItem, Procedure
from certification.campaigns.moves import MOVES
from lims.api.inputs import Input, Reason, Visible
from lims.api.operations import acts
from lims.api.outputs import Output, Worded, strings_by_name
from lims.api.views import Collection

_PLANNERS = MOVES["change_plan"].roles


class PlanItemSerializer(Output):
    title = Worded()
    exemption = Worded(allow_null=True)
    parameters = strings_by_name()
    is_tested = serializers.BooleanField()

    class Meta:
        model = PlanItem
        fields = (
            *("id", "campaign", "key", "number", "title", "clause", "test", "method", "parameters"),
            *("sample", "demand", "exemption", "added", "waiver", "waived_by", "called_for"),
            *("procedure", "is_tested"),
        )


class ProcedureChoice(Input):
    procedure = Visible(Procedure)


class PlanItems(Collection[PlanItem]):
    """The lines of each plan. A change to one voids the campaign's approvals."""

    model = PlanItem
    serializer_class = PlanItemSerializer
    filterset_fields = ("campaign", "key", "test", "demand")
    search_fields = ("key", "title__en", "clause")
    has_history = True

    def visible(self) -> QuerySet[PlanItem]:
        return super().visible().order_by("-campaign_id", "position", "id")

    @acts(Reason, _PLANNERS)
    def waive(self, item: PlanItem, reason: str) -> None:
        planning.waive_item(item, self.user, reason)

    @acts(Input, _PLANNERS)
    def add(self, item: PlanItem) -> None:
        """Test an optional, exempt or waived item after all."""
        planning.add_item(item, self.user)

    @acts(ProcedureChoice, _PLANNERS)
    def choose_procedure(self, item: PlanItem, procedure: Procedure) -> None:
        planning.choose_procedure(item, self.user, procedure)
