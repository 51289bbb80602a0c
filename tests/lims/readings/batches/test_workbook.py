import io

import pytest
from openpyxl import load_workbook

from lims.readings.batches import blank_workbook
from lims.readings.batches.blank_workbook import BatchTest, batch_workbook
from lims.readings.batches.filled_workbook import read_sheets
from lims.readings.choices import NO_CHOICES
from lims.readings.files.headers import heading_of
from lims.readings.files.locating import located
from lims.readings.files.opening import opened
from lims.readings.parameters.given import accepted_parameters
from lims.readings.writing.blank_sheets import blank_rows
from lims.standards import registry
from lims.standards.columns import DURATION
from lims.standards.errors import InputError
from lims.standards.text import LANGUAGES, speaking
from tests.lims.readings.bench import FLOW, NUMBERS, ROW, STROKE, UNITS, places, refusal, saved

SERIALS = ["007", "=A2", "C"]
SWEEP = [{"signal": "0", "direction": "up"}, {"signal": "100", "direction": "down"}]
TESTS = [
    BatchTest(key="flow", method=FLOW, rows={serial: [{"travel": "100"}] for serial in SERIALS}),
    BatchTest(key="sweep", method=STROKE, rows=dict.fromkeys(SERIALS, SWEEP), parameters={"wait": DURATION}),
]


@pytest.fixture
def book():
    """Flow for the first valve, and a sweep for the second."""
    book = load_workbook(io.BytesIO(batch_workbook(TESTS, "Order 12")))
    flow, sweep = book.worksheets
    for column, number in enumerate(NUMBERS, 2):
        flow.cell(4, column, number)
    sweep["D6"], sweep["D7"], sweep["F7"] = 0.5, "99,5", 3
    return book


def read_batch(*arguments):
    sheets = read_sheets(*arguments)
    return [e for sheet in sheets for e in sheet.entries], [
        p for sheet in sheets for p in sheet.seen.problems
    ]


def read(book):
    entries, problems = read_batch(TESTS, "order.xlsx", saved(book))
    if problems:
        raise InputError(*problems)
    return entries


def test_a_faulty_cell_hides_no_other_valve_of_its_sheet(book):
    for column, number in enumerate(["high", *NUMBERS[1:]], 2):
        book.worksheets[0].cell(5, column, number)
    entries, problems = read_batch(TESTS, "order.xlsx", saved(book))
    assert [(entry.serial, entry.test) for entry in entries] == [("007", "flow"), ("=A2", "sweep")]
    assert [problem.row for problem in problems] == [5]


def test_each_filled_test_comes_back_and_blank_ones_are_skipped(book):
    book.worksheets[0].title = "renamed"
    flow, sweep = read(book)
    assert (flow.serial, flow.test, flow.observed.units, flow.observed.rows) == ("007", "flow", UNITS, [ROW])
    assert (sweep.serial, sweep.parameters, sweep.observed.row_numbers) == ("=A2", {"wait": "3 min"}, [6, 7])
    assert sweep.observed.rows[1] == {"signal": "100", "direction": "down", "travel": "99.5"}


def test_every_fault_of_every_sheet_is_named_at_once(book):
    flow, sweep = book.worksheets
    flow["C4"] = "high"
    flow.append(["D", *NUMBERS])
    sweep["D8"] = 1
    error = refusal(read, book)
    assert places(error) == [(4, "p1"), (7, "serial"), (9, "travel")]
    assert error.problems[2].file == f"order.xlsx [{sweep.title}]"


def test_one_test_has_one_value_of_a_parameter(book):
    book.worksheets[1]["F6"] = 4
    assert places(refusal(read, book)) == [(7, "wait")]


def test_readings_are_never_dropped_or_doubled_in_silence(book):
    copy = book.copy_worksheet(book.worksheets[0])
    assert "another sheet" in str(refusal(read, book))
    copy["A1"] = "mine"
    assert "first cell" in str(refusal(read, book))
    book.remove(copy)
    book.worksheets[1]["D3"] = "mm?"
    assert (None, "travel") in places(refusal(read, book))


def test_another_file_is_refused():
    assert "not the batch's workbook" in str(refusal(read_batch, TESTS, "f", b"serial\nA"))


def test_a_long_test_goes_on_over_sheets_without_parting_a_valve(monkeypatch):
    monkeypatch.setattr(blank_workbook, "MOST_ROWS", 10)
    sheets = load_workbook(io.BytesIO(batch_workbook(TESTS[1:]))).worksheets
    assert [[cell.value for cell in sheet["A"][3:]] for sheet in sheets] == [
        ["007", "007", "=A2", "=A2"],
        ["C", "C"],
    ]


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("method", registry.methods(), ids=lambda method: method.name)
def test_every_methods_blank_sheet_is_understood_and_blank(method, language):
    parameters = {name: each for name, each in accepted_parameters(method).items() if each.set_by == "run"}
    test = BatchTest(key="t", method=method, rows={"A": blank_rows(method, {})}, parameters=parameters)
    with speaking(language):
        content = batch_workbook([test])
    layout = located(test.columns, opened(content, NO_CHOICES), NO_CHOICES)
    assert {"serial", *(n for n, c in method.columns.items() if c.required)} <= layout.candidates().keys()
    named = [heading_of(test.columns, header).field.name for header in layout.header]
    assert named == [name for name in test.columns if name in {"serial", *method.columns, *parameters}]
    assert all(len(positions) == 1 for positions in layout.candidates().values())
    assert read_batch([test], "f", content) == ([], [])
