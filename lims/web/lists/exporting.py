"""A whole list as a file, fetched and sent a piece at a time."""

import datetime
from collections.abc import Iterator, Sequence
from typing import Any

from django.http import Http404, StreamingHttpResponse
from django.utils import timezone, translation

from lims.readings.writing.lists import CONTENT_TYPES, exported
from lims.web.downloads import stream
from lims.web.lists.listing import Listing, Records

RECORDS_A_PIECE = 500


def export(listing: Listing, records: Records, kind: str) -> StreamingHttpResponse:
    if kind not in CONTENT_TYPES:
        raise Http404
    columns = [column for column in listing.columns if column.exported]
    ids = list(records.values_list("pk", flat=True))
    language, zone = translation.get_language() or "en", timezone.get_current_timezone()

    def rows() -> Iterator[Sequence[Any]]:
        for start in range(0, len(ids), RECORDS_A_PIECE):
            # The request's language and zone have ended by the time that this runs.
            with translation.override(language), timezone.override(zone):
                piece = listing.fetched(records, ids[start : start + RECORDS_A_PIECE])
                cells = [[_settled(value) for value in column.read(piece)] for column in columns]
            yield from zip(*cells, strict=True)

    headers, title = [str(column.label) for column in columns], str(listing.title)
    content = exported(kind, headers, rows(), language=language[:2], title=title)
    return stream(content, f"{title} {timezone.localdate()}.{kind}", CONTENT_TYPES[kind])


def _settled(value: Any) -> Any:
    if isinstance(value, datetime.datetime):
        return timezone.localtime(value)
    return value if isinstance(value, int | float | datetime.date | None) else str(value)
