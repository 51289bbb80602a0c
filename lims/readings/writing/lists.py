"""Lists as CSV and XLSX, a piece at a time. Text stays text: `=1+1` is no formula and `007` no number."""

import codecs
import csv
import io
import math
import re
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from itertools import chain, islice
from typing import Any

from lims.readings.notation.numbers import figure
from lims.readings.writing.cells import (
    LONGEST_NAME,
    UNWRITABLE,
    csv_signs,
    header_cell,
    sheet_name,
    text_cell,
)
from lims.standards.text import Text, localised

CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_YES, _NO = Text("Yes", "是", "Oui"), Text("No", "否", "Non")
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]")
# Where Excel splits on the other separator, a formula could start inside a cell.
_INNER_FORMULA = re.compile(r"""(?<=[,;\t\r\n])(?="?(?:[=@]|[+-][^\W\d]))""")
# What Excel would turn into a number, a date, a time or a truth value.
_CONVERTED = re.compile(
    r"[ (¥€$]*[.,]?\d[\d .,:/%e+年月日)-]*"
    r"|(?:\d+[ /-]?)?(?:jan|f[eé][bv]|mar|a[pv]r|ma[iy]|ju[nli]|a[uo][gû]|sep|oct"
    r"|nov|d[eé]c)[a-zé]*[ ./-]*\d*|true|false|vrai|faux",
    re.IGNORECASE,
)
_ROWS_A_PIECE, _BYTES_A_PIECE = 500, 2**16
_ROWS_A_SHEET = 2**20 - 1
_LONGEST_GUARDED = 255  # Excel's limit on a formula's text
_WIDTHS = (10, 60)

Rows = Iterable[Sequence[Any]]


def exported(
    kind: str, headers: Sequence[Any], rows: Rows, *, language: str = "en", title: str = ""
) -> Iterator[bytes]:
    """`kind` is a key of `CONTENT_TYPES`. Numbers, dates and truth values are kept; the rest becomes text.

    A time is written as its own zone shows it, so convert it first.
    """
    header = [_plain(cell, language) for cell in headers]
    body = ([_plain(cell, language) for cell in row] for row in rows)
    return {"csv": _csv(header, body, language), "xlsx": _xlsx(header, body, title)}[kind]


def _plain(cell: Any, language: str) -> str | float | date:
    cell = localised((_YES if cell else _NO) if isinstance(cell, bool) else cell, language)
    if isinstance(cell, datetime):
        return cell.replace(tzinfo=None, microsecond=0)
    if isinstance(cell, date):
        return cell
    if isinstance(cell, int | float | Decimal):
        return float(cell) if math.isfinite(cell) else ""
    return "" if cell is None else UNWRITABLE.sub(" ", str(cell))


def _csv(header: list[Any], rows: Iterator[list[Any]], language: str) -> Iterator[bytes]:
    yield codecs.BOM_UTF8  # which Excel needs to read UTF-8
    separator, mark = csv_signs(language)
    lines = chain([header], rows)
    while piece := list(islice(lines, _ROWS_A_PIECE)):
        text = io.StringIO()
        csv.writer(text, delimiter=separator).writerows(
            [_written(cell, mark) for cell in row] for row in piece
        )
        yield text.getvalue().encode()


def _written(cell: str | float | date, mark: str) -> str:
    if not isinstance(cell, str):
        return str(cell) if isinstance(cell, date) else figure(cell).replace(".", mark)
    if len(cell) <= _LONGEST_GUARDED and _CONVERTED.fullmatch(cell):
        return f'="{cell}"'
    cell = _INNER_FORMULA.sub("'", cell)
    return f"'{cell}" if _FORMULA.match(cell) else cell


def _xlsx(header: list[Any], rows: Iterator[list[Any]], title: str) -> Iterator[bytes]:
    from openpyxl import Workbook
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    start = list(islice(rows, _ROWS_A_PIECE))
    widths = [
        max(len(str(cell).encode("gb18030")) for cell in column)
        for column in zip(header, *start, strict=False)
    ]

    def new_sheet() -> Any:
        sheet = book.create_sheet(sheet_name(title)[: LONGEST_NAME - 2])
        for index, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(index)].width = min(
                max(width + 3, _WIDTHS[0]), _WIDTHS[1]
            )
        sheet.freeze_panes = "A2"
        sheet.append([header_cell(sheet, str(cell)) for cell in header])
        return sheet

    sheet = new_sheet()
    for count, row in enumerate(chain(start, rows)):
        if count and count % _ROWS_A_SHEET == 0:
            sheet = new_sheet()
        sheet.append([_stored(sheet, cell) for cell in row])
    with tempfile.TemporaryFile() as file:
        book.save(file)
        file.seek(0)
        while piece := file.read(_BYTES_A_PIECE):
            yield piece


def _stored(sheet: Any, cell: str | float | date) -> Any:
    if isinstance(cell, str) and (_FORMULA.match(cell) or cell[:1] == "#" or cell[:1].isdigit()):
        return text_cell(sheet, cell)
    return None if cell == "" else cell
