"""`ETag` and `If-Match`, on every record that takes a PATCH."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.utils.http import parse_etags, quote_etag
from django.utils.translation import gettext_lazy as _
from rest_framework.exceptions import APIException

from lims.core.records import Record
from lims.core.versions import Version, held


class Stale(APIException):
    status_code = 412
    default_detail = _("The record has changed since you read it. Read it again for its new ETag.")


def is_editable(view: Any) -> bool:
    return hasattr(view, "partial_update")


def tagged(view: Any, record: Record) -> dict[str, str]:
    """The headers of a reply that shows the record."""
    return {"ETag": quote_etag(Version.of(record, _writable(view)).tag)} if is_editable(view) else {}


@contextmanager
def unchanged(view: Any, record: Record) -> Iterator[None]:
    with held(record, _writable(view)) as present:
        # A proxy that compresses the reply marks its tag as weak.
        asked = {tag.removeprefix("W/") for tag in parse_etags(view.request.headers.get("If-Match", "*"))}
        if not asked & {"*", quote_etag(present.tag)}:
            raise Stale
        yield


def _writable(view: Any) -> list[str]:
    return list(view.partial_update.takes(context=view.get_serializer_context()).fields)
