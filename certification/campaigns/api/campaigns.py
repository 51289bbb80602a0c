from typing import Any

from django.http import FileResponse, Http404
from django.utils.translation import gettext as _
from rest_framework import serializers

from certification.campaigns import planning
from certification.campaigns.api.progress import Bench, Matrix
from certification.campaigns.combined import combined_results, verdict_of
from certification.campaigns.equipment import section_result
from certification.campaigns.exports import send_combined
from certification.campaigns.models import Campaign
from certification.campaigns.moves import MOVES
from certification.campaigns.planned_tests import planned_tests
from certification.campaigns.progress import failures_elsewhere, progress_of
from instruments.models import Instrument
from instruments.rigs.models import Rig
from lims.accounts.models import Organisation
from lims.api.declarations import SHEET, Extension
from lims.api.filters import Filters, IdFilter
from lims.api.inputs import ByName, ModelInput, Reason, Visible, optional_text
from lims.api.operations import acts, sends, shows, writes
from lims.api.outputs import Output, Worded, WordedObject, strings_by_name
from lims.api.views import Collection
from lims.specimens.models import Specimen
from lims.web.downloads import send_sheet

_PLANNERS = MOVES["change_plan"].roles
_MOST_SPECIMENS = 1000


class CampaignSerializer(Output):
    options = strings_by_name()
    agreed = strings_by_name()
    declared = strings_by_name(help_text="The valve type's data as it was planned.")
    shortfalls = serializers.ListField(child=Worded(), help_text="Where the plan does not meet its standard.")
    interpretations = serializers.ListField(child=WordedObject())

    class Meta:
        model = Campaign
        fields = (
            *("id", "number", "state", "laboratory", "standard", "kind", "valve_type", "specimens"),
            *planning.EDITABLE,
            *("instruments", "declared", "shortfalls", "interpretations", "testing_from", "created_at"),
        )


class _Plan(ModelInput):
    body = Visible(Organisation, required=False, allow_null=True)
    rig = Visible(Rig, required=False, allow_null=True)
    line_rig = Visible(Rig, required=False, allow_null=True, help_text="For the tests with reducers.")
    instruments = serializers.ListField(
        child=Visible(Instrument),
        required=False,
        max_length=1000,
        help_text="If any are named, runs may use no others.",
    )
    options = ByName(required=False, help_text="All of them. `standards/` lists the keys.")
    agreed = ByName(required=False, help_text="All the limits agreed with the buyer.")


class NewCampaign(_Plan):
    specimens = serializers.ListField(child=Visible(Specimen), max_length=_MOST_SPECIMENS)
    standard = serializers.CharField(
        required=False, help_text="If left out, `gb10869` or `iso4126`, by the kind of valve."
    )

    class Meta:
        model = Campaign
        fields = ("specimens", "kind", "standard", "instruments", *planning.EDITABLE)


class PlanChange(_Plan):
    reason = optional_text(help_text="Needed once there are runs.")
    specimens = serializers.ListField(child=Visible(Specimen), required=False, max_length=_MOST_SPECIMENS)

    class Meta:
        model = Campaign
        fields = ("specimens", "instruments", *planning.EDITABLE, "reason")


class _Filters(Filters):
    specimen = IdFilter("specimens")

    class Meta:
        model = Campaign
        fields = ("number", "state", "kind", "standard", "valve_type", "body")


class Campaigns(Collection[Campaign]):
    """A factory test or a type test of one or more valves of a type."""

    model = Campaign
    serializer_class = CampaignSerializer
    prefetched = ("specimens", "instruments")
    filterset_class = _Filters
    search_fields = ("number", "valve_type__model", "specimens__serial")
    has_history = True

    @writes(NewCampaign, _PLANNERS)
    def create(self, **given: Any) -> Campaign:
        """The plan is generated from the standard."""
        return planning.plan_campaign(self.user, **given)

    @writes(PlanChange, _PLANNERS)
    def partial_update(self, campaign: Campaign, **given: Any) -> Campaign:
        """Also takes in edits to the valves and their type. Any change voids the approvals."""
        return planning.change_plan(campaign, self.user, **given)

    @acts(Reason, MOVES["cancel"].roles)
    def cancel(self, campaign: Campaign, reason: str) -> Campaign:
        return planning.cancel_campaign(campaign, self.user, reason)

    @shows(Matrix)
    def matrix(self, campaign: Campaign) -> dict[str, Any]:
        """Where each item of each valve stands."""
        valves = progress_of(campaign)
        combined = combined_results(campaign, valves)
        return {
            "verdict": verdict_of(valves, combined),
            "valves": valves,
            "combined": combined,
            "section": section_result(campaign),
            "failures_elsewhere": failures_elsewhere(campaign),
        }

    @sends(url_path=r"combined/(?P<name>[^/]+)/(?P<extension>xlsx|json)")
    def combined(self, campaign: Campaign, name: str, extension: str) -> FileResponse:
        """One of the matrix's `combined` results, such as `iec60534-2-3.data-sheet`, as a file."""
        return send_combined(campaign, name, extension)

    @shows(Bench)
    def tests(self, campaign: Campaign) -> dict[str, Any]:
        """The runs that the plan asks for, and what each must be given."""
        return {"tests": planned_tests(campaign).values()}

    @sends(url_path=f"tests/(?P<test>[^/]+)/{SHEET}")
    def sheet(self, campaign: Campaign, test: str, extension: Extension) -> FileResponse:
        """A blank sheet with this plan's set points."""
        planned = planned_tests(campaign).get(test)
        if planned is None:
            raise Http404(_("The plan has no such test."))
        return send_sheet(planned.method, planned.planned_parameters, extension, campaign.number)
