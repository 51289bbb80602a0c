"""The sheet of serials and the workbook: previews, choices, saved mappings and rows that are left out."""

import csv
import io
import json

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from certification.batches.models import Batch
from lims.jobs.runner import run_pending
from lims.mappings.actions import save_mapping
from lims.readings.choices import Choices
from lims.standards.errors import InputError
from tests.api.bench import Bench, answered
from tests.certification.batches.order import SOUND, fill, saved, sheet_for

TAGS = {"columns": {"serial": "Tag"}}
BENCH = {"columns": {"shell.pressure": "PT101"}, "units": {"shell.pressure": "MPa"}, "decimal_mark": ","}
GAUGES = {"pressure": "pressure", "duration": "time"}


def erp_sheet(*rows):
    return ContentFile("\n".join(["Line;Tag", *(rows or ["1;007", "2;008"])]).encode(), "erp.csv")


def bench_workbook(order):
    """A header of the bench's own, with no unit, over a figure that could be 6.125 or 6125."""
    book = order.blank()
    fill(book, "shell", "A-1", {"pressure [MPa]": "6,125", "duration [min]": 5, "leak_seen": "no"})
    next(cell for cell in sheet_for(book, "shell")[3] if "[MPa]" in cell.value).value = "PT101"
    return saved(book)


def previewed(client, route, record, file, choices=None, **posted):
    posted |= {"file": file, "choices": json.dumps(choices or {})}
    return client.post(reverse(route, args=[record.pk]), posted).json()


def test_a_sheet_of_serials_is_mapped_once_and_then_known(lab, browse):
    client, route = browse(lab.technician), ("preview-serials", lab.valve_type)
    assert "No header row" in previewed(client, *route, erp_sheet(), mapping="matching")["problems"][0]
    assert "Not used: Line." in previewed(client, *route, erp_sheet(), TAGS, save_as="ERP")["panel"]
    again = previewed(client, *route, erp_sheet("1;a", "2;b", "3;A"), mapping="matching")
    assert again["choices"] == TAGS
    assert again["problems"] == ['row 4, column "Serial number": "A" is given twice.']
    assert not Batch.objects.exists()


def test_the_page_and_the_api_register_with_choices(lab, browse):
    given = {"received_on": lab.today, "condition": "Sound", "decision_rule": "simple"}
    url = reverse("register-batch", query={"valve_type": lab.valve_type.pk})
    browse(lab.technician).post(url, {"file": erp_sheet(), "choices": json.dumps(TAGS), **given})
    save_mapping(lab.technician, "ERP", ["Line", "Tag"], Choices(**TAGS))
    bench, given = Bench(lab.technician), given | {"valve_type": lab.valve_type.pk}
    seen = bench.act("file-previews/", file=erp_sheet(), valve_type=lab.valve_type.pk)
    assert (seen["readings"], seen["to_settle"], seen["matching_mappings"]) == (0, ["columns"], ["ERP"])
    assert bench.send("POST", "batches/", {"file": erp_sheet("1;009"), **given}).status_code == 400
    bench.add("batches/", file=erp_sheet("1;009"), mapping="erp", **given)
    assert [[each.serial for each in batch.members.all()] for batch in Batch.objects.all()] == [
        ["009"],
        ["007", "008"],
    ]


def test_a_workbook_is_mapped_once_and_then_known(order, lab, browse):
    client, route = browse(lab.technician), ("preview-workbook", order.batch)
    first = previewed(client, *route, bench_workbook(order), mapping="matching")
    assert 'column "Test pressure": This column' in first["problems"][0]
    assert 'data-header="PT101" data-scope="shell."' in first["panel"]
    unsettled = previewed(client, *route, bench_workbook(order), BENCH | {"decimal_mark": ""})
    assert 'row 4, column "Test pressure"' in unsettled["problems"][0]
    assert 'data-choice="decimal_mark" aria-invalid' in unsettled["panel"]
    previewed(client, *route, bench_workbook(order), BENCH, save_as="Bench 2")
    again = previewed(client, *route, bench_workbook(order), mapping="matching")
    assert (again["choices"], again["problems"], again["valves"]) == (BENCH, [], 1)
    assert not order.runs.exists()


