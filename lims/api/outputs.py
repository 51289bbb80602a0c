"""What replies are made of."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.reverse import reverse

from lims.accounts.models import User
from lims.core.models import StoredFile
from lims.standards.text import localised


class Output(serializers.ModelSerializer):
    def get_fields(self) -> dict[str, serializers.Field]:
        fields = super().get_fields()
        for field in fields.values():
            field.read_only = True  # which also tells the schema that the key is always there
        return fields


class Actor(Output):
    """Named in place, because a reader in another organisation cannot look the person up."""

    class Meta:
        model = User
        fields = ("id", "full_name")


class Reasoned(serializers.Serializer):
    """A voiding or a withdrawal."""

    reason = serializers.CharField()
    by = Actor()
    created_at = serializers.DateTimeField()


class Worded(serializers.CharField):
    """Words that are kept in every language."""

    def to_representation(self, value: Any) -> str:
        return localised(value)


class WordedObject(serializers.DictField):
    def to_representation(self, value: Any) -> Any:
        return localised(value)


def strings(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), **options)


def strings_by_name(**options: Any) -> serializers.DictField:
    return serializers.DictField(child=serializers.CharField(), **options)


class File(Output):
    url = serializers.SerializerMethodField()

    class Meta:
        model = StoredFile
        fields = ("name", "size", "sha256", "url")

    def get_url(self, file: StoredFile) -> str:
        return self.context["url"]


@extend_schema_field(File)
class FileLink(serializers.Field):
    """A file, with the route of the record that holds it: a file has no address of its own."""

    def __init__(self, route: str, **options: Any) -> None:
        super().__init__(read_only=True, **options)
        self.route = route

    def get_attribute(self, instance: Any) -> tuple[int, StoredFile] | None:
        file = super().get_attribute(instance)
        return file and (instance.pk, file)

    def to_representation(self, value: tuple[int, StoredFile]) -> Any:
        holder, file = value
        return File(file, context={"url": link(self, self.route, holder)}).data


def link(field: serializers.Field, route: str, pk: int) -> str:
    return reverse(f"api:{route}", args=[pk], request=field.context["request"])


class Result(serializers.Serializer):
    """As `valvelims reduce --json` prints it. These are its main keys."""

    method = serializers.CharField()
    version = serializers.IntegerField()
    verdict = serializers.CharField(help_text="`pass`, `fail`, `invalid` or `measured`")
    values = serializers.DictField(child=serializers.DictField())
    checks = serializers.ListField(child=serializers.DictField())
    points = serializers.ListField(child=serializers.DictField())
    plots = serializers.ListField(child=serializers.DictField())
    notes = strings()
    inputs = serializers.DictField()

    def to_representation(self, instance: Any) -> Any:
        return localised(instance)
