"""What the batch routes give."""

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from certification.batches.models import Batch, Task
from certification.batches.progress import held_valves
from certification.campaigns.stages import STAGES
from lims.api.outputs import Actor, FileLink, Output, WordedObject, strings, strings_by_name
from lims.mappings.outputs import ChoicesUsed, TablePreview


class BatchSerializer(Output):
    class Meta:
        model = Batch
        fields = (
            *("id", "number", "laboratory", "valve_type", "order_reference"),
            *("standard", "body", "valve_count", "created_at"),
        )


class BatchTaskSummary(Output):
    by = Actor()
    file = FileLink("batch-tasks-file", allow_null=True)
    valves = serializers.IntegerField()
    finished = serializers.IntegerField(help_text="Valves. An upload counts them twice: checked, then saved.")
    held = serializers.IntegerField()
    stalled = serializers.IntegerField(help_text="Valves whose job failed. `retry` starts them again.")
    runs_recorded = serializers.IntegerField()

    class Meta:
        model = Task
        fields: tuple[str, ...] = (
            *("id", "batch", "kind", "state", "by", "file", "created_at"),
            *("valves", "finished", "held", "stalled", "runs_recorded"),
        )


class WorkbookFault(serializers.Serializer):
    sheet = serializers.CharField()
    row = serializers.IntegerField(allow_null=True)
    column = serializers.CharField()
    message = serializers.CharField()


class SheetPreview(TablePreview):
    test = serializers.CharField(help_text="Its key; empty where the sheet names none.")
    valves = strings(help_text="The serials whose readings were read.")
    left_out = strings(help_text="The serials that have readings here, and do not take the test.")


class WorkbookPreview(ChoicesUsed):
    problems = serializers.ListField(child=WordedObject(), help_text="Of the file and of all its sheets.")
    to_settle = strings(help_text="The choices that would help.")
    headers = strings(help_text="To save a mapping with.")
    sheets = SheetPreview(many=True, help_text="Those that are filled in.")


class HeldValve(serializers.Serializer):
    serial = serializers.CharField()
    campaign = serializers.IntegerField(allow_null=True)
    reasons = strings()


class BatchTaskSerializer(BatchTaskSummary):
    faults = WorkbookFault(many=True, help_text="Of an upload. The list is whole once it is `refused`.")
    held_valves = serializers.SerializerMethodField()

    class Meta(BatchTaskSummary.Meta):
        fields = (*BatchTaskSummary.Meta.fields, "faults", "held_valves")

    @extend_schema_field(HeldValve(many=True))
    def get_held_valves(self, task: Task) -> list[dict[str, object]]:
        return [] if self.context["request"].user.is_manufacturer else held_valves(task)


class GridCell(serializers.Serializer):
    state = serializers.CharField(help_text="The outcome of the run that counts, `open` or `waived`.")
    run = serializers.IntegerField(allow_null=True)
    flags = strings()


class GridRow(serializers.Serializer):
    serial = serializers.CharField()
    specimen = serializers.IntegerField()
    campaign = serializers.IntegerField()
    state = serializers.CharField()
    verdict = serializers.CharField()
    is_exception = serializers.BooleanField()
    cells = serializers.DictField(child=GridCell())


class BatchGrid(serializers.Serializer):
    seen = serializers.CharField(help_text="Send it with an approval or a return.")
    tests = strings_by_name(help_text="Titles by key.")
    valves = GridRow(many=True, help_text="Exceptions first.")


class ValveStage(serializers.Serializer):
    specimen = serializers.IntegerField()
    serial = serializers.CharField()
    stage = serializers.ChoiceField(list(STAGES))


class DocumentCounts(serializers.Serializer):
    issued = serializers.IntegerField()
    printing = serializers.IntegerField()
    failed = serializers.IntegerField()
    valid = serializers.IntegerField()


class BatchProgress(serializers.Serializer):
    valves = ValveStage(many=True, help_text="Those that are registered so far.")
    documents = DocumentCounts()
    plate_sheets = serializers.IntegerField()
