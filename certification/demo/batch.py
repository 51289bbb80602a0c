"""A small order, tested from one workbook: one valve leaks, and the last is still on the bench."""

import csv
import io
from collections.abc import Mapping

from django.core.files.base import ContentFile

from certification.batches.registering import register_batch
from certification.batches.uploading import upload_workbook
from certification.batches.workbook import shared_tests
from certification.demo.bench import PARAMETERS, Bench
from certification.demo.equipment import TAGS
from lims.jobs.runner import run_pending
from lims.resources import EXAMPLES
from lims.specimens.models import ValveType


def add_batch(bench: Bench) -> None:
    staff = bench.staff
    batch = register_batch(
        staff.technician,
        valve_type=ValveType.objects.get(model="RC-80G"),
        serials="RC-5001..RC-5004",
        received_on=staff.days_ago(2),
        condition="Undamaged, ports capped 完好，端口已封盖",
        order_reference="PO-2057",
    )
    run_pending("reductions", "batches")
    tests = shared_tests(batch)
    files = {key: dict.fromkeys(("RC-5001", "RC-5002", "RC-5003"), key) for key in tests}
    files["leakage"]["RC-5003"] = "leakage-fails"
    files["shell"]["RC-5004"] = "shell"
    conditions = {
        key: {
            "tested_on": staff.days_ago(1),
            "instruments": {column: bench.instruments[tag] for column, tag in TAGS[key].items()},
            "ambient": "21 °C, 55 % RH",
        }
        for key in tests
    }
    upload_workbook(batch, staff.technician, example_workbook(files), conditions)
    run_pending("reductions", "batches")


def example_workbook(files: Mapping[str, Mapping[str, str]]) -> ContentFile:
    """A workbook filled in from examples/gb10869. `files` names an example by test and by serial."""
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    for number, (key, examples) in enumerate(files.items(), 1):
        sheet, parameters = book.create_sheet(f"{number} {key}"), PARAMETERS.get(key, {})
        sheet.append([f"Simulated readings [{key}]"])
        sheet.append(["serial", *_table(key)[0], *parameters])
        for serial, name in examples.items():
            for row in _table(name)[1:]:
                sheet.append([serial, *row, *parameters.values()])
    content = io.BytesIO()
    book.save(content)
    return ContentFile(content.getvalue(), "readings.xlsx")


def _table(name: str) -> list[list[str]]:
    return list(csv.reader((EXAMPLES / "gb10869" / f"{name}.csv").read_text("utf-8-sig").splitlines()))
