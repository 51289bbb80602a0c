"""Submitting, approving and returning in the API."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse
from rest_framework import serializers

from certification.approvals import actions, directions
from certification.approvals.digest import digest_of
from certification.approvals.models import AWAITED, Decision, Step
from certification.approvals.signatures import Signature, sign
from certification.approvals.standing import content_hash, standing_approvals
from certification.approvals.views import send_evidence
from certification.campaigns.api.campaigns import CampaignSerializer
from certification.campaigns.models import Campaign, PlanItem, State
from certification.campaigns.moves import MOVES
from lims.api.inputs import Input, Reason, Visible, optional_text
from lims.api.operations import acts, sends, shows
from lims.api.outputs import Actor, Output, strings
from lims.api.routing import nested, routes
from lims.api.views import Endpoint, Nested, Records


class _Seen(Input):
    seen = optional_text(help_text="The step's `content_hash` as you read it. It is refused if that changed.")


class Signed(Input):
    password = serializers.CharField(
        trim_whitespace=False,
        max_length=1000,
        style={"input_type": "password"},
        help_text="Your own, or a code from your authenticator app. It makes this your signature.",
    )


class Approval(_Seen, Signed):
    reason = optional_text(help_text="It becomes the decision's `comment`, which documents print.")


class Return(_Seen, Reason):
    pass


class Direction(Reason, Signed):
    items = serializers.ListField(child=Visible(PlanItem), max_length=1000)


class StepSerializer(serializers.Serializer):
    content_hash = serializers.CharField()
    blockers = strings(help_text="What must be put right before it can be submitted or approved.")
    approval = serializers.IntegerField(source="approval.pk", allow_null=True, help_text="If one stands.")


class Readiness(serializers.Serializer):
    """Without a body, `review` is the only step that needs an approval."""

    plan = StepSerializer()
    review = StepSerializer()
    results = StepSerializer()


class RemarkSerializer(serializers.Serializer):
    text = serializers.CharField()
    reason = serializers.CharField()
    run = serializers.IntegerField(source="run.pk", allow_null=True)
    changes = serializers.DictField(child=serializers.ListField(), help_text="By name: before and after.")


class DigestSection(serializers.Serializer):
    key = serializers.CharField()
    title = serializers.CharField()
    remarks = RemarkSerializer(many=True)


class Digest(serializers.Serializer):
    step = serializers.CharField()
    sections = DigestSection(many=True)


class Signing(Endpoint):
    # For views whose actions take `Signed` input. A docstring here would describe them all in the schema.
    _signature: Signature | None = None

    def signed(self, password: str) -> Signature:
        self._signature = self._signature or sign(self.user, password)
        return self._signature

    def before_locking(self, sent: Any) -> None:
        if (
            isinstance(sent, Mapping)
            and (given := Signed(data={"password": sent.get("password")})).is_valid()
        ):
            self.signed(given.validated_data["password"])


class Approvals(Signing, Records[Campaign]):
    model = Campaign
    serializer_class = CampaignSerializer

    @shows(Readiness)
    def readiness(self, campaign: Campaign) -> dict[str, Any]:
        """What blocks each step, and whether its approval stands."""
        standing = standing_approvals(campaign)
        return {
            step: {
                "content_hash": content_hash(campaign, step),
                "blockers": actions.blockers(campaign, step),
                "approval": standing.get(step),
            }
            for step in Step
        }

    @shows(Digest)
    def digest(self, campaign: Campaign) -> dict[str, Any]:
        """What to know before deciding: deviations, waivers, near-limit results, repeats and changes."""
        step = AWAITED.get(State(campaign.state), Step.RESULTS)
        return {"step": step, "sections": digest_of(campaign, step, self.user)}

    @sends("application/zip")
    def evidence(self, campaign: Campaign) -> FileResponse:
        """All that the results rest on, with `SHA256SUMS`."""
        return send_evidence(campaign, self.user)

    @acts(Input, MOVES["submit_plan"].roles)
    def submit_plan(self, campaign: Campaign) -> Campaign:
        """Send the plan to the body."""
        return actions.submit_plan(campaign, self.user)

    @acts(Approval, MOVES["approve_plan"].roles)
    def approve_plan(self, campaign: Campaign, password: str, **given: str) -> Campaign:
        return actions.approve_plan(campaign, self.signed(password), **given)

    @acts(Return, MOVES["return_plan"].roles)
    def return_plan(self, campaign: Campaign, **given: str) -> Campaign:
        return actions.return_plan(campaign, self.user, **given)

    @acts(Input, MOVES["submit_results"].roles)
    def submit_results(self, campaign: Campaign) -> Campaign:
        """Send the results to the laboratory's reviewer."""
        return actions.submit_results(campaign, self.user)

    @acts(Approval, MOVES["approve_review"].roles)
    def approve_review(self, campaign: Campaign, password: str, **given: str) -> Campaign:
        """The results go on to the body, if the campaign has one."""
        return actions.approve_review(campaign, self.signed(password), **given)

    @acts(Return, MOVES["return_review"].roles)
    def return_review(self, campaign: Campaign, **given: str) -> Campaign:
        return actions.return_review(campaign, self.user, **given)

    @acts(Approval, MOVES["approve_results"].roles)
    def approve_results(self, campaign: Campaign, password: str, **given: str) -> Campaign:
        return actions.approve_results(campaign, self.signed(password), **given)

    @acts(Return, MOVES["return_results"].roles)
    def return_results(self, campaign: Campaign, **given: str) -> Campaign:
        return actions.return_results(campaign, self.user, **given)

    @acts(Direction, MOVES["direct_tests"].roles)
    def waive_tests(self, campaign: Campaign, password: str, **given: Any) -> Campaign:
        """Of items whose `waived_by` is `body`. Results that were submitted go back to testing."""
        return directions.waive_tests(campaign, self.signed(password), **given)

    @acts(Direction, MOVES["direct_tests"].roles)
    def call_for_tests(self, campaign: Campaign, password: str, **given: Any) -> Campaign:
        """Each item gets a further test. Results that were submitted go back to testing."""
        return directions.call_for_tests(campaign, self.signed(password), **given)


class DecisionSerializer(Output):
    by = Actor()
    stands = serializers.SerializerMethodField(help_text="An approval of what has not changed since.")

    class Meta:
        model = Decision
        fields = (
            "id",
            "campaign",
            "step",
            "approved",
            "stands",
            "comment",
            "by",
            "meaning",
            "means",
            "content_hash",
            "created_at",
        )

    def get_stands(self, decision: Decision) -> bool:
        return decision in self.context["standing"]


class Decisions(Nested[Decision]):
    """A campaign's approvals and returns, oldest first."""

    model = Decision
    owner_model = Campaign
    serializer_class = DecisionSerializer
    selected = ("by",)
    filterset_fields = ("step", "approved")
    search_fields = ("comment",)

    def visible(self) -> QuerySet[Decision]:
        return super().visible().filter(campaign=self.owner())

    def facts_about(self, records: Sequence[Decision]) -> dict[str, Any]:
        return {"standing": standing_approvals(self.owner()).values()}


urlpatterns = [*routes({"campaigns": Approvals}), nested("campaigns", "decisions", Decisions)]
