from typing import Any

from django.http import FileResponse
from django_filters import rest_framework as filters
from rest_framework import serializers

from certification.campaigns import recording
from certification.campaigns.api.entries import NewAttachment, NewRun, RunEntry
from certification.campaigns.models import Attachment, Campaign, InstrumentUse, Run
from certification.campaigns.moves import MOVES
from certification.campaigns.twins import other_valves_runs
from lims.api.filters import Filters
from lims.api.inputs import Reason
from lims.api.operations import acts, sends, writes
from lims.api.outputs import Actor, FileLink, Output, Reasoned, Result, Worded, strings, strings_by_name
from lims.api.parsing import WITH_FILES
from lims.api.views import Collection
from lims.jobs.api import JobSerializer
from lims.specimens.models import Specimen
from lims.web.downloads import download

_TESTERS = MOVES["change_runs"].roles


class InstrumentUseSerializer(Output):
    described = strings_by_name(help_text="The instrument as it was when the run was recorded.")

    class Meta:
        model = InstrumentUse
        fields = ("column", "instrument", "calibration", "described")


class RunSummary(Output):
    title = Worded()
    outcome = serializers.ChoiceField(["reducing", "error", "invalid", "pass", "fail", "measured"])
    ever_failed = serializers.BooleanField(help_text="Under this plan or an earlier one.")
    is_live = serializers.BooleanField(help_text="Neither voided nor corrected.")
    correction = serializers.IntegerField(source="correction.pk", allow_null=True)
    voiding = Reasoned(allow_null=True)
    deviation_reason = serializers.CharField()
    needs_deviation_reason = serializers.BooleanField()
    tested_by = Actor()
    entered_by = Actor()
    original = FileLink("runs-original", allow_null=True)
    job = JobSerializer(source="reduction.job")

    class Meta:
        model = Run
        fields: tuple[str, ...] = (
            *("id", "number", "campaign", "specimen", "test", "title", "method", "outcome", "ever_failed"),
            *("attempt", "repeats", "corrects", "reason", "is_live", "correction", "voiding"),
            *("deviation_reason", "needs_deviation_reason", "tested_on", "tested_by", "entered_by"),
            *("ambient", "notes", "original", "job", "created_at"),
        )


class RunSerializer(RunSummary):
    parameters = strings_by_name()
    units = strings_by_name(source="observed.units")
    rows = serializers.ListField(child=strings_by_name(), source="observed.rows")
    unused_columns = strings(source="observed.unused")
    choices = serializers.DictField(help_text="With which the original was read.")
    same_file_as = serializers.SerializerMethodField(help_text="Up to ten other valves' runs from this file.")
    instruments = InstrumentUseSerializer(source="uses", many=True)
    result = Result(source="result.record", allow_null=True)

    class Meta(RunSummary.Meta):
        fields = (
            *RunSummary.Meta.fields,
            *("parameters", "units", "rows", "unused_columns", "choices", "same_file_as"),
            *("instruments", "result"),
        )

    def get_same_file_as(self, run: Run) -> list[str]:
        return [other.number for other in other_valves_runs(run, self.context["request"].user)]


class _Filters(Filters):
    serial = filters.CharFilter("specimen__serial", lookup_expr="iexact")

    class Meta:
        model = Run
        fields = {
            **{name: ["exact"] for name in ("campaign", "specimen", "test", "method")},
            "tested_on": ["gte", "lte"],
        }


class Runs(Collection[Run]):
    """One test of one valve. A list leaves out the readings and the result."""

    model = Run
    selected = ("tested_by", "entered_by", "original", "voiding__by")
    prefetched = Run.DETAILS
    parser_classes = WITH_FILES
    filterset_class = _Filters
    search_fields = ("number", "specimen__serial", "notes")
    has_history = True

    def get_serializer_class(self) -> type[RunSummary]:
        return RunSummary if self.action == "list" else RunSerializer

    @writes(NewRun, _TESTERS)
    def create(self, campaign: Campaign, specimen: Specimen, test: str, **entry: Any) -> Run:
        """The worker reduces it: read it again until `outcome` is not `reducing`. A second is a repeat."""
        return recording.record_run(campaign, self.user, specimen, test, recording.Entry(**entry))

    @acts(RunEntry, _TESTERS, gives=RunSerializer, status=201)
    def correct(self, run: Run, **entry: Any) -> Run:
        """Send the whole entry again. The reply is the new run that takes this one's place."""
        return recording.correct_run(run, self.user, recording.Entry(**entry))

    @acts(Reason, _TESTERS)
    def void(self, run: Run, reason: str) -> None:
        recording.void_run(run, self.user, reason)

    @acts(Reason, _TESTERS)
    def justify(self, run: Run, reason: str) -> None:
        """Say why a recommendation was not followed."""
        recording.justify_deviation(run, self.user, reason)

    @sends()
    def original(self, run: Run) -> FileResponse:
        """The file as it was uploaded."""
        return download(run.original)


class AttachmentSerializer(Output):
    file = FileLink("attachments-file")
    by = Actor()

    class Meta:
        model = Attachment
        fields = ("id", "run", "file", "caption", "by", "created_at")


class Attachments(Collection[Attachment]):
    """Photographs and other evidence of a run."""

    model = Attachment
    serializer_class = AttachmentSerializer
    selected = ("file", "by")
    parser_classes = WITH_FILES
    filterset_fields = ("run",)
    search_fields = ("caption", "file__name")

    @writes(NewAttachment, _TESTERS)
    def create(self, **given: Any) -> Attachment:
        return recording.attach_file(by=self.user, **given)

    @sends()
    def file(self, attachment: Attachment) -> FileResponse:
        return download(attachment.file)
