"""Where a table's header is, which of its columns are used, and which of its rows are readings."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.columns import lacking
from lims.readings.faults import Fault
from lims.readings.files.headers import Fit, Heading, chosen_heading, heading_of
from lims.readings.files.table import Rows, Table, cell_at
from lims.readings.notation.dates import is_date
from lims.readings.notation.numbers import amount_of
from lims.readings.notation.options import read_option
from lims.readings.notation.spelling import folded, tidy
from lims.readings.units.names import names_a_unit
from lims.standards.fields import Day, Field, Number

HEADER_WITHIN = 100  # rows that are not blank
_MOST_CANDIDATES = 600  # cells with words in them, since matching one is slow
_MOST_HEADER_ROWS = 4
_SUMMARY = re.compile(r"(?:totals?|sum|average|mean|avg|moyenne|somme|合计|总计|平均值?) ?:?")
_RULE = re.compile(r"[-–—=_`\s]+")
_REMARK = re.compile(
    r"#[ #]|//|(?:notes?|remarks?|comments?|tested by|checked by|operator|date|signature|remarques?|operateur"
    r"|essaye par|verifie par|注|备注|说明|结论|试验员|试验人员?|记录人?|审核人?|校核|日期) ?:"
)


@dataclass(frozen=True)
class Layout:
    table: Table
    header_row: int
    headings: dict[int, Heading]  # by position; more than one may name the same column
    body: Rows

    @property
    def header(self) -> list[str]:
        return self.table.rows.get(self.header_row) or _unnamed(self.table)

    @property
    def score(self) -> tuple[int, int, int]:
        return _score(self.headings)

    def candidates(self) -> dict[str, list[int]]:
        """For each column, the positions whose headers name it best."""
        found: dict[str, list[int]] = {}
        for index, heading in sorted(self.headings.items(), key=lambda item: item[1].rank, reverse=True):
            rivals = found.setdefault(heading.field.name, [])
            if not rivals or self.headings[rivals[0]].rank == heading.rank:
                rivals.append(index)
        return found

    def positions(self) -> dict[str, int]:
        """For each column, the first of its candidates."""
        return {name: indices[0] for name, indices in self.candidates().items()}


def find_layout(fields: Mapping[str, Field], table: Table, choices: Choices = NO_CHOICES) -> Layout | None:
    headers = _headers(fields, table, choices)
    start = max(headers, key=lambda number: _score(headers[number]), default=0)
    if not headers.get(start):
        return None
    headings, header_rows = headers[start], [table.rows.get(start, [])]
    below = [(number, cells) for number, cells in table.rows.items() if number > start]
    while below and len(header_rows) < _MOST_HEADER_ROWS and (more := _continued(headings, below[0][1])):
        headings = more
        header_rows.append(below.pop(0)[1])
    # A long table may repeat its header on each page.
    body = {n: cells for n, cells in below if cells not in header_rows and not _is_aside(headings, cells)}
    headings = {index: each for index, each in headings.items() if not _is_namesake(index, each, body)}
    return Layout(table, start, headings, _without_footer(headings, body))


def _headers(fields: Mapping[str, Field], table: Table, choices: Choices) -> dict[int, dict[int, Heading]]:
    """What each row that could be the header would name."""
    rows = list(islice(table.rows.items(), HEADER_WITHIN))
    if (chosen := choices.header_row) is not None:
        rows = [(chosen, table.rows.get(chosen, []) if chosen else _unnamed(table))]
    free = {name: field for name, field in fields.items() if name not in choices.columns}
    known: dict[str, Heading | None] = {}
    headers = {}
    for number, cells in rows:
        words = [cell for cell in cells if cell not in known and any(map(str.isalpha, cell))]
        known |= {cell: heading_of(free, cell) for cell in words}
        headers[number] = {index: found for index, cell in enumerate(cells) if (found := known.get(cell))}
        for name in choices.columns:
            if (index := choices.position_of(name, cells)) is not None:
                headers[number][index] = chosen_heading(fields[name], cells[index])
        if len(known) > _MOST_CANDIDATES:
            break
        if _is_reading(cells) and any(_is_complete(fields, each) for each in headers.values()):
            break
    return headers


def _unnamed(table: Table) -> list[str]:
    """The header of a table that has none."""
    return [""] * len(next(iter(table.rows.values()), []))


def _score(headings: Mapping[int, Heading]) -> tuple[int, int, int]:
    return (
        len({each.field.name for each in headings.values() if each.fit > Fit.ODD_UNIT}),
        len({each.field.name for each in headings.values() if names_a_unit(each.field, each.unit)}),
        len({each.field.name for each in headings.values()}),
    )


def _is_reading(cells: list[str]) -> bool:
    return any(amount and not amount.unit for amount in map(amount_of, cells))


def _is_complete(fields: Mapping[str, Field], headings: Mapping[int, Heading]) -> bool:
    """Whether looking further down for a better header is pointless."""
    named = {heading.field.name for heading in headings.values()}
    return len(named) > 2 and not lacking(fields, named)


def _continued(headings: Mapping[int, Heading], cells: list[str]) -> dict[int, Heading] | None:
    """The headings with this row added, if it is a row of units or the header in another language."""
    texts = {index: cell_at(cells, index) for index in headings}
    if any(amount_of(texts[index]) for index, each in headings.items() if isinstance(each.field, Number)):
        return None
    added = {index: heading.under(texts[index]) for index, heading in headings.items()}
    if not any(each and isinstance(each.field, Number) for each in added.values()):
        return None
    return {index: added[index] or heading.with_unit(texts[index]) for index, heading in headings.items()}


def _is_aside(headings: Mapping[int, Heading], cells: list[str]) -> bool:
    """A row of totals or averages, or a remark or a rule on a line of its own."""
    first = folded(next(cell for cell in cells if cell.strip()))
    if _SUMMARY.fullmatch(first):
        has_numbers = any(isinstance(each.field, Number) for each in headings.values())
        return has_numbers or not _has_value(headings, cells)
    if _RULE.fullmatch("".join(cells)):
        return True
    return bool(_REMARK.match(first)) and not _has_value(headings, cells)


def _has_value(headings: Mapping[int, Heading], cells: list[str]) -> bool:
    """Whether any cell holds a number or a choice that suits its column."""
    for index, heading in headings.items():
        field, text = heading.field, cell_at(cells, index)
        if isinstance(field, Number) and _is_amount_for(field, text):
            return True
        if isinstance(field, Day) and is_date(text) and not _REMARK.match(folded(cells[0])):
            return True
        with suppress(Fault):
            return bool(read_option(field, text))
    return False


def _is_amount_for(field: Number, text: str) -> bool:
    amount = amount_of(text)
    return amount is not None and (not amount.unit or names_a_unit(field, amount.unit))


def _is_namesake(index: int, heading: Heading, body: Rows) -> bool:
    """An optional column's name over something else, such as `Time` over the time of day."""
    field = heading.field
    if (
        field.required
        or heading.fit is Fit.CHOSEN
        or not isinstance(field, Number)
        or names_a_unit(field, heading.unit)
    ):
        return False
    return not any(_is_amount_for(field, cell_at(cells, index)) for cells in body.values())


def _without_footer(headings: Mapping[int, Heading], body: Rows) -> Rows:
    """Signatures and such under a table of numbers: words alone, in less than half of its columns."""
    rows = list(body.items())
    while rows and any(isinstance(each.field, Number) for each in headings.values()):
        cells = rows[-1][1]
        filled = {index for index in headings if tidy(cell_at(cells, index))}
        required = {index for index, each in headings.items() if each.field.required}
        is_whole = bool(required) and required <= filled
        if is_whole or 2 * len(filled) >= len(headings) or _has_value(headings, cells):
            break
        rows.pop()
    return dict(rows)
