"""The preview of a run's file."""

import hashlib

from django.http import JsonResponse
from django.views.decorators.http import require_POST

from certification.campaigns.models import Campaign
from certification.campaigns.twins import runs_from
from certification.campaigns.views.entry import planned_test
from lims.accounts.models import Role
from lims.readings.columns import accepted_columns
from lims.readings.preview import preview
from lims.specimens.models import Specimen
from lims.web.pages import Request, find
from lims.web.previews import answer, mapped_in


@require_POST
def preview_file(request: Request, pk: int, specimen_pk: int, key: str) -> JsonResponse:
    campaign, specimen = find(request, Campaign, pk, Role.TECHNICIAN), find(request, Specimen, specimen_pk)
    columns = accepted_columns(planned_test(campaign, key).method)
    offered = mapped_in(request, columns)
    found = preview(columns, offered.source, offered.name, offered.choices)
    content = offered.source if isinstance(offered.source, bytes) else b""
    return answer(
        columns,
        offered,
        found,
        {"readings": len(found.observed.rows) if found.observed else 0},
        "uploads/preview.html",
        twins=runs_from(hashlib.sha256(content).hexdigest(), campaign.laboratory_id),
        specimen=specimen,
    )
