"""A batch's tests, and the workbook that asks for their readings."""

import io
from dataclasses import dataclass, field, replace
from typing import Any

from django.http import FileResponse
from django.utils.translation import gettext as _

from certification.batches.members import require_registered
from certification.batches.models import Batch, Member
from certification.campaigns.models import Campaign, PlanItem, State
from certification.campaigns.planned_tests import PlannedTest, tests_among
from lims.core.refusals import Refused
from lims.readings.batches.blank_workbook import BatchTest, batch_workbook
from lims.readings.writing.blank_sheets import blank_rows
from lims.standards.fields import Field
from lims.web.downloads import send


def shared_key(key: str, sample: str) -> str:
    """A safety valve's tests and items carry its number, which the batch leaves out."""
    return key.replace(f"-{sample}", "") if sample else key


@dataclass
class SharedTest:
    example: PlannedTest  # the first valve's
    by_serial: dict[str, PlannedTest] = field(default_factory=dict)


def shared_tests(batch: Batch) -> dict[str, SharedTest]:
    """By shared key, in the plan's order."""
    campaigns = Campaign.objects.filter(membership__batch=batch).exclude(state=State.CANCELLED)
    items: dict[int, list[PlanItem]] = {}
    for item in PlanItem.objects.filter(campaign__in=campaigns).prefetch_related("procedure"):
        items.setdefault(item.campaign_id, []).append(item)
    found: dict[str, SharedTest] = {}
    for campaign in campaigns.select_related("membership__specimen").order_by("membership"):
        for test in tests_among(campaign, items.get(campaign.pk, [])).values():
            shared = found.setdefault(shared_key(test.key, test.sample), SharedTest(test))
            shared.by_serial[str(campaign.membership)] = test
    return found


def sheets_of(batch: Batch) -> list[BatchTest]:
    return [_sheet(key, shared) for key, shared in shared_tests(batch).items()]


def sheets_to_read(batch: Batch) -> list[BatchTest]:
    """Also those that an earlier workbook has, for tests that have left every valve's plan since."""
    members = Member.objects.filter(batch=batch).exclude(campaign=None)
    serials = set(members.values_list("specimen__serial", flat=True))
    sheets = {each.key: replace(each, left_out=serials - each.rows.keys()) for each in sheets_of(batch)}
    first = Campaign.objects.filter(membership__batch=batch).order_by("membership").first()
    for item in first.items.all() if first else ():
        if (key := shared_key(item.test, item.sample)) not in sheets and item.method:
            test = PlannedTest(item.campaign, item.test, [item], set())
            sheets[key] = replace(_sheet(key, SharedTest(test, {"": test})), left_out=serials)
    return list(sheets.values())


def send_workbook(batch: Batch) -> FileResponse:
    require_registered(batch)
    if not (sheets := sheets_of(batch)):
        raise Refused(_("The batch has nothing to test."))
    content = batch_workbook(sheets, f"{batch} {batch.order_reference}".strip())
    return send(io.BytesIO(content), f"{batch}.xlsx")


def _sheet(key: str, shared: SharedTest) -> BatchTest:
    example, rows = shared.example, {}
    parameters: dict[str, Field] = {}
    suggested: dict[Any, list[dict[str, str]]] = {}
    for serial, test in shared.by_serial.items():
        planned = frozenset(test.planned_parameters.items())
        if planned not in suggested:
            suggested[planned] = blank_rows(test.method, test.planned_parameters)
            parameters |= test.bench_fields
        rows[serial] = suggested[planned]
    return BatchTest(
        key=key, method=example.method, rows=rows, parameters=parameters, title=str(example.title)
    )
