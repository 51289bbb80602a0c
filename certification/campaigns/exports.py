"""A combined result, such as a data sheet, as a file."""

import io
import json
from typing import Any

from django.http import FileResponse, Http404

from certification.campaigns.combined import combined_results
from certification.campaigns.models import Campaign
from certification.campaigns.progress import progress_of
from lims.readings.writing.lists import exported
from lims.standards.text import localised
from lims.web.downloads import send


def combined_named(campaign: Campaign, name: str) -> dict[str, Any]:
    for record in combined_results(campaign, progress_of(campaign)):
        if record["method"] == name:
            return record
    raise Http404


def send_combined(campaign: Campaign, name: str, extension: str) -> FileResponse:
    record = localised(combined_named(campaign, name))
    about = {
        "campaign": campaign.number,
        "state": campaign.state,
        "model": campaign.subject["model"],
        "serials": campaign.serials,
    }
    if extension == "json":
        content = json.dumps(about | record, ensure_ascii=False, indent=1).encode()
    elif extension == "xlsx":
        content = b"".join(exported("xlsx", *_table(record, about), title=record["title"]))
    else:
        raise Http404
    return send(io.BytesIO(content), f"{campaign.number} {name}.{extension}")


def _table(record: dict[str, Any], about: dict[str, str]) -> tuple[list[str], list[list[Any]]]:
    """Figures stay numbers, unrounded. A bound such as `> 0.87` stays text, so it is never taken for one."""
    columns = record["table"]["columns"]
    headers = [f"{each['label']} [{each['unit']}]" if each["unit"] else each["label"] for each in columns]
    rows = [
        [
            point[each["name"]] if _is_plain(point.get(each["name"]), shown) else shown
            for each, shown in zip(columns, row, strict=True)
        ]
        for point, row in zip(record["points"], record["table"]["rows"], strict=True)
    ]
    return [*headers, *map(str.capitalize, about)], [[*row, *about.values()] for row in rows]


def _is_plain(figure: object, shown: str) -> bool:
    return isinstance(figure, int | float) and shown[:1] not in ("<", ">", "≤", "≥")
