"""Cells as a file holds them, before anything is known about their meaning."""

from collections.abc import Iterable
from dataclasses import dataclass

from lims.readings.faults import Fault
from lims.standards.text import Text

MOST_BYTES = 20 * 2**20
MOST_UNPACKED_BYTES = 50 * 2**20
MOST_ROWS = 20_000
MOST_COLUMNS = 256
MOST_CELLS = MOST_ROWS * MOST_COLUMNS  # a few bytes of a workbook can stand for any number of them
_LONGEST_MERGE = 1000

TOO_MANY_ROWS = Text(
    "There are more than {limit} rows. Keep only the readings of this test.",
    "行数超过 {limit}。请只保留本次试验的读数。",
    "Il y a plus de {limit} lignes. Ne gardez que les relevés de cet essai.",
).format(limit=str(MOST_ROWS))
TOO_MANY_CELLS = Text(
    "There are too many cells. Keep only the readings of this test.",
    "单元格过多。请只保留本次试验的读数。",
    "Il y a trop de cellules. Ne gardez que les relevés de cet essai.",
)
UNREADABLE = Text(
    "This is not a table that can be read: it is damaged, protected by a password, or of another kind. "
    "Save it as CSV, XLSX, XLS or ODS.",
    "无法读取该表格：文件已损坏、有密码保护或格式不符。请另存为 CSV、XLSX、XLS 或 ODS。",
    "Ce tableau est illisible : il est endommagé, protégé par un mot de passe ou d’un autre type. "
    "Enregistrez-le en CSV, XLSX, XLS ou ODS.",
)

Rows = dict[int, list[str]]  # by number, counted from 1, without the blank ones


@dataclass(frozen=True)
class Table:
    rows: Rows
    sheet: str = ""
    separator: str = ""  # of a text file
    encoding: str = ""  # of a text file, if it had to be guessed
    fault: Text | None = None  # counts only if this table turns out to hold the readings

    @property
    def may_shift(self) -> bool:
        """Commas and spaces also occur inside numbers, where they would shift every later cell."""
        return self.separator in (",", "，", " ")


def table_of(rows: Iterable[tuple[int, list[str]]], sheet: str = "", separator: str = "") -> Table:
    kept: Rows = {}
    seen = 0
    try:
        for number, cells in rows:
            if any(cell.strip() for cell in cells):
                kept[number] = cells[:MOST_COLUMNS]
            if len(kept) > MOST_ROWS:
                raise Fault(TOO_MANY_ROWS)
            if (seen := seen + len(cells)) > MOST_CELLS:
                raise Fault(TOO_MANY_CELLS)
    except Fault as fault:
        return Table(kept, sheet, separator, fault=fault.message)
    return Table(kept, sheet, separator)


def cell_at(cells: list[str], index: int) -> str:
    return cells[index] if index < len(cells) else ""


def fill_merged(table: Table, merged: Iterable[tuple[int, int, int]]) -> Table:
    """A cell merged down a column, from its first row to its last, holds for each row that has readings."""
    for index, first, last in merged:
        value = cell_at(table.rows.get(first, []), index)
        for number in range(first + 1, min(last, first + _LONGEST_MERGE) + 1):
            if value and (cells := table.rows.get(number)):
                cells += [""] * (index + 1 - len(cells))
                cells[index] = value
    return table
