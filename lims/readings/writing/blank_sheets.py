"""Blank sheets to fill in at the bench, in the reader's language."""

import csv
import io
import re
from collections.abc import Mapping
from typing import Literal

from lims.readings.parameters.given import known_so_far
from lims.readings.writing.cells import GREY, csv_signs, drop_down, header_for, set_point
from lims.standards.fields import Field, Number, Words
from lims.standards.method import Method
from lims.standards.text import Text, active_language

_HEADER_ROW = 4  # under the title, the user's own title and the instructions
_SPARE_ROWS = 5
_READINGS = Text("Readings", "读数", "Relevés")
_CONTROL = re.compile(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def blank_rows(method: Method, given: Mapping[str, str]) -> list[dict[str, str]]:
    """The method's set points, from whichever parameters can be read so far."""
    return method.suggest_rows(known_so_far(method, given))


def blank_sheet(
    method: Method, given: Mapping[str, str], kind: Literal["csv", "xlsx"], title: str = ""
) -> bytes:
    columns = list(method.columns.values())
    rows = [[row.get(field.name, "") for field in columns] for row in blank_rows(method, given)]
    write = {"csv": _csv, "xlsx": _xlsx}[kind]
    return write(method, columns, rows, _CONTROL.sub(" ", title).strip())


def _heading(method: Method) -> str:
    return f"{method.title} ({method.standard.edition})"


def _csv(method: Method, columns: list[Field], rows: list[list[str]], title: str) -> bytes:
    text = io.StringIO()
    # Whichever separator a spreadsheet splits on, the title never starts a cell, so it is never a formula.
    heading = f"{_heading(method)} {re.sub('[;,]', ' ', title)}".strip()
    separator, mark = csv_signs(active_language())
    writer = csv.writer(text, delimiter=separator)
    writer.writerows([[heading], [header_for(field, " ") for field in columns]])
    for row in rows:
        writer.writerow(
            cell.replace(".", mark) if isinstance(field, Number) else set_point(field, cell)
            for field, cell in zip(columns, row, strict=True)
        )
    # Excel needs the mark to read UTF-8.
    return text.getvalue().encode("utf-8-sig")


def _xlsx(method: Method, columns: list[Field], rows: list[list[str]], title: str) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
    from openpyxl.utils import get_column_letter
    from openpyxl.worksheet.properties import PageSetupProperties

    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = str(_READINGS)
    width = max(len(columns), 4)
    for number, text in enumerate((_heading(method), title, str(method.summary)), 1):
        cell = sheet.cell(number, 1, text)
        cell.data_type = "s"  # never a formula
        cell.font = Font(bold=number == 1, size=(14, 11, 9)[number - 1])
        cell.alignment = Alignment(wrap_text=True, vertical="center")
        sheet.merge_cells(start_row=number, start_column=1, end_row=number, end_column=width)
        sheet.row_dimensions[number].height = (40, 20, 52)[number - 1]

    line = Side(style="thin", color="999999")
    last_row = _HEADER_ROW + len(rows) + _SPARE_ROWS
    for index, field in enumerate(columns):
        letter = get_column_letter(index + 1)
        values = [
            header_for(field, "\n"),
            *(set_point(field, row[index]) for row in rows),
            *[None] * _SPARE_ROWS,
        ]
        for number, value in enumerate(values, _HEADER_ROW):
            cell = sheet.cell(number, index + 1, value)
            cell.border = Border(left=line, right=line, top=line, bottom=line)
            cell.alignment = Alignment(horizontal="center", vertical="center", wrap_text=True)
            sheet.row_dimensions[number].height = 54 if number == _HEADER_ROW else 21
        header = sheet.cell(_HEADER_ROW, index + 1)
        header.font, header.fill = Font(bold=True), PatternFill("solid", fgColor=GREY)
        sheet.column_dimensions[letter].width = 40 if isinstance(field, Words) else 23
        if choices := drop_down(field):
            choices.add(f"{letter}{_HEADER_ROW + 1}:{letter}{last_row}")
            sheet.add_data_validation(choices)

    sheet.freeze_panes = f"A{_HEADER_ROW + 1}"
    sheet.print_title_rows = f"{_HEADER_ROW}:{_HEADER_ROW}"
    sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.fitToHeight = 0
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
