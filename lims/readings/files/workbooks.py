"""The visible sheets of a workbook, as tables. Each format's library is imported when it is needed."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from lims.readings.faults import Fault
from lims.readings.files.opendocument import ods_tables
from lims.readings.files.progress import Progress, Tally, unreported
from lims.readings.files.table import (
    MOST_CELLS,
    MOST_COLUMNS,
    MOST_ROWS,
    MOST_UNPACKED_BYTES,
    TOO_MANY_CELLS,
    UNREADABLE,
    Table,
    fill_merged,
    table_of,
)
from lims.readings.notation.numbers import figure
from lims.standards.text import Text

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_UNPACKS_TOO_LARGE = Text(
    "The workbook unpacks to more than {limit} MB. Keep only the readings of this test.",
    "工作簿解压后超过 {limit} MB。请只保留本次试验的读数。",
    "Le classeur décompressé dépasse {limit} Mo. Ne gardez que les relevés de cet essai.",
).format(limit=MOST_UNPACKED_BYTES / 2**20)
_LITERAL = re.compile(r'"[^"]*"|[\\_*].')
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})([0-9]+):[A-Z]{1,3}([0-9]+)"')
_PADDED = re.compile("00+")
_LAST_ROW = 2**20


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND))


def workbook_tables(content: bytes, progress: Progress = unreported) -> list[Table]:
    try:
        if content.startswith(_COMPOUND):
            return _within_limit(_xls(content, progress))
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
                raise Fault(_UNPACKS_TOO_LARGE)
            if "content.xml" in archive.namelist():
                return _within_limit(ods_tables(archive.read("content.xml"), progress))
            with warnings.catch_warnings(action="ignore"):
                return _within_limit(_xlsx(content, archive, progress))
    except (Fault, ImportError):
        raise
    # These parsers raise whatever a damaged file leads them into.
    except Exception as error:
        raise Fault(UNREADABLE) from error


def _within_limit(tables: Iterator[Table]) -> list[Table]:
    kept, cells = [], 0
    for table in tables:
        kept.append(table)
        if (cells := cells + sum(map(len, table.rows.values()))) > MOST_CELLS:
            raise Fault(TOO_MANY_CELLS)
    return kept


def _text(value: Any, number_format: str) -> str:
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    if _PADDED.fullmatch(number_format) and value >= 0 and float(value).is_integer():
        return figure(value).zfill(len(number_format))  # a serial number such as 007
    return figure(value, percent="%" in _LITERAL.sub("", number_format))


def _xlsx(content: bytes, archive: zipfile.ZipFile, progress: Progress) -> Iterator[Table]:
    from openpyxl import load_workbook
    from openpyxl.utils import column_index_from_string

    book: Any = load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
    done = Tally(progress, sum(sheet.max_row or MOST_ROWS for sheet in book.worksheets))
    for sheet in book.worksheets:
        if sheet.sheet_state != "visible":
            continue
        sheet.reset_dimensions()  # some programs state them wrongly
        rows = (
            (number, [_text(cell.value, cell.number_format or "") for cell in row[:MOST_COLUMNS]])
            for number, row in zip(range(1, _LAST_ROW + 1), done.counting(sheet.iter_rows()), strict=False)
        )
        # The streaming reader, which keeps memory small, does not report merged cells.
        merged = (
            (column_index_from_string(column.decode()) - 1, int(first), int(last))
            for column, first, last in _MERGED.findall(archive.read(sheet._worksheet_path))
        )
        yield fill_merged(table_of(rows, sheet.title), merged)


def _xls(content: bytes, progress: Progress) -> Iterator[Table]:
    import xlrd  # type: ignore[import-untyped]

    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )

    def text(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
            return _text(cell.value, number_format.format_str or "" if number_format else "")
        if cell.ctype == xlrd.XL_CELL_DATE:
            return str(xlrd.xldate_as_datetime(cell.value, book.datemode))
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        return str(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)

    done = Tally(progress, sum(sheet.nrows for sheet in book.sheets()))
    for sheet in book.sheets():
        if not sheet.visibility:
            rows = enumerate((list(map(text, row)) for row in done.counting(sheet.get_rows())), 1)
            merged = ((column, top + 1, bottom) for top, bottom, column, _ in sheet.merged_cells)
            yield fill_merged(table_of(rows, sheet.name), merged)
