"""Every refusal as JSON: always `detail`, with `fields`, `problems` or `reasons` where there is more."""

from collections.abc import Iterator
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS, SuspiciousOperation
from django.core.exceptions import ValidationError as ModelValidationError
from django.utils.translation import gettext as _
from rest_framework.exceptions import ParseError, ValidationError
from rest_framework.response import Response
from rest_framework.views import exception_handler

from lims.core.refusals import Refused
from lims.standards.errors import InputError

_WHOLE = "non_field_errors"


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, Refused):
        return Response({"detail": str(error), "reasons": [str(each) for each in error.reasons]}, 409)
    if isinstance(error, InputError):
        problems = [{**vars(problem), "message": str(problem.message)} for problem in error.problems]
        return Response({"detail": str(error), "fields": {}, "problems": problems}, 400)
    if isinstance(error, ModelValidationError):
        return _by_field(error.message_dict if hasattr(error, "error_dict") else error.messages)
    if isinstance(error, ValidationError | ParseError):
        return _by_field(error.detail)
    if isinstance(error, SuspiciousOperation):
        return _by_field([_("The request is too large, or has too many parts.")])
    return exception_handler(error, context)


def _by_field(errors: object) -> Response:
    fields: dict[str, list[str]] = {}
    lines = []
    for name, message in _flat(errors, ()):
        fields.setdefault(name or _WHOLE, []).append(message)
        lines.append(f"{name}: {message}" if name else message)
    return Response({"detail": "\n".join(lines), "fields": fields, "problems": []}, 400)


def _flat(errors: object, path: tuple[str, ...]) -> Iterator[tuple[str, str]]:
    """A nested field gets a dotted name, as the actions give it: `instruments.dp`."""
    if isinstance(errors, dict):
        for key, inner in errors.items():
            yield from _flat(inner, path if key in (NON_FIELD_ERRORS, _WHOLE) else (*path, str(key)))
    elif isinstance(errors, list):
        for inner in errors:
            yield from _flat(inner, path)
    else:
        yield ".".join(path), str(errors)
