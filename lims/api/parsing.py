"""From a request's body to plain data."""

import json
from collections.abc import Mapping
from typing import IO, Any

from django.http import QueryDict
from django.utils.translation import gettext as _
from rest_framework.exceptions import ParseError, ValidationError
from rest_framework.parsers import BaseParser, MultiPartParser

from lims.readings.files.table import MOST_BYTES


class JsonParser(BaseParser):
    media_type = "application/json"

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        body = stream.read(MOST_BYTES + 1)
        if len(body) > MOST_BYTES:
            raise ParseError(_("The request is too large."))
        return read_json(body)


WITH_FILES = (JsonParser, MultiPartParser)


def read_json(text: bytes | str) -> Any:
    try:
        data = json.loads(text, object_pairs_hook=_object)
        # Python reads NaN, 1e999 and half a surrogate pair, which no database or reply can hold.
        json.dumps(data, allow_nan=False, ensure_ascii=False).encode()
    except (ValueError, RecursionError) as error:
        raise ParseError(_("This is not valid JSON: %(why)s") % {"why": error}) from None
    return data


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Python would keep the last of two readings under one name, without a word."""
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise ValueError(_("the key %(key)s is given twice") % {"key": json.dumps(key)})
        found[key] = value
    return found


def as_json(data: Any) -> Any:
    """A form as the JSON that says the same: the part `instruments.dp` is a key of `instruments`."""
    if not isinstance(data, QueryDict):
        return data
    plain: dict[str, Any] = {}
    for key, values in data.lists():
        name, dot, inner = key.partition(".")
        if len(values) > 1 or (dot and name in data):
            raise ValidationError({name: _("It is given more than once.")})
        if dot:
            plain.setdefault(name, {})[inner] = values[0]
        else:
            plain[name] = values[0]
    return plain
