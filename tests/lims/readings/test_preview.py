import json

from lims.readings.columns import accepted_columns
from lims.readings.preview import preview
from tests.lims.readings.bench import FLOW, ROW

COLUMNS = accepted_columns(FLOW)


def test_it_says_how_each_column_and_row_was_taken():
    text = "Test\nBanc;Course (%);p1 [kPa abs];dp/kPa;t1_°C;Débit [m³/h]\nA;100;479,8;40;18,5;38,34\nTotal;1"
    found = preview(COLUMNS, text)
    assert (found.header_row, found.unused, found.skipped_rows) == (2, ["Banc"], [4])
    last = found.columns[-1]
    assert (last.position, last.column, last.unit, last.written, last.read) == (
        6,
        "q",
        "m3/h",
        ["38,34"],
        ["38.34"],
    )
    assert found.observed.rows == [ROW]


def test_it_lists_all_that_must_be_settled():
    found = preview(COLUMNS, "travel\tp1 [kPa]\tdp [kPa]\tTT\tq [m3/h]\n100\t480\t40\t18\t1,250")
    assert set(found.to_settle) == {"units", "datum", "columns", "decimal_mark"}
    assert (found.missing, found.observed) == (["t1"], None)
    assert json.loads(json.dumps(found.as_record()))["problems"][0]["choice"] == "columns"


def test_headers_that_mean_nothing_are_still_shown_to_be_mapped():
    found = preview(COLUMNS, b"Bench 2\nAI0;AI1;AI2\n1,5;2;3\n4,5;5;6")
    assert (found.unused, found.to_settle) == (["AI0", "AI1", "AI2"], ["columns"])
    assert "行程、阀前压力（p1）" in found.problems[0].message.zh
    assert found.columns[0].written == ["1,5", "4,5"]
