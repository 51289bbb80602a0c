"""Previews and saved mappings in the API."""

from functools import cache, partial
from typing import Any

from django.core.files import File
from django.utils.translation import gettext as _
from rest_framework import serializers

from certification.campaigns.models import Campaign
from certification.campaigns.moves import MOVES
from certification.campaigns.planned_tests import planned_tests
from certification.campaigns.twins import runs_from
from lims.api.inputs import Upload, Visible
from lims.api.operations import writes
from lims.api.outputs import WordedObject, strings
from lims.api.parsing import WITH_FILES
from lims.api.views import Endpoint
from lims.core.files import sha256_of
from lims.mappings import actions as mappings
from lims.mappings.api import Chosen
from lims.mappings.models import FileMapping
from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.columns import accepted_columns
from lims.readings.preview import preview, signatures_in
from lims.readings.table import MOST_BYTES


class NewFilePreview(Upload, Chosen):
    campaign = Visible(Campaign)
    test = serializers.CharField(max_length=200)


class FilePreview(serializers.Serializer):
    readings = serializers.IntegerField(help_text="How many the file gives; 0 while it has problems.")
    problems = serializers.ListField(child=WordedObject())
    to_settle = strings(help_text="The choices that would help.")
    columns = serializers.ListField(child=serializers.DictField())
    headers = strings()
    unused = strings()
    missing = strings()
    sheets = strings()
    sheet = serializers.CharField()
    header_row = serializers.IntegerField(allow_null=True)
    top = serializers.ListField(child=serializers.DictField(), help_text="The first rows.")
    skipped_rows = serializers.ListField(child=serializers.IntegerField())
    choices = serializers.DictField(help_text="Those that were used.")
    matching_mappings = strings(help_text="The names of those saved for files with these headers.")
    same_file_as = strings(help_text="The numbers of up to ten live runs that were read from this very file.")


class FilePreviews(Endpoint):
    """How a run's file would be read. Nothing is stored."""

    parser_classes = WITH_FILES
    unkept = ("create",)

    @writes(NewFilePreview, MOVES["change_runs"].roles, gives=FilePreview)
    def create(
        self,
        campaign: Campaign,
        test: str,
        file: File,
        choices: Choices = NO_CHOICES,
        mapping: FileMapping | None = None,
    ) -> dict[str, Any]:
        if (planned := planned_tests(campaign).get(test)) is None:
            raise serializers.ValidationError({"test": _("The plan has no such test.")})
        columns, content = accepted_columns(planned.method), file.read(MOST_BYTES + 1)
        choices = mappings.choices_of(mapping, columns, choices)
        matching = mappings.matching(
            FileMapping.visible_to(self.user), cache(partial(signatures_in, content))
        )
        return preview(columns, content, file.name or "", choices).as_record() | {
            "choices": choices.as_record(),
            "matching_mappings": [each.name for each in matching],
            "same_file_as": [run.number for run in runs_from(sha256_of(file), campaign.laboratory_id)],
        }
