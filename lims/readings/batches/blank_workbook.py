"""One workbook for a batch of valves: a sheet for each planned test, with rows for each valve."""

import io
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from lims.readings.batches.serials import SERIAL
from lims.readings.choices import Choices
from lims.readings.columns import accepted_columns, optional
from lims.readings.files.table import MOST_ROWS
from lims.readings.writing.cells import (
    GREY,
    drop_down,
    header_cell,
    header_for,
    set_point,
    sheet_name,
    text_cell,
)
from lims.standards.fields import Field
from lims.standards.method import Method
from lims.standards.text import Text

_HEADER_ROW = 3
_PARAMETER_COLOUR = "FFF3D6"
_INSTRUCTIONS = Text(
    "Leave a test blank if it was not made. Fill in a column with a yellow header once for each valve.",
    "未做的试验请留空。黄色表头的列，每台阀门只需填写一次。",
    "Laissez vide un essai non réalisé. Une colonne à en-tête jaune se remplit une fois par vanne.",
)

Suggested = Sequence[Mapping[str, str]]


@dataclass(frozen=True, kw_only=True)
class BatchTest:
    key: str
    method: Method
    rows: Mapping[str, Suggested]  # the `blank_rows` of each valve that takes this test, by serial
    parameters: Mapping[str, Field] = field(default_factory=dict)  # those that are typed at the bench
    title: str = ""  # where the method's own does not tell this test from another
    left_out: Collection[str] = ()  # the batch's valves that do not take it, or no longer do

    @property
    def mark(self) -> str:
        """Ends the first cell of the test's sheets, so that they may be renamed."""
        return f"[{self.key}]"

    @property
    def own_parameters(self) -> dict[str, Field]:
        """One that is also a column, such as the barometer, is given as a column."""
        columns = {SERIAL.name, *accepted_columns(self.method)}
        return {name: optional(name, each) for name, each in self.parameters.items() if name not in columns}

    @property
    def columns(self) -> dict[str, Field]:
        return {SERIAL.name: SERIAL, **accepted_columns(self.method), **self.own_parameters}

    def choices_among(self, choices: Choices) -> Choices:
        """Each sheet has columns of its own, so a workbook's choices name them as `shell.pressure`."""
        names = {f"{self.key}.{name}": name for name in self.columns}
        return replace(
            choices,
            sheet="",
            columns={names[name]: header for name, header in choices.columns.items() if name in names},
            units={names[name]: unit for name, unit in choices.units.items() if name in names},
        )


def workbook_columns(tests: Sequence[BatchTest]) -> dict[str, Field]:
    return {f"{test.key}.{name}": each for test in tests for name, each in test.columns.items()}


def batch_workbook(tests: Sequence[BatchTest], title: str = "") -> bytes:
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    pages = [(test, rows) for test in tests for rows in _pages(test)]
    for number, (test, rows) in enumerate(pages, 1):
        name = test.title or str(test.method.title)
        heading = " · ".join(filter(None, (title, name, test.method.standard.edition)))
        _write(book.create_sheet(sheet_name(f"{number} {name}")), test, f"{heading} {test.mark}", rows)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _pages(test: BatchTest) -> Iterator[list[Mapping[str, str]]]:
    """A test goes on over further sheets where one would pass the reader's limit."""
    page: list[Mapping[str, str]] = []
    for serial, suggested in test.rows.items():
        if len(page) + len(suggested) > MOST_ROWS // 2:
            yield page
            page = []
        page += [{**row, SERIAL.name: serial} for row in suggested or [{}]]
    if page:
        yield page


def _write(sheet: Any, test: BatchTest, heading: str, rows: list[Mapping[str, str]]) -> None:
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    parameters = test.own_parameters
    shown = {*test.method.columns, *test.parameters, SERIAL.name}
    columns = [each for name, each in test.columns.items() if name in shown]
    for index, column in enumerate(columns, 1):
        letter = get_column_letter(index)
        sheet.column_dimensions[letter].width = 24
        if choices := drop_down(column):
            choices.add(f"{letter}{_HEADER_ROW + 1}:{letter}{MOST_ROWS}")
            sheet.data_validations.append(choices)
    sheet.row_dimensions[_HEADER_ROW].height = 54
    sheet.freeze_panes = f"B{_HEADER_ROW + 1}"
    first = text_cell(sheet, heading)
    first.font = Font(bold=True, size=13)
    sheet.append([first])
    sheet.append([str(_INSTRUCTIONS)])
    sheet.append(
        [
            header_cell(sheet, header_for(each, "\n"), _PARAMETER_COLOUR if each.name in parameters else GREY)
            for each in columns
        ]
    )
    for row in rows:
        values = (set_point(each, row.get(each.name, "")) for each in columns)
        sheet.append([text_cell(sheet, value) if isinstance(value, str) else value for value in values])
