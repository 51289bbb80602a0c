import csv
import io

import pytest
from openpyxl import load_workbook

from lims.readings.intake import observe_file
from lims.readings.notation.options import options_of, read_option
from lims.readings.parameters.given import accepted_parameters
from lims.readings.units.names import units_for
from lims.readings.writing.blank_sheets import blank_rows, blank_sheet
from lims.readings.writing.cells import set_point
from lims.standards import registry
from lims.standards.fields import Number
from lims.standards.text import LANGUAGES, speaking
from tests.lims.readings.bench import STROKE, saved


def test_set_points_use_whichever_parameters_can_be_read():
    given = {"rated_travel": "4 cm", "signal_range": "nonsense", "unknown": "1"}
    assert blank_rows(STROKE, given) == [{"signal": "40.0", "direction": "up"}]


def test_a_workbook_has_drop_downs_and_reads_back_once_filled():
    book = load_workbook(io.BytesIO(blank_sheet(STROKE, {}, "xlsx")))
    book.active["C5"], book.active["D5"] = 0.1, "否 no"
    assert book.active.data_validations.dataValidation[0].formula1 == '"Up,Down"'
    assert observe_file(STROKE, "a.xlsx", saved(book)).rows == [
        {"signal": "0", "direction": "up", "travel": "0.1", "leak_seen": "no"}
    ]


def test_a_title_is_never_a_formula():
    cell = load_workbook(io.BytesIO(blank_sheet(STROKE, {}, "xlsx", "=1+1\x07"))).active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    first = blank_sheet(STROKE, {}, "csv", "=1+1;=2+2\n=3").decode("utf-8-sig").splitlines()[0]
    assert first == "Bench (Bench 1) =1+1 =2+2 =3"


def test_a_french_sheet_is_for_a_french_spreadsheet():
    with speaking("fr"):
        lines = blank_sheet(registry.method("gb10869.inspection"), {}, "csv").decode("utf-8-sig").splitlines()
    assert lines[1].startswith("Point contrôlé;Conforme;")
    assert lines[3] == "Marquage;;"


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("method", registry.methods(), ids=lambda method: method.name)
def test_every_methods_sheet_reads_back_with_all_its_columns_and_set_points(method, language):
    with speaking(language):
        text = blank_sheet(method, {}, "csv").decode("utf-8-sig")
    separator, fields = ";" if language == "fr" else ",", method.columns
    title, header, *rows = csv.reader(text.splitlines(), delimiter=separator)
    anything = [
        "1" if isinstance(f, Number) else next(iter(getattr(f, "options", ["no"]))) for f in fields.values()
    ]
    filled = io.StringIO()
    csv.writer(filled, delimiter=separator).writerows(
        [title, header, *([cell or other for cell, other in zip(row, anything, strict=True)] for row in rows)]
    )
    observed = observe_file(method, "a.csv", filled.getvalue().encode())
    assert observed.units == {name: [*units_for(field), ""][0] for name, field in fields.items()}
    for read, suggested in zip(observed.rows, blank_rows(method, {}), strict=True):
        assert all(read[name] == text for name, text in suggested.items() if text and name != "item")


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_option_that_a_sheet_offers_reads_back_as_itself(language):
    for method in registry.methods():
        for field in (*method.columns.values(), *accepted_parameters(method).values()):
            with speaking(language):
                offered = {name: set_point(field, name) for name in options_of(field)}
            assert [read_option(field, words) for words in offered.values()] == list(offered)
