"""Tables of figures."""

import math
from dataclasses import dataclass
from typing import Any

from certification.certificates.printing.languages import as_figure, one_line
from lims.fonts import text_width

_FOLD_ABOVE_ROWS = 8
_NARROWEST_COLUMN, _HALF_WIDTH = 5.5, 28  # ems
_CORRECTED_A_TABLE = 4


@dataclass(frozen=True)
class Grid:
    """One that is long and narrow is set as two halves, side by side."""

    halves: list[list[dict[str, Any]]]  # the columns of each
    rows: list[list[tuple[str, list[Any]]]]  # for each half, the row's number and its cells


@dataclass(frozen=True)
class Corrections:
    columns: list[dict[str, Any]]
    rows: list[tuple[int, list[Any]]]  # observed value, correction and corrected value for each column


def grid(table: dict[str, Any], *, fold: bool = True) -> Grid | None:
    columns, stated = table["columns"], table.get("stated_rows", table["rows"])
    rows = [(str(number), [as_figure(cell) for cell in cells]) for number, cells in enumerate(stated, 1)]
    if not (columns and rows):
        return None
    widest = max(text_width(one_line(cell)) for _, cells in rows for cell in cells)
    is_narrow = max(widest, _NARROWEST_COLUMN) * len(columns) <= _HALF_WIDTH
    if not (fold and is_narrow and len(rows) > _FOLD_ABOVE_ROWS):
        return Grid([columns], [[row] for row in rows])
    half = math.ceil(len(rows) / 2)
    rows.append(("", [as_figure("")] * len(columns)))  # fills the second half when the count is odd
    return Grid([columns, columns], [[rows[index], rows[half + index]] for index in range(half)])


def corrections(record: dict[str, Any], observed: dict[str, Any]) -> list[Corrections]:
    """Rows are numbered as the observed readings are printed, whatever their place in the file was."""
    every, tables = record.get("corrections", []), []
    for start in range(0, len(every), _CORRECTED_A_TABLE):
        columns = every[start : start + _CORRECTED_A_TABLE]
        by_number = [{row["row"]: row for row in column["rows"]} for column in columns]
        rows = [
            (place, [cell for each in by_number for cell in _apart(each.get(number))])
            for place, number in enumerate(observed["row_numbers"], 1)
        ]
        tables.append(Corrections(columns, rows))
    return tables


def _apart(row: dict[str, Any] | None) -> list[Any]:
    return [as_figure(row[key] or "—" if row else "") for key in ("observed", "correction", "corrected")]
