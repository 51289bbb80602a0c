import csv
import io

import pytest
from openpyxl import load_workbook

from lims.readings.intake import observe_file
from lims.readings.units.names import units_for
from lims.readings.writing.blank_sheets import blank_rows, blank_sheet
from lims.standards import registry
from lims.standards.fields import Number
from tests.lims.readings.bench import STROKE, observe_text, saved


def test_set_points_use_whichever_parameters_can_be_read():
    given = {"rated_travel": "4 cm", "signal_range": "nonsense", "unknown": "1"}
    assert blank_rows(STROKE, given) == [{"signal": "40.0", "direction": "up"}]


def test_a_workbook_has_drop_downs_and_reads_back_once_filled():
    book = load_workbook(io.BytesIO(blank_sheet(STROKE, {}, "xlsx")))
    book.active["C5"], book.active["D5"] = 0.1, "否 no"
    assert book.active.data_validations.dataValidation[0].formula1 == '"上行 up,下行 down"'
    assert observe_file(STROKE, "a.xlsx", saved(book)).rows == [
        {"signal": "0", "direction": "up", "travel": "0.1", "leak_seen": "no"}
    ]


def test_a_title_is_never_a_formula():
    cell = load_workbook(io.BytesIO(blank_sheet(STROKE, {}, "xlsx", "=1+1\x07"))).active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    first = blank_sheet(STROKE, {}, "csv", "=1+1;=2+2\n=3").decode("utf-8-sig").splitlines()[0]
    assert first == "试验台 Bench (Bench 1) =1+1 =2+2 =3"


@pytest.mark.parametrize("method", registry.methods(), ids=lambda method: method.name)
def test_every_methods_sheet_reads_back_with_all_its_columns(method):
    title, header, *_ = csv.reader(blank_sheet(method, {}, "csv").decode("utf-8-sig").splitlines())
    fields = method.columns
    cells = [
        "1" if isinstance(f, Number) else next(iter(getattr(f, "options", ["no"]))) for f in fields.values()
    ]
    observed = observe_text(method, "\n".join("\t".join(row) for row in (title, header, cells)))
    assert observed.units == {name: [*units_for(field), ""][0] for name, field in fields.items()}
