"""What the start of a logger's table shows: where its samples begin, and what each column is."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import islice
from statistics import mode

from lims.readings.choices import Choices
from lims.readings.faults import Fault
from lims.readings.files.headers import heading_for
from lims.readings.files.table import Rows, Table, cell_at
from lims.readings.logs.header import column_names, with_unit
from lims.readings.logs.log import NO_SAMPLES
from lims.readings.logs.samples import is_clock
from lims.readings.notation.dates import is_date
from lims.readings.notation.numbers import amount_of, marks_in
from lims.readings.notation.spelling import key
from lims.readings.units.names import is_any_unit, names_a_unit, read_unit
from lims.standards.fields import Number, Quantity
from lims.standards.text import Text

HEAD_ROWS = 400

_TIME = Number(
    Text("Time", "时间", "Temps"),
    Quantity.TIME,
    "s",
    aliases=("t", "elapsed", "elapsed time", "relative time", "timestamp", "相对时间", "temps écoulé"),
    name="time",
)
_BOOKKEEPING = re.compile(r"(?:scan|index|no|n°|record|sample|number|序号|alarm\w*|date|日期)")
_PLAIN = re.compile(r"-?[0-9]+(?:[.,][0-9]+)?")
_UNIT = re.compile(r"(?:[%°]|[^\W\d])[^,;:\t]*")
_LONGEST_FIGURE = 40
_JUDGED = 50  # rows


@dataclass(frozen=True, kw_only=True)
class Outline:
    first_row: int  # counted from 1
    width: int
    headers: dict[int, str]  # of the channels, by position
    cell_units: dict[int, str] = field(default_factory=dict)
    anchor: int  # a row is a sample only if this column holds a number or a time
    is_clock: bool = False  # what the anchor holds
    seconds: float = 0  # in one unit of the anchor, if it is the time
    interval: float = 0  # s, where only the preamble gives the time
    mark: str = ""
    is_spaced: bool = False  # spaces part its cells, so an empty one leaves no trace
    notes: list[Text] = field(default_factory=list)


def sample_rows(rows: Rows) -> list[int]:
    """The rows that are mostly numbers and have the width that most such rows have."""
    found = [number for number, cells in rows.items() if _is_numeric(cells)]
    widths = Counter(len(rows[number]) for number in found)
    return [number for number in found if len(rows[number]) == widths.most_common(1)[0][0]]


def outline_of(table: Table, choices: Choices) -> Outline:
    rows = dict(islice(table.rows.items(), HEAD_ROWS))
    numbers = sample_rows(rows)
    if not numbers:
        raise Fault(NO_SAMPLES)
    judged = [rows[number] for number in numbers[len(numbers) // 2 :][:_JUDGED]]
    columns = list(zip(*judged, strict=True))
    clocks = [index for index, cells in enumerate(columns) if is_clock(cells[0])]
    figures = [index for index, cells in enumerate(columns) if any(map(_is_figure, cells))]
    anchor = max([*clocks, *figures], key=lambda index: sum(map(_is_sample, columns[index])))
    middle = numbers[len(numbers) // 2]
    above = choices.header_row
    if above is None:
        above = _last_header_row(rows, middle, anchor, len(clocks) + len(figures))
    widths = range(max(figures, default=0) + 1, len(columns) + 1)
    names, above = column_names(table, above, widths, is_chosen=choices.header_row is not None)
    seconds = {index: size for index in figures if (size := _seconds_in(names[index]))}
    anchor = next(iter([*seconds, *clocks]), anchor)
    others = {
        *seconds,
        *clocks,
        *(i for i, cells in enumerate(columns) if is_date(cells[0]) and i not in figures),
    }
    # A column of words is kept only if its header has a unit: it is then a channel that is over range.
    headers = {
        index: name or f"#{index + 1}"
        for index, name in enumerate(names)
        if index not in others and not _BOOKKEEPING.fullmatch(key(name))
        if index in figures or name.endswith((")", "]")) or (name and not any(columns[index]))
    }
    amounts = {
        index: list(filter(None, map(amount_of, filter(_is_figure, columns[index])))) for index in figures
    }
    units = {index: mode(amount.unit for amount in found) for index, found in amounts.items() if found}
    marks = marks_in(amount for found in amounts.values() for amount in found)
    return Outline(
        first_row=above + 1,
        width=len(columns),
        headers={index: with_unit(name, units.get(index, "")) for index, name in headers.items()},
        cell_units=units,
        anchor=anchor,
        is_clock=anchor in clocks,
        seconds=seconds.get(anchor, 0),
        mark=marks.pop() if len(marks) == 1 else choices.decimal_mark,
        is_spaced=table.separator == " ",
    )


def _is_figure(cell: str) -> bool:
    if _PLAIN.fullmatch(cell):
        return True
    amount = amount_of(cell) if len(cell) <= _LONGEST_FIGURE else None
    return amount is not None and (
        not amount.unit or (bool(_UNIT.fullmatch(amount.unit)) and is_any_unit(amount.unit))
    )


def _is_sample(cell: str) -> bool:
    return _is_figure(cell) or is_clock(cell)


def _is_numeric(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell.strip()]
    return 2 * sum(map(_is_sample, filled)) >= len(filled)


def _last_header_row(rows: Rows, middle: int, anchor: int, wanted: int) -> int:
    """Going up from the samples, the first row of words that is too wide to be a remark."""
    for number in reversed([number for number in rows if number < middle]):
        cells = rows[number]
        is_wide = 2 * sum(bool(cell.strip()) for cell in cells) > wanted
        if is_wide and not _is_sample(cell_at(cells, anchor)) and not _is_numeric(cells[1:] or cells):
            # A logger repeats its header when it is restarted.
            return next(first for first in rows if rows[first] == cells)
    return 0


def _seconds_in(header: str) -> float:
    heading = heading_for(_TIME, header)
    if heading is None or not names_a_unit(_TIME, heading.unit):
        return 0
    return read_unit(_TIME, heading.unit).scale.factor * 60
