"""A preview in the API, for every importer."""

from functools import cache, partial
from typing import Any

from rest_framework import serializers

from lims.accounts.models import User
from lims.api.outputs import WordedObject, strings
from lims.mappings.actions import matching
from lims.mappings.models import FileMapping
from lims.readings.choices import Choices
from lims.readings.preview import signatures_in


class TablePreview(serializers.Serializer):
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


class ChoicesUsed(serializers.Serializer):
    choices = serializers.DictField(help_text="Those that were used.")
    matching_mappings = strings(help_text="The names of those saved for files with these headers.")


def choices_used(user: User, content: bytes, choices: Choices) -> dict[str, Any]:
    suiting = matching(FileMapping.visible_to(user), cache(partial(signatures_in, content)))
    return {"choices": choices.as_record(), "matching_mappings": [each.name for each in suiting]}
