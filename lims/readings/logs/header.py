"""The names of a log's columns, from its header and any row of units."""

import re

from lims.readings.files.table import Table, cell_at
from lims.readings.notation.spelling import key, tidy
from lims.readings.units.names import is_any_unit
from lims.standards.errors import InputError, Problem
from lims.standards.text import Text

_MISMATCHED = Text(
    "The header has {named} cells and the samples have {found}, so they cannot be paired. Look for decimal "
    "commas or for spaces inside a name, or choose 0 as the header row.",
    "表头有 {named} 个单元格，而采样行有 {found} 个，无法一一对应。"
    "请检查是否用逗号作小数点、名称中是否含有空格，或将表头行指定为 0。",
    "L’en-tête a {named} cellules et les échantillons {found} : on ne peut pas les apparier. Cherchez des "
    "virgules décimales ou des espaces dans un nom, ou choisissez 0 comme ligne d’en-tête.",
)
_COMMENT_MARKS = ("#", "%", "//")
_REMARKS = re.compile(r"(?:comment|commentaire|note|remark|remarque|event)s?|备注")


def column_names(table: Table, row: int, widths: range, *, is_chosen: bool) -> tuple[list[str], int]:
    """The headers with their units, and the last row that they take.

    `widths` runs from the samples' last figure to their last cell.
    """
    named_in, units_in = _header_rows(table, row, is_chosen)
    names = _cells(table, named_in, widths)
    units = _cells(table, units_in, widths) if table.separator == " " else table.rows.get(units_in, [])
    headers = [with_unit(tidy(cell_at(names, i)), tidy(cell_at(units, i))) for i in range(widths[-1])]
    return headers, max(row, units_in)


def with_unit(name: str, unit: str) -> str:
    unit = unit[1:-1] if unit[:1] + unit[-1:] in ("[]", "()") else unit
    return name if not key(unit) or name.endswith((f"({unit})", f"[{unit}]")) else f"{name} [{unit}]"


def _header_rows(table: Table, row: int, is_chosen: bool) -> tuple[int, int]:
    """That of the names, and that of the units or 0. One more row may follow them."""
    rows = table.rows
    if is_chosen:
        return row, row + 1 if row and _is_units(rows.get(row + 1, [])) else 0
    for number in (row, row - 1):
        over = rows.get(number - 1, [])
        if _is_units(rows.get(number, [])) and sum(map(bool, over)) >= sum(map(bool, rows[number])):
            return number - 1, number
    return row, 0


def _cells(table: Table, row: int, widths: range) -> list[str]:
    """Refuses a row that would stand over the wrong columns."""
    cells = table.rows.get(row, [])
    is_spaced = table.separator == " "
    if is_spaced and len(cells) > widths[-1]:
        cells = cells[1:] if cells[0] in _COMMENT_MARKS else cells
        cells = cells[:-1] if _REMARKS.fullmatch(key(cells[-1])) else cells
    if cells and table.may_shift and (len(cells) < widths[0] or (is_spaced and len(cells) > widths[-1])):
        raise InputError(Problem(_MISMATCHED.format(named=len(cells), found=widths[-1]), row=row))
    return cells


def _is_units(cells: list[str]) -> bool:
    words = [cell for cell in cells if key(cell)]  # a dash stands for no unit
    return bool(cells) and 2 * sum(is_any_unit(cell) or cell[0] in "([" for cell in words) >= len(words)
