import pytest

from lims.readings.intake import observe_file
from tests.lims.readings.bench import FLOW, HEADER, ROW, UNITS, csv_of, observe_text, places, refusal

CHINESE = "开度（%）,阀前压力（kPa 绝压）,压差（kPa）,水温（℃）,流量（m3/h）\n100,479.8,40,18.5,38.34"
FRENCH = (
    "Course (%);Pression amont (kPa abs);Δp (kPa);Température (°C);Débit (m³/h)\r\n100;479,8;40;18,5;38,34"
)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *((CHINESE, each) for each in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "gb18030")),
        *((FRENCH.replace("Δp", "dp"), each) for each in ("cp1252", "cp850", "utf-16-le")),
        (csv_of("100,479.8,40,18.5,38.34"), "cp1252"),
    ],
)
def test_the_encoding_changes_nothing(text, encoding):
    observed = observe_file(FLOW, "a.csv", text.encode(encoding))
    assert (observed.units, observed.rows, observed.file) == (UNITS, [ROW], "a.csv")


@pytest.mark.parametrize("separator", [",", ", ", ";", "\t", "|", "，", " ", "    "])
def test_the_separator_changes_nothing(separator):
    text = f"{separator.join(HEADER)}\n{separator.join(ROW.values())}"
    assert observe_text(FLOW, text).rows == [ROW]


def test_a_sep_line_names_the_separator_and_counts_as_a_row():
    observed = observe_text(FLOW, f"sep=!\r\n{FRENCH.replace(';', '!')}")
    assert (observed.rows, observed.row_numbers) == ([ROW], [3])


def test_decimal_commas_between_commas_are_refused_and_not_shifted():
    assert places(refusal(observe_text, FLOW, csv_of("100,480,40,18,5,38,34"))) == [(2, None)]


def test_an_open_quote_does_not_swallow_the_rows_below_it():
    text = f'{",".join(HEADER)},remark\n100,480,40,20,38,"odd\n100,480,60,20,48,'
    assert "row 2 is never closed" in str(refusal(observe_text, FLOW, text))


def test_a_picture_is_not_a_table():
    assert "a.png: This is not a table" in str(
        refusal(observe_file, FLOW, "a.png", b"\x89PNG\r\n\x1a\n\0\0\0\r")
    )
