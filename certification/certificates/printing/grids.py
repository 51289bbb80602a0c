"""Tables of figures."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from certification.certificates.printing.languages import as_figure, one_line, versions
from lims.fonts import text_width
from lims.standards.text import Text

_FOLD_ABOVE_ROWS = 8
_NARROWEST_COLUMN, _HALF_WIDTH, _FULL_WIDTH, _PADDING = 5.5, 28, 64, 0.8  # ems
_INDEX_SHARE = 3.7  # % of the table's width
_HEADING_SCALE = 0.9
_CORRECTED_A_TABLE = 4
_BREAKS = re.compile(r"[ \u2e80-\uffef]")  # Chinese breaks anywhere
_ZERO = re.compile(r"[-+−]?[0.]+")

Row = tuple[str, list[Text]]  # its number and its cells


@dataclass(frozen=True)
class Band:
    """Columns that stand side by side. If they are long and narrow, they are set as two halves."""

    halves: list[list[dict[str, Any]]]  # the columns of each
    rows: list[list[Row]]  # for each half


@dataclass(frozen=True)
class Grid:
    """One that is too wide for the page is set as several bands, whose rows are numbered alike."""

    bands: list[Band]


def grid(table: dict[str, Any], *, fold: bool = True) -> Grid | None:
    stated = table.get("stated_rows", table["rows"])
    numbers = [str(number) for number in range(1, len(stated) + 1)]
    columns = [
        column | {"cells": [_cell(cell) for cell in cells]}
        for column, cells in zip(table["columns"], zip(*stated, strict=True), strict=False)
        if not (column.get("name") == "test" and list(cells) == numbers)  # the rows are numbered anyway
    ]
    if not columns:
        return None
    count = math.ceil(sum(_width(column, _unbroken) for column in columns) / _FULL_WIDTH)
    size = math.ceil(len(columns) / count)
    parts = [columns[start : start + size] for start in range(0, len(columns), size)]
    return Grid([_band(part, numbers, fold=fold and count == 1) for part in parts])


def is_zero(corrected: dict[str, Any]) -> bool:
    """Of a corrected column: its calibration changes none of its readings."""
    return all(_ZERO.fullmatch(row["correction"] or "") for row in corrected["rows"])


def corrections(record: dict[str, Any], observed: dict[str, Any]) -> list[Band]:
    """Each column has three cells: observed, correction and corrected. Rows are numbered as the readings."""
    every, tables = [each for each in record.get("corrections", []) if not is_zero(each)], []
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


def _band(columns: list[dict[str, Any]], numbers: list[str], *, fold: bool) -> Band:
    """Wide enough for whole cells if the page has room, and otherwise for whole figures and words."""
    widths = [_width(column, text_width) for column in columns]
    if sum(widths) > _FULL_WIDTH:
        widths = [_width(column, _unbroken) for column in columns]
    is_folded = fold and sum(max(each, _NARROWEST_COLUMN) for each in widths) <= _HALF_WIDTH + len(widths)
    halves = 2 if is_folded and len(numbers) > _FOLD_ABOVE_ROWS else 1
    spare = max(0, _FULL_WIDTH / halves - sum(widths)) / len(widths)
    whole = (sum(widths) + spare * len(widths)) / (100 / halves - _INDEX_SHARE)
    sized = [
        column | {"share": f"{(width + spare) / whole:.1f}"}
        for column, width in zip(columns, widths, strict=True)
    ]
    rows = [(number, [column["cells"][at] for column in columns]) for at, number in enumerate(numbers)]
    return _folded(sized, rows, halves)


def _width(column: dict[str, Any], measure: Callable[[str], float]) -> float:
    """Its heading takes about three lines at most in each language."""
    labels = versions(column["label"]).values()
    head = max((max(_unbroken(each), text_width(each) / 3) for each in labels), default=0)
    return max(_HEADING_SCALE * head, 2, *(measure(one_line(cell)) for cell in column["cells"])) + _PADDING


def _unbroken(words: str) -> float:
    """The width of what should stay on one line: a figure with its uncertainty, or the longest word."""
    return text_width(words) if "±" in words else max(map(text_width, _BREAKS.split(words)))


def _folded(columns: list[dict[str, Any]], rows: list[Row], halves: int) -> Band:
    height = math.ceil(len(rows) / halves)
    padded = [*rows, ("", [Text.same("")] * len(rows[0][1]))]  # fills the second half when the count is odd
    return Band([columns] * halves, [padded[index::height][:halves] for index in range(height)])


def _apart(row: dict[str, Any] | None) -> list[Text]:
    return [as_figure(row[key] or "—" if row else "") for key in ("observed", "correction", "corrected")]
