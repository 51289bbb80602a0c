"""Tables of figures."""

import math
import re
from dataclasses import dataclass
from typing import Any

from certification.certificates.printing.languages import as_figure, one_line
from lims.fonts import text_width
from lims.standards.text import Text

_FOLD_ABOVE_ROWS = 8
_NARROWEST_COLUMN, _HALF_WIDTH, _FULL_WIDTH, _PADDING = 5.5, 28, 64, 0.8  # ems
_INDEX_SHARE = 3.7  # % of the table's width
_HEADING_SCALE = 0.9
_CORRECTED_A_TABLE = 4
_BREAKS = re.compile(r"[ \u2e80-\uffef]")  # Chinese breaks anywhere

Row = tuple[str, list[Text]]  # its number and its cells


@dataclass(frozen=True)
class Grid:
    """One that is long and narrow is set as two halves, side by side."""

    halves: list[list[dict[str, Any]]]  # the columns of each
    rows: list[list[Row]]  # for each half


def grid(table: dict[str, Any], *, fold: bool = True) -> Grid | None:
    columns, stated = table["columns"], table.get("stated_rows", table["rows"])
    rows = [(str(number), [_cell(cell) for cell in cells]) for number, cells in enumerate(stated, 1)]
    if not (columns and rows):
        return None
    widths = _widths(columns, rows)
    is_folded = fold and sum(max(each, _NARROWEST_COLUMN) for each in widths) <= _HALF_WIDTH + len(widths)
    halves = 2 if is_folded and len(rows) > _FOLD_ABOVE_ROWS else 1
    spare = max(0, _FULL_WIDTH / halves - sum(widths)) / len(widths)
    whole = (sum(widths) + spare * len(widths)) / (100 / halves - _INDEX_SHARE)
    sized = [
        column | {"share": f"{(width + spare) / whole:.1f}"}
        for column, width in zip(columns, widths, strict=True)
    ]
    return _folded(sized, rows, halves)


def corrections(record: dict[str, Any], observed: dict[str, Any]) -> list[Grid]:
    """Each column has three cells: observed, correction and corrected. Rows are numbered as the readings."""
    every, tables = record.get("corrections", []), []
    for start in range(0, len(every), _CORRECTED_A_TABLE):
        columns = every[start : start + _CORRECTED_A_TABLE]
        by_number = [{row["row"]: row for row in column["rows"]} for column in columns]
        rows = [
            (str(place), [cell for each in by_number for cell in _apart(each.get(number))])
            for place, number in enumerate(observed["row_numbers"], 1)
        ]
        is_folded = len(rows) > _FOLD_ABOVE_ROWS and 2 * len(columns) <= _CORRECTED_A_TABLE
        tables.append(_folded(columns, rows, 2 if is_folded else 1))
    return tables


def _cell(cell: Any) -> Text:
    """A figure that must break does so before its ±."""
    figure = as_figure(cell)
    return Text(*(each.replace("± ", "±\xa0") for each in (figure.en, figure.zh, figure.fr)))


def _widths(columns: list[dict[str, Any]], rows: list[Row]) -> list[float]:
    """Wide enough for whole cells if the page has room, and otherwise for their longest words."""

    def longest_word(words: str) -> float:
        return max((text_width(word) for word in _BREAKS.split(words)), default=0)

    heads = [_HEADING_SCALE * longest_word(one_line(column["label"])) for column in columns]
    cells = [[one_line(row[place]) for _, row in rows] for place in range(len(columns))]
    for measure in (text_width, longest_word):
        widths = [
            max(head, 2, *map(measure, each)) + _PADDING for head, each in zip(heads, cells, strict=True)
        ]
        if sum(widths) <= _FULL_WIDTH:
            break
    return widths


def _folded(columns: list[dict[str, Any]], rows: list[Row], halves: int) -> Grid:
    height = math.ceil(len(rows) / halves)
    padded = [*rows, ("", [Text.same("")] * len(rows[0][1]))]  # fills the second half when the count is odd
    return Grid([columns] * halves, [padded[index::height][:halves] for index in range(height)])


def _apart(row: dict[str, Any] | None) -> list[Text]:
    return [as_figure(row[key] or "—" if row else "") for key in ("observed", "correction", "corrected")]
