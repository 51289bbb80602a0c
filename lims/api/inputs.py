"""What a write takes. These only parse: the actions hold the rules."""

import math
from collections.abc import Collection, Mapping
from typing import Any

from django.db import models
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from lims.api.parsing import read_json
from lims.core.records import Record


def refuse_keys(keys: Collection[str]) -> None:
    if keys:
        raise serializers.ValidationError(dict.fromkeys(keys, _("This cannot be set here.")))


class Input(serializers.Serializer):
    """Refuses a key that it does not know, so that a misspelt one is never lost in silence."""

    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, Mapping):
            raise serializers.ValidationError({"non_field_errors": _("Send a JSON object.")})
        refuse_keys([key for key in data if key not in self.fields])
        return super().to_internal_value(data)


class Finite(serializers.FloatField):
    def to_internal_value(self, data: Any) -> float:
        if isinstance(data, bool) or not math.isfinite(number := super().to_internal_value(data)):
            self.fail("invalid")
        return number


class ModelInput(Input, serializers.ModelSerializer):
    serializer_field_mapping = {
        **serializers.ModelSerializer.serializer_field_mapping,
        models.FloatField: Finite,
    }

    def get_validators(self) -> list[Any]:
        return []  # the action checks uniqueness, under its lock


class Visible(serializers.IntegerField):
    """A record, by its id. One that is someone else's is answered like one that does not exist."""

    def __init__(self, model: type[Record], **options: Any) -> None:
        super().__init__(**options)
        self.model = model

    def to_internal_value(self, data: Any) -> Any:
        return self.find(pk=super().to_internal_value(data))

    def find(self, **lookup: Any) -> Record:
        record = self.model.visible_to(self.context["request"].user).filter(**lookup).first()
        if record is None:
            message = _("There is no such %(record)s.") % {"record": self.model._meta.verbose_name}
            raise serializers.ValidationError(message)
        return record


@extend_schema_field({"oneOf": [{"type": "string"}, {"type": "number"}, {"type": "boolean"}]})
class _Typed(serializers.CharField):
    def run_validation(self, data: Any = serializers.empty) -> Any:
        if isinstance(data, bool):
            data = "yes" if data else "no"
        return super().run_validation("" if data is None else data)


class ByName(serializers.DictField):
    """Values by name: unless told otherwise, figures as a person would type them, such as `40 mm`."""

    child: serializers.Field = _Typed(allow_blank=True, allow_null=True, max_length=20_000)

    def to_internal_value(self, data: Any) -> Any:
        # OpenAPI's clients send an object in a multipart form as one part of JSON.
        if isinstance(data, str) and data.startswith("{"):
            data = read_json(data)
        if isinstance(data, Mapping) and any("\0" in name for name in data):
            raise serializers.ValidationError(_("A name holds a null character."))
        return super().to_internal_value(data)


def optional_text(**options: Any) -> serializers.CharField:
    return serializers.CharField(required=False, allow_blank=True, **{"max_length": 2000, **options})


class Reason(Input):
    reason = serializers.CharField(max_length=2000)


class Upload(Input):
    file = serializers.FileField()
