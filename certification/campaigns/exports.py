"""A combined result, such as a data sheet, as a file."""

import io
import json
from typing import Any

from django.http import FileResponse, Http404

from certification.campaigns.combined import combined_results
from certification.campaigns.models import Campaign
from certification.campaigns.progress import progress_of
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
    if extension != "json":
        raise Http404
    content = json.dumps(about | record, ensure_ascii=False, indent=1).encode()
    return send(io.BytesIO(content), f"{campaign.number} {name}.{extension}")
