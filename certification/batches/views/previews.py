"""How a sheet of serials, or a filled workbook, would be read. Nothing is stored."""

from dataclasses import replace
from typing import Any

from django.http import JsonResponse
from django.views.decorators.http import require_POST

from certification.batches.models import Batch
from certification.batches.previewing import preview_workbook
from certification.batches.workbook import sheets_to_read
from lims.accounts.models import Role
from lims.readings.batches.blank_workbook import BatchTest, workbook_columns
from lims.readings.batches.filled_workbook import BatchSheet
from lims.readings.batches.serials import serial_columns, serials_preview
from lims.readings.choices import Choices
from lims.specimens.models import ValveType
from lims.web.forms import labelled
from lims.web.pages import Request, find
from lims.web.previews import answer, columns_shown, mapped_in


@require_POST
def serials(request: Request, pk: int) -> JsonResponse:
    fields = find(request, ValveType, pk, Role.TECHNICIAN).valve_kind.sample_fields
    offered = mapped_in(request, serial_columns(fields))
    found = serials_preview(offered.name, offered.source, fields, offered.choices)
    count = len(found.observed.rows) if found.observed else 0
    return answer(serial_columns(fields), offered, found, {"valves": count})


@require_POST
def workbook(request: Request, pk: int) -> JsonResponse:
    tests = sheets_to_read(find(request, Batch, pk, Role.TECHNICIAN))
    offered = mapped_in(request, workbook_columns(tests))
    found, sheets = preview_workbook(tests, offered.name, offered.source, offered.choices)
    shown = [_shown(sheet, sheet.test, offered.choices) for sheet in sheets if sheet.test]
    valves = len({entry.serial for sheet in sheets for entry in sheet.entries})
    # The file's name heads the panel, so a fault needs only its sheet's.
    problems = [
        str(labelled(replace(each, file=sheet.name), sheet.test.columns if sheet.test else {}).described)
        for sheet in sheets
        for each in sheet.seen.problems
    ]
    return answer(
        {name: field for sheet in shown for name, field in sheet["fields"].items()},
        offered,
        found,
        {"valves": valves},
        "batches/preview.html",
        said=problems,
        unoffered=("sheet", "header_row"),
        sheets=shown,
        valves=valves,
    )


def _shown(sheet: BatchSheet, test: BatchTest, choices: Choices) -> dict[str, Any]:
    own = test.choices_among(choices)
    return columns_shown(test.columns, sheet.seen, own) | {
        "name": sheet.name or test.title,
        "scope": f"{test.key}.",
        "valves": len(sheet.entries),
        "left_out": sheet.left_out,
        "is_open": any((sheet.seen.problems, sheet.seen.unused, sheet.left_out, own.columns, own.units)),
    }
