"""How a file would be read, and what is still to be settled, for a person to look over."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any

from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.columns import lacking
from lims.readings.faults import Fault, Question, placed
from lims.readings.files.layout import HEADER_WITHIN, Layout
from lims.readings.files.locating import located
from lims.readings.files.opening import Opened, Source, likeliest, opened, sheets_in
from lims.readings.files.table import Table, cell_at
from lims.readings.intake import observe_layout
from lims.readings.notation.spelling import folded
from lims.readings.observed import Observed
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Field

_SAMPLES, _TOP_ROWS = 5, 15


@dataclass(frozen=True)
class SeenColumn:
    position: int  # counted from 1; `#3` in `Choices.columns` names the third
    header: str
    column: str  # empty if it is unused
    unit: str  # as understood, or as written while the file cannot be read
    written: list[str]  # its first cells
    read: list[str]  # the same cells as understood, once the file can be read


@dataclass(frozen=True, kw_only=True)
class Preview:
    sheets: list[str] = field(default_factory=list)
    sheet: str = ""
    top: dict[int, list[str]] = field(default_factory=dict)  # the first rows, to pick a header from
    header_row: int | None = None
    columns: list[SeenColumn] = field(default_factory=list)
    first_rows: list[int] = field(default_factory=list)  # the numbers of those that `columns` show
    missing: list[str] = field(default_factory=list)  # required columns that no header names
    skipped_rows: list[int] = field(default_factory=list)  # under the header: units, totals, remarks
    problems: tuple[Problem, ...] = ()
    observed: Observed | None = None  # only if there are no problems

    @property
    def headers(self) -> list[str]:
        return [each.header for each in self.columns if each.header]

    @property
    def unused(self) -> list[str]:
        return [each.header for each in self.columns if not each.column]

    @property
    def to_settle(self) -> list[str]:
        """The names of the `Choices` that would help."""
        return list(dict.fromkeys(each.choice for each in self.problems if isinstance(each, Question)))

    def as_record(self) -> dict[str, Any]:
        problems = [
            {
                "row": each.row,
                "column": each.column,
                "choice": each.choice if isinstance(each, Question) else None,
                "message": each.described.as_record(),
            }
            for each in self.problems
        ]
        return {
            **{name: getattr(self, name) for name in ("sheets", "sheet", "header_row", "unused", "missing")},
            "headers": self.headers,
            "top": [{"row": number, "cells": cells} for number, cells in self.top.items()],
            "columns": [vars(each) for each in self.columns],
            "skipped_rows": self.skipped_rows,
            "readings": len(self.observed.rows) if self.observed else 0,
            "to_settle": self.to_settle,
            "problems": problems,
        }


def preview(
    columns: Mapping[str, Field], source: Source, name: str = "", choices: Choices = NO_CHOICES
) -> Preview:
    """Never raises for what the file holds. For a method, `columns` is `accepted_columns(method)`."""
    ways: Opened = []
    problems: tuple[Problem, ...] = ()
    layout, observed = None, None
    try:
        with placed(name):
            ways = opened(source, choices)
            layout = located(columns, ways, choices)
            observed = replace(observe_layout(columns, layout, choices), file=name)
    except InputError as error:
        problems = error.problems
    found = Preview(sheets=[each.sheet for each in sheets_in(ways)], problems=problems, observed=observed)
    layout = layout or unmatched(ways, choices)
    return laid_out(found, columns, layout) if layout else found


def laid_out(found: Preview, columns: Mapping[str, Field], layout: Layout) -> Preview:
    """With what the layout shows of the columns and the rows."""
    observed = found.observed
    rows = layout.table.rows
    used = {index: column for column, index in layout.positions().items()}
    width = max(map(len, [layout.header, *islice(layout.body.values(), _SAMPLES)]))
    first = observed.row_numbers[:_SAMPLES] if observed else list(islice(layout.body, _SAMPLES))
    seen = [_seen(layout, index, used.get(index, ""), observed, first) for index in range(width)]
    return replace(
        found,
        sheet=layout.table.sheet,
        top=dict(islice(rows.items(), _TOP_ROWS)),
        header_row=layout.header_row,
        columns=[each for each in seen if each.header or any(each.written)],
        first_rows=first,
        missing=lacking(columns, used.values()),
        skipped_rows=[number for number in rows if number > layout.header_row and number not in layout.body],
    )


def signature(headers: Iterable[str]) -> tuple[str, ...]:
    """What two files of one bench have in common."""
    return tuple(filter(None, map(folded, headers)))


def signatures_in(source: Source, encoding: str = "") -> set[tuple[str, ...]]:
    """Of every row that could be the header, on any sheet and with any separator."""
    try:
        ways = opened(source, Choices(encoding=encoding))
        tables = [way if isinstance(way, Table) else way.head() for way in ways]
    except Fault:
        return set()
    return {signature(cells) for table in tables for cells in islice(table.rows.values(), HEADER_WITHIN)}


def unmatched(ways: Opened, choices: Choices) -> Layout | None:
    """Where no header was understood, the first full row stands in for one, so that it can be mapped."""
    try:
        table = likeliest(ways, choices)
    except Fault:
        return None
    top = dict(islice(table.rows.items(), _TOP_ROWS))
    header = max(top, key=lambda number: sum(bool(cell.strip()) for cell in top[number]), default=0)
    header = header if choices.header_row is None else choices.header_row
    return Layout(
        table, header, {}, {number: cells for number, cells in table.rows.items() if number > header}
    )


def _seen(
    layout: Layout, index: int, column: str, observed: Observed | None, numbers: list[int]
) -> SeenColumn:
    written = [cell_at(layout.body[number], index) for number in numbers]
    unit, read = layout.headings[index].unit if column else "", []
    if observed and column in observed.units:
        unit, read = observed.units[column], [row[column] for row in observed.rows[:_SAMPLES]]
    return SeenColumn(index + 1, " ".join(cell_at(layout.header, index).split()), column, unit, written, read)
