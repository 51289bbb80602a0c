"""What the OpenAPI description cannot learn from the views."""

from functools import cache
from typing import Any

from django.utils import translation
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.utils import OpenApiParameter
from rest_framework import serializers

from lims.api import idempotency

_REFUSALS = {
    "400": "The input cannot be used.",
    "401": "The token is missing, unknown or revoked.",
    "403": "This is for another role or another person.",
    "404": "There is no such record, or it is not yours.",
    "409": "This cannot be done in the record's present state.",
}
_KEY = OpenApiParameter(
    idempotency.HEADER,
    location=OpenApiParameter.HEADER,
    pattern=idempotency.KEY_PATTERN,
    description="The same request with the same key gets the first reply again, and changes nothing.",
)
_KEY_REFUSAL = {"422": "The Idempotency-Key was used for another request."}
_MATCH = OpenApiParameter(
    "If-Match",
    location=OpenApiParameter.HEADER,
    description="The `ETag` with which you read the record. If it has changed since, nothing is saved.",
)
_STALE = {"412": "The record has changed since the ETag in If-Match was given."}


class Problem(serializers.Serializer):
    """A fault in readings or parameters, with as much of its place as is known."""

    file = serializers.CharField(allow_null=True)
    row = serializers.IntegerField(allow_null=True)
    column = serializers.CharField(allow_null=True)
    parameter = serializers.CharField(allow_null=True)
    message = serializers.CharField()


class Refusal(serializers.Serializer):
    detail = serializers.CharField()
    problems = Problem(many=True, required=False)
    reasons = serializers.ListField(child=serializers.CharField(), required=False)

    def get_fields(self) -> dict[str, serializers.Field]:
        # As an attribute, this key would hide the serializer's own `fields`.
        messages = serializers.ListField(child=serializers.CharField())
        return {**super().get_fields(), "fields": serializers.DictField(child=messages, required=False)}


class Schema(AutoSchema):
    @property
    def takes_key(self) -> bool:
        return self.method == "POST" and getattr(self.view, "keeps_reply", False)

    def get_override_parameters(self) -> list[Any]:
        return [_KEY] if self.takes_key else [_MATCH] if self.method == "PATCH" else []

    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            content = {"application/json": {"schema": self.resolve_serializer(Refusal(), "response").ref}}
            more = _KEY_REFUSAL if self.takes_key else _STALE if self.method == "PATCH" else {}
            for status, meaning in (_REFUSALS | more).items():
                operation["responses"][status] = {"description": meaning, "content": content}
        return operation


class OnceOnly(SchemaGenerator):
    """The description is slow to make and the same for all, and anyone may ask for it."""

    def get_schema(self, request: Any = None, public: bool = False) -> Any:
        return _description()


@cache
def _description() -> Any:
    with translation.override("en"):
        return SchemaGenerator().get_schema(public=True)


class BearerScheme(OpenApiAuthenticationExtension):
    target_class = "lims.accounts.authentication.BearerAuthentication"
    name = "token"

    def get_security_definition(self, auto_schema: AutoSchema) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer", "description": "From `valvelims token USERNAME`."}