def test_the_api_previews_and_uploads_with_a_mapping_and_the_run_keeps_its_choices(order, lab):
    bench, url = Bench(lab.technician), f"batches/{order.batch.pk}/"
    seen = bench.act(f"{url}preview-workbook/", file=bench_workbook(order), choices=BENCH)
    assert [(sheet["test"], sheet["valves"]) for sheet in seen["sheets"]] == [("shell", ["A-1"])]
    bench.add("file-mappings/", name="Bench 2", headers=seen["headers"], choices=BENCH)
    tests = {"shell": {"tested_on": str(lab.today), "instruments": GAUGES}}
    body = {"file": bench_workbook(order), "tests": tests, "mapping": "Bench 2"}
    answered(bench.send("POST", f"{url}upload/", body), 202)
    run_pending()
    run = order.runs.get()
    assert (run.observed["rows"][0]["pressure"], run.choices["columns"]) == ("6.125", {"pressure": "PT101"})


def test_a_choice_for_a_column_without_its_test_is_refused(order):
    with pytest.raises(InputError, match=r"Did you mean shell\.pressure"):
        order.start_upload(bench_workbook(order), choices=Choices(columns={"pressure": "PT101"}))


@pytest.mark.parametrize("content", [b"", b"a,b\n1,2", b"PK\x03\x04broken"])
def test_another_file_is_refused_in_the_preview(order, lab, browse, content):
    seen = previewed(browse(lab.technician), "preview-workbook", order.batch, ContentFile(content, "a.xlsx"))
    assert (len(seen["problems"]), seen["valves"]) == (1, 0)


def test_one_sheet_saved_as_text_gives_the_workbooks_readings(order):
    book, text = order.blank(), io.StringIO()
    fill(book, "shell", "A-2", {"pressure [MPa]": "6,5", "duration [min]": 5, "leak_seen": "no"})
    csv.writer(text, delimiter=";").writerows(sheet_for(book, "shell").values)
    assert order.upload(ContentFile(text.getvalue().encode("gb18030"), "shell.csv")).runs_recorded == 1
    again = order.upload(saved(book))
    assert (again.state, again.runs_recorded) == ("done", 0)


def test_rows_of_a_cancelled_valve_or_a_waived_test_are_left_out_and_listed(order, lab):
    book, conditions = order.blank(), order.conditions()
    for key, serial, pressure in (
        *(("shell", "A-1", 6), ("shell", "A-2", "spoiled"), ("shell", "A-3", 6)),
        ("packing", "A-1", "spoiled"),
    ):
        fill(book, key, serial, {"pressure [MPa]": pressure, "duration [min]": 5, "leak_seen": "no"})
    order.step("cancel", lab.technician, serials="A-2", reason="Scrapped")
    order.step("waive", lab.technician, item="packing", reason="Not ordered")
    task = order.upload(saved(book), conditions)
    assert [(run.specimen.serial, run.test) for run in order.runs] == [("A-1", "shell"), ("A-3", "shell")]
    assert order.held(task) == {
        "A-1": f"{sheet_for(book, 'packing').title}: This test is not in the valve's plan. "
        "Its readings were left out.",
        "A-2": "Its campaign is cancelled. Its readings were left out.",
    }


def test_a_test_that_is_waived_for_one_valve_is_recorded_for_the_others(order, lab):
    file = order.shells(A1=SOUND, A2=SOUND)
    order.step("waive", lab.technician, item="shell", serials="A-2", reason="Tested by the foundry")
    assert list(order.held(order.upload(file))) == ["A-2"]
    assert order.runs.get().specimen.serial == "A-1"
