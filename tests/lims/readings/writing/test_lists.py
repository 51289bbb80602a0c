import csv
import io
from datetime import UTC, date, datetime
from itertools import count, islice

import pytest
from openpyxl import load_workbook

from lims.readings.batches.serials import valves_from_file
from lims.readings.writing.lists import exported
from lims.standards.text import Text

TRAPS = [
    "=1+1",
    "007",
    "+33 1",
    "-A1",
    "@SUM(A1)",
    "1E5",
    "3-4",
    "MAR-1",
    "12345678901234567890",
    "#N/A",
    "阀门 é",
]


def content(kind, rows, headers=("serial",), **options):
    return b"".join(exported(kind, headers, rows, **options))


def test_a_workbook_keeps_text_as_text():
    sheet = load_workbook(io.BytesIO(content("xlsx", [TRAPS], TRAPS, title="a/b: [c]"))).active
    for row in sheet.iter_rows():
        assert [(cell.value, cell.data_type) for cell in row] == [(text, "s") for text in TRAPS]
    assert sheet.title == "a b c"


def test_a_workbook_keeps_numbers_and_dates():
    row = [-1.5, date(2026, 4, 3), datetime(2026, 4, 3, 8, tzinfo=UTC), None, True, "a\x00b"]
    values = list(load_workbook(io.BytesIO(content("xlsx", [row], "abcdef", language="zh"))).active.values)[1]
    assert [str(value) for value in values] == [
        "-1.5",
        "2026-04-03 00:00:00",
        "2026-04-03 08:00:00",
        "None",
        "是",
        "a b",
    ]


@pytest.mark.parametrize(
    ("language", "text"), [("zh", "阀,Kv\r\né,-1.5\r\n"), ("fr", "Vanne;Kv\r\né;-1,5\r\n")]
)
def test_a_csv_follows_the_countrys_excel(language, text):
    written = content("csv", [["é", -1.5]], [Text("Valve", "阀", "Vanne"), "Kv"], language=language)
    assert written == text.encode("utf-8-sig")


def test_a_csv_guards_what_excel_would_run_or_convert():
    written = content("csv", [["=1+1", "007", " @a", "MAR-1", "x;=1+1", "A-7"]]).decode("utf-8-sig")
    assert list(csv.reader(io.StringIO(written)))[1] == [
        "'=1+1",
        '="007"',
        "' @a",
        '="MAR-1"',
        "x;'=1+1",
        "A-7",
    ]


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_an_export_reads_back(kind):
    valves, _problems = valves_from_file(
        "f", content(kind, [[text] for text in TRAPS], ["Serial number"]), {}
    )
    assert [valve.serial for valve in valves] == TRAPS


def test_a_csv_starts_before_its_rows_end():
    assert b"\r\n7\r\n" in b"".join(islice(exported("csv", ["n"], ([n] for n in count())), 2))
