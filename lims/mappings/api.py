"""Saved mappings in the API, and the `choices` and `mapping` that every importer takes."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from lims.api.inputs import Input, Visible
from lims.api.operations import acts, writes
from lims.api.outputs import Actor, Output, strings
from lims.api.parsing import read_json
from lims.api.routing import routes
from lims.api.views import Collection
from lims.mappings import actions
from lims.mappings.models import FileMapping
from lims.readings.choices import Choices
from lims.standards.errors import InputError


@extend_schema_field({"oneOf": [{"type": "integer"}, {"type": "string"}]})
class _IdOrName(Visible):
    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, str):
            return self.find(name__iexact=serializers.CharField(max_length=200).run_validation(data))
        return super().to_internal_value(data)


class ChoicesInput(serializers.DictField):
    def to_internal_value(self, data: Any) -> Any:
        try:
            return Choices.from_record(read_json(data) if isinstance(data, str) else data)
        except InputError as error:
            raise serializers.ValidationError([str(each.described) for each in error.problems]) from None


class Chosen(Input):
    choices = ChoicesInput(required=False, help_text="What the file leaves open. They go over the mapping's.")
    mapping = _IdOrName(FileMapping, required=False, help_text="A number is an id, a string a name.")


class FileMappingSerializer(Output):
    headers = strings()
    choices = serializers.DictField()
    by = Actor()

    class Meta:
        model = FileMapping
        fields = ("id", "name", "headers", "choices", "by", "saved_at")


class NewFileMapping(Input):
    name = serializers.CharField(max_length=80)
    headers = strings(default=list, max_length=256, help_text="As a preview gives them.")
    choices = ChoicesInput()


class FileMappings(Collection[FileMapping]):
    """The choices that read one bench's files."""

    model = FileMapping
    serializer_class = FileMappingSerializer
    selected = ("by",)
    filterset_fields = ("name",)
    search_fields = ("name",)

    @writes(NewFileMapping, actions.KEEPERS)
    def create(self, **given: Any) -> FileMapping:
        """It takes the place of one with the same name."""
        return actions.save_mapping(self.user, **given)

    @acts(Input, actions.KEEPERS, gives=FileMappingSerializer)
    def remove(self, mapping: FileMapping) -> None:
        actions.remove_mapping(mapping, self.user)


urlpatterns = routes({"file-mappings": FileMappings})
