"""Impact records in the API. A record has the id of its finding."""

import datetime
from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from certification.campaigns.models import Campaign, Run
from certification.recalls.holds.period import suspect_until
from certification.recalls.impact import actions
from certification.recalls.impact.lines import NEEDS, part_of, state_of, suspect_campaigns
from certification.recalls.impact.lists import IMPACT_RECORDS, suspects_of
from certification.recalls.models import Assessment, Effect
from instruments.models import OutOfTolerance
from lims.accounts.models import Role
from lims.api.inputs import Input, Reason, Visible, optional_text
from lims.api.operations import acts
from lims.api.outputs import Actor, Output, WordedObject, strings
from lims.api.routing import nested, routes
from lims.api.views import Collection, Nested


class Judgement(Reason):
    runs = serializers.ListField(child=Visible(Run), max_length=1000)
    outcome = serializers.ChoiceField(Assessment.Outcome.choices)
    told = optional_text(max_length=240, help_text="Who was told.")
    told_how = optional_text(max_length=240, help_text="How and when.")


class ImpactRecordSerializer(Output):
    state = serializers.SerializerMethodField(help_text="`open`, `closed` or `void`")
    suspect_from = serializers.DateField(allow_null=True)
    suspect_until = serializers.SerializerMethodField(help_text="Null until a calibration has put it right.")

    class Meta:
        model = OutOfTolerance
        fields = ("id", "instrument", "found_on", "suspect_from", "suspect_until", "state")

    def get_state(self, finding: OutOfTolerance) -> str:
        return state_of(finding, self.context["suspects"][finding.pk])

    def get_suspect_until(self, finding: OutOfTolerance) -> datetime.date | None:
        return suspect_until(finding)


class ImpactRecords(Collection[OutOfTolerance]):
    """What each finding of out of tolerance puts at risk. `campaigns/` under a record has its lines."""

    model = OutOfTolerance
    serializer_class = ImpactRecordSerializer
    selected = IMPACT_RECORDS.selected
    prefetched = IMPACT_RECORDS.prefetched
    filterset_fields = ("instrument",)
    search_fields = ("instrument__tag",)

    def facts_about(self, records: Sequence[OutOfTolerance]) -> dict[str, Any]:
        return {"suspects": suspects_of(records)}

    @acts(Judgement, actions.ASSESSORS)
    def assess(self, finding: OutOfTolerance, **given: Any) -> None:
        """Closed to whoever made or corrected one of the runs."""
        actions.assess_runs(finding, self.user, **given)

    @acts(Reason, [Role.MANAGER])
    def close(self, finding: OutOfTolerance, reason: str) -> None:
        """Once every line has ended."""
        actions.close_record(finding, self.user, reason)

    @acts(Input, actions.ASSESSORS)
    def recalculate(self, finding: OutOfTolerance) -> None:
        """Where a campaign has an `error`."""
        actions.recalculate_again(finding, self.user)


class AssessmentSerializer(Output):
    by = Actor()
    outcome = serializers.CharField()

    class Meta:
        model = Assessment
        fields = ("outcome", "reason", "told", "told_how", "by", "created_at")


class SuspectRun(serializers.Serializer):
    run = serializers.IntegerField(source="run.pk")
    number = serializers.CharField(source="run.number")
    columns = strings(help_text="Those that the instrument read.")
    standing = serializers.CharField(help_text="`decisive`, `repeated`, `corrected` or `voided`")
    effect = serializers.ChoiceField(Effect.choices)
    is_held = serializers.BooleanField()
    needs = serializers.CharField(help_text=f"One of {', '.join(NEEDS)}. Empty once the line has ended.")
    assessments = AssessmentSerializer(many=True, help_text="Oldest first. The last counts.")


class DocumentAtRisk(serializers.Serializer):
    id = serializers.IntegerField()
    number = serializers.CharField()
    kind = serializers.CharField()
    campaign = serializers.IntegerField(source="campaign_id")
    status = serializers.CharField()


class SuspectCampaign(serializers.Serializer):
    campaign = serializers.IntegerField(source="campaign.pk")
    number = serializers.CharField(source="campaign.number")
    runs = SuspectRun(source="lines", many=True)
    comparisons = serializers.ListField(
        child=WordedObject(), help_text="Old and new figures, of runs and of combined results."
    )
    documents = DocumentAtRisk(many=True)
    error = serializers.CharField(help_text="Why the worker failed, if it did.")

    def to_representation(self, instance: Campaign) -> Any:
        part = part_of(self.context["finding"], instance, self.context["request"].user)
        return super().to_representation(part)


class SuspectCampaigns(Nested[Campaign]):
    """The campaigns of an impact record. A body gets only its own."""

    model = Campaign
    serializer_class = SuspectCampaign
    filterset_fields = ("state",)
    search_fields = ("number",)

    def owner(self) -> OutOfTolerance:
        return get_object_or_404(OutOfTolerance.visible_to(self.user), pk=self.kwargs["pk"])

    def visible(self) -> QuerySet[Campaign]:
        return suspect_campaigns(self.owner(), self.user)

    def facts_about(self, records: Any) -> dict[str, Any]:
        return {"finding": self.owner()}


urlpatterns = [
    *routes({"impact-records": ImpactRecords}),
    nested("impact-records", "campaigns", SuspectCampaigns),
]
