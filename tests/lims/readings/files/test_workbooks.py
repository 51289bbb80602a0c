import io
import zipfile
from pathlib import Path

from lims.readings.files.table import MOST_UNPACKED_BYTES
from lims.readings.intake import observe_file
from tests.lims.readings.bench import FLOW, HEADER, NUMBERS, ROW, UNITS, refusal, saved, workbook


def zipped(name, content):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return packed.getvalue()


def test_the_sheet_with_the_readings_is_found():
    book = workbook(Cover=[["Flow"]], Blank=[HEADER, [100]], Old=[HEADER, [1] * 5], Test=[HEADER, NUMBERS])
    book["Old"].sheet_state = "hidden"
    assert observe_file(FLOW, "a.xlsx", saved(book)).rows == [ROW]


def test_two_sheets_of_readings_are_refused_by_name():
    content = saved(workbook(Monday=[HEADER, NUMBERS], Tuesday=[HEADER, [50, *NUMBERS[1:]]]))
    assert '"Monday", "Tuesday"' in str(refusal(observe_file, FLOW, "a.xlsx", content))


def test_a_percent_format_is_a_unit_and_a_literal_percent_sign_is_not():
    book = workbook(Test=[HEADER, [0.07, *NUMBERS[1:]], [7, *NUMBERS[1:]]])
    book["Test"]["A2"].number_format = "0%"
    book["Test"]["A3"].number_format = '0"%"'
    assert [row["travel"] for row in observe_file(FLOW, "a.xlsx", saved(book)).rows] == ["7", "7"]


def test_a_stored_number_stays_decimal_beside_text_with_commas():
    content = saved(workbook(Test=[HEADER, [100, 480, 40, "18,5", 48.983]]))
    assert observe_file(FLOW, "a.xlsx", content).rows[0]["q"] == "48.983"


def test_a_travel_merged_over_its_readings_holds_for_each():
    book = workbook(Test=[HEADER, NUMBERS, [None, *NUMBERS[1:]]])
    book["Test"].merge_cells("A2:A3")
    assert observe_file(FLOW, "a.xlsx", saved(book)).rows == [ROW, ROW]


def test_an_xls_file_reads_with_its_percent_format_and_merged_cell():
    observed = observe_file(FLOW, "a.xls", Path(__file__).with_name("percent.xls").read_bytes())
    assert (observed.units, observed.rows) == (UNITS, [ROW, ROW])


def test_an_ods_file_reads_with_its_percentages_and_repeats():
    header = "".join(f"<t:table-cell><x:p>{text}</x:p></t:table-cell>" for text in ["travel", *HEADER[1:]])
    kinds = [("percentage", 1), *(("float", number) for number in NUMBERS[1:])]
    cells = "".join(f'<t:table-cell o:value-type="{kind}" o:value="{value}"/>' for kind, value in kinds)
    spaces = " ".join(
        f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for prefix, name in {"t": "table", "o": "office", "x": "text"}.items()
    )
    xml = f"""<o:document-content {spaces}><t:table><t:table-row>{header}</t:table-row>
        <t:table-row t:number-rows-repeated="1000"><t:table-cell t:number-columns-repeated="16384"/>
        </t:table-row><t:table-row t:number-rows-repeated="2">{cells}</t:table-row>
        </t:table></o:document-content>"""
    observed = observe_file(FLOW, "a.ods", zipped("content.xml", xml))
    assert (observed.units, observed.rows, observed.row_numbers) == (UNITS, [ROW, ROW], [1002, 1003])


def test_a_workbook_that_unpacks_too_far_is_refused_unread():
    content = zipped("xl/worksheets/sheet1.xml", bytes(MOST_UNPACKED_BYTES + 1))
    assert "unpacks to more than 50 MB" in str(refusal(observe_file, FLOW, "a.xlsx", content))
