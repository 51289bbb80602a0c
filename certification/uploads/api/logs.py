"""Logger files in the API."""

from typing import Any

from django.core.files import File
from django.http import FileResponse
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from certification.campaigns.api.entries import Conditions
from certification.campaigns.api.runs import RunSerializer
from certification.campaigns.models import Campaign, Run
from certification.campaigns.moves import MOVES
from certification.campaigns.recording import Entry
from certification.uploads import actions, samples
from certification.uploads.models import LoggerFile, LogReading
from lims.api.inputs import ByName, Finite, Input, Upload, Visible
from lims.api.operations import acts, sends, shows, writes
from lims.api.outputs import Actor, FileLink, Output, WordedObject, strings, strings_by_name
from lims.api.parsing import WITH_FILES
from lims.api.views import Collection
from lims.jobs.api import JobSerializer
from lims.mappings.actions import choices_of
from lims.mappings.api import Chosen
from lims.mappings.models import FileMapping
from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.columns import accepted_columns
from lims.readings.logs import examining
from lims.readings.logs.log import thinned
from lims.readings.logs.stretches import Stretch
from lims.specimens.models import Specimen
from lims.standards.errors import InputError
from lims.web.downloads import download
from lims.web.forms import messages_of

_TESTERS = MOVES["change_runs"].roles
_STRETCHES = (
    "Each with `start`, `end`, `cells`, `samples`, and `figures` by column: `value`, `scatter`, `count`."
)


class LogSerializer(Output):
    file = FileLink("logs-file")
    state = serializers.SerializerMethodField()
    job = JobSerializer()
    choices = serializers.DictField()
    summary = WordedObject(
        allow_null=True, help_text="`samples`, `duration`, `time_unit`, `channels`, `notes`."
    )
    by = Actor()

    class Meta:
        model = LoggerFile
        fields = (
            "id",
            "campaign",
            "specimen",
            "test",
            "file",
            "state",
            "job",
            "choices",
            "summary",
            "by",
            "created_at",
        )

    @extend_schema_field(serializers.ChoiceField(["reading", "failed", "ready", "expired"]))
    def get_state(self, upload: LoggerFile) -> str:
        return samples.state_of(upload)


class NewLog(Upload, Chosen):
    campaign = Visible(Campaign)
    specimen = Visible(Specimen)
    test = serializers.CharField(max_length=200)


class StretchInput(Input):
    start = Finite()
    end = Finite()
    cells = ByName(required=False, help_text="For the columns that were not logged.")


class Examination(Chosen):
    stretches = StretchInput(many=True, required=False, max_length=actions.MOST_STRETCHES)  # type: ignore[call-arg]
    tolerance = Finite(required=False, min_value=0, help_text="Of a steady level, in ±%.")
    shortest = Finite(required=False, min_value=0, help_text="Of a proposed stretch.")


class LogEntry(Conditions):
    stretches = StretchInput(many=True, max_length=actions.MOST_STRETCHES)  # type: ignore[call-arg]


class Examined(serializers.Serializer):
    stretches = serializers.ListField(child=serializers.DictField(), help_text=_STRETCHES)
    channels = strings_by_name(help_text="By column.")
    problems = strings(help_text="Why these stretches could not be recorded yet.")


class LogSeries(serializers.Serializer):
    series = serializers.ListField(child=serializers.DictField(), help_text="`header`, `time` and `values`.")


class Logs(Collection[LoggerFile]):
    """A logger's file for one test of one valve."""

    model = LoggerFile
    serializer_class = LogSerializer
    selected = ("file", "job", "by")
    parser_classes = WITH_FILES
    filterset_fields = ("campaign", "specimen", "test")
    search_fields = ("file__name",)
    unkept = ("examine",)

    @writes(NewLog, _TESTERS)
    def create(
        self, campaign: Campaign, specimen: Specimen, test: str, file: File, **chosen: Any
    ) -> LoggerFile:
        """The worker reads it: ask again until `state` is not `reading`."""
        choices = choices_of(chosen.get("mapping"), (), chosen.get("choices", NO_CHOICES))
        return actions.upload_log(campaign, self.user, specimen, test, file, choices)

    @acts(Chosen, _TESTERS)
    def read_again(self, upload: LoggerFile, **chosen: Any) -> LoggerFile:
        """With another sheet, header row, decimal mark or encoding, or once it has `expired`."""
        return actions.read_again(upload, self.user, _choices(upload, **chosen))

    @acts(Examination, _TESTERS, gives=Examined)
    def examine(self, upload: LoggerFile, stretches: Any = None, **given: Any) -> dict[str, Any]:
        """The figures of these stretches, or of those proposed if none are sent. Nothing is stored."""
        method, log = actions.planned_test_of(upload).method, samples.log_of(upload)
        choices = _choices(upload, given.pop("choices", NO_CHOICES), given.pop("mapping", None))
        channels, problems = examining.channels_for(method, log, choices), []
        found = _stretches(stretches) if stretches else examining.proposed(method, log, choices, **given)
        try:
            examining.log_readings(method, log, found, choices)
        except InputError as error:
            problems = messages_of(error)
        return {
            "stretches": examining.described(method, log, found, choices),
            "channels": {name: log.channels[each.channel].header for name, each in channels.items()},
            "problems": problems,
        }

    @acts(LogEntry, _TESTERS, gives=RunSerializer, status=201)
    def record(self, upload: LoggerFile, stretches: Any, **entry: Any) -> Run:
        """A run with one reading for each stretch."""
        choices = _choices(upload, entry.pop("choices", NO_CHOICES), entry.pop("mapping", None))
        return actions.record_from_log(
            upload, self.user, _stretches(stretches), Entry(choices=choices, **entry)
        )

    @shows(LogSeries)
    def series(self, upload: LoggerFile) -> dict[str, Any]:
        """Each channel in about a thousand points, with its peaks."""
        return {"series": thinned(samples.log_of(upload))}

    @sends()
    def file(self, upload: LoggerFile) -> FileResponse:
        return download(upload.file)


class LogReadingSerializer(Output):
    stretches = serializers.ListField(child=serializers.DictField(), help_text=_STRETCHES)

    class Meta:
        model = LogReading
        fields = ("id", "run", "log", "time_unit", "stretches")


class LogReadings(Collection[LogReading]):
    """Where in its log each of a run's readings was taken."""

    model = LogReading
    serializer_class = LogReadingSerializer
    deferred = ("series",)
    filterset_fields = ("run", "log")
    search_fields = ("run__number",)


def _choices(
    upload: LoggerFile, choices: Choices = NO_CHOICES, mapping: FileMapping | None = None
) -> Choices:
    method = actions.planned_test_of(upload).method
    return choices_of(mapping, {*examining.channel_columns(method), *accepted_columns(method)}, choices)


def _stretches(records: list[dict[str, Any]]) -> list[Stretch]:
    return [Stretch.from_record(dict(record)) for record in records]
