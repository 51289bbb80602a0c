"""A batch's workbook, filled in, into the readings and parameters of each valve's tests."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from lims.readings.batches.blank_workbook import BatchTest, workbook_columns
from lims.readings.batches.serials import SERIAL
from lims.readings.choices import NO_CHOICES, Choices, refuse_unknown
from lims.readings.columns import accepted_columns
from lims.readings.faults import Fault, placed, quoted
from lims.readings.files.layout import Layout
from lims.readings.files.locating import located
from lims.readings.files.opening import Opened, Source, opened, sheets_in
from lims.readings.files.table import Table, cell_at
from lims.readings.files.text import Dialect
from lims.readings.intake import observe_layout
from lims.readings.notation.spelling import tidy
from lims.readings.observed import Observed
from lims.readings.preview import Preview, laid_out, unmatched
from lims.standards.errors import InputError, Problem
from lims.standards.text import Text

_NOT_THIS_BATCH = Text(
    "This is not the batch's workbook: no sheet starts with the title of one of its tests.",
    "这不是该批次的工作簿：没有工作表以其试验的标题开头。",
    "Ce n’est pas le classeur du lot : aucune feuille ne commence par le titre d’un de ses essais.",
)
_UNKNOWN_SHEET = Text(
    "This sheet lists valves of the batch, but its first cell names none of the planned tests. "
    "Restore that cell, or hide the sheet.",
    "该工作表列有本批次的阀门，但首个单元格不是任何计划试验的标题。请恢复该单元格或隐藏此表。",
    "Cette feuille liste des vannes du lot, mais sa première cellule ne nomme aucun essai prévu. "
    "Rétablissez-la, ou masquez la feuille.",
)
_NOT_IN_BATCH = Text(
    "{text} is not a valve of this batch.",
    "{text}不是本批次的阀门。",
    "{text} n’est pas une vanne de ce lot.",
)
_TWO_VALUES = Text(
    "{text} differs from {first} in row {row}. One test of one valve has one value.",
    "{text}与第 {row} 行的{first}不同。同一阀门的同一试验只能有一个值。",
    "{text} diffère de {first}, ligne {row}. Un essai d’une vanne n’a qu’une valeur.",
)
_TWO_SHEETS = Text(
    "{text} has readings for this test on another sheet too.",
    "{text}在另一张工作表中也有该试验的读数。",
    "{text} a aussi des relevés de cet essai sur une autre feuille.",
)


@dataclass(frozen=True)
class BatchEntry:
    serial: str
    test: str  # its key
    observed: Observed  # its file names the sheet too, so later faults can be found
    parameters: dict[str, str]  # as text with units


@dataclass(frozen=True)
class BatchSheet:
    """How one sheet was read."""

    name: str
    test: BatchTest | None
    seen: Preview  # of the rows that were filled in, with the sheet's faults
    entries: list[BatchEntry] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)  # valves with readings for a test that they do not take

    def as_record(self) -> dict[str, Any]:
        return self.seen.as_record() | {
            "sheet": self.name,
            "test": self.test.key if self.test else "",
            "valves": [entry.serial for entry in self.entries],
            "left_out": self.left_out,
        }


def read_sheets(
    tests: Sequence[BatchTest], name: str, content: Source, choices: Choices = NO_CHOICES
) -> list[BatchSheet]:
    """Those that are filled in or faulty. One sheet may come alone, as text. Another file is refused."""
    with placed(name):
        refuse_unknown([*choices.columns, *choices.units], workbook_columns(tests))
        tables = _tables(tests, opened(content, choices), choices)
        if not any(test for _, test in tables):
            raise Fault(_NOT_THIS_BATCH)
    serials = {serial for test in tests for serial in test.rows}
    taken: set[tuple[str, str]] = set()
    sheets = []
    for table, test in tables:
        place = f"{name} [{table.sheet}]".strip() if table.sheet else name
        sheet = BatchSheet(table.sheet, test, Preview())
        problems: list[Problem] = []
        if test:
            sheet = _read(test, table, place, test.choices_among(choices))
        elif any(cells[0] in serials for cells in table.rows.values()):
            problems.append(Problem(_UNKNOWN_SHEET))
        problems += sheet.seen.problems
        problems += [
            Problem(_TWO_SHEETS.format(text=quoted(entry.serial)), row=entry.observed.row_numbers[0])
            for entry in sheet.entries
            if (entry.serial, entry.test) in taken
        ]
        taken |= {(entry.serial, entry.test) for entry in sheet.entries}
        if problems or sheet.entries or sheet.left_out:
            placed_problems = tuple(replace(problem, file=place) for problem in problems)
            sheets.append(replace(sheet, seen=replace(sheet.seen, problems=placed_problems)))
    return sheets


def _tables(
    tests: Sequence[BatchTest], ways: Opened, choices: Choices
) -> list[tuple[Table, BatchTest | None]]:
    if sheets := sheets_in(ways, choices.sheet):
        return [(sheet, _test_of(sheet, tests)) for sheet in sheets]
    found = (_test_of(way.head(), tests) for way in ways if isinstance(way, Dialect))
    if (test := next(filter(None, found), None)) is None:
        return []
    return [(located(test.columns, ways, test.choices_among(choices)).table, test)]


def _test_of(sheet: Table, tests: Sequence[BatchTest]) -> BatchTest | None:
    first = next(iter(sheet.rows.values()), [""])[0].strip()
    return next((test for test in tests if first.endswith(test.mark)), None)


def _read(test: BatchTest, table: Table, place: str, choices: Choices) -> BatchSheet:
    try:
        if table.fault:
            raise Fault(table.fault)
        layout = located(test.columns, [table], choices)
    except Fault as fault:
        seen, guess = Preview(problems=(fault.at(),)), unmatched([table], choices)
        return BatchSheet(table.sheet, test, laid_out(seen, test.columns, guess) if guess else seen)
    filled = _rows_by_valve(test, layout)
    valves = {serial: rows for serial, rows in filled.items() if serial not in test.left_out}
    problems = [
        Problem(_NOT_IN_BATCH.format(text=quoted(serial)), column=SERIAL.name, row=rows[0])
        for serial, rows in valves.items()
        if serial and serial not in test.rows
    ]

    def only(chosen: Mapping[str, list[int]]) -> Layout:
        numbers = sorted(number for rows in chosen.values() for number in rows)
        return replace(layout, body={number: layout.body[number] for number in numbers})

    def observe(chosen: Mapping[str, list[int]]) -> Observed | None:
        return replace(observe_layout(test.columns, only(chosen), choices), file=place) if chosen else None

    whole, sound = None, valves
    try:
        whole = observe(valves)
    except InputError as error:
        problems += error.problems
        faulty = {problem.row for problem in error.problems}
        # The other valves are still read, so that their readings can be checked in the same pass.
        sound = {serial: rows for serial, rows in valves.items() if faulty.isdisjoint(rows)}
        with suppress(InputError):
            whole = observe(sound)
    entries = list(_split(test, whole, sound, problems)) if whole else []
    problems.sort(key=lambda problem: problem.row or 0)
    seen = Preview(problems=tuple(problems), observed=None if problems else whole)
    asides = [n for n in table.rows if n > layout.header_row and n not in layout.body]
    return BatchSheet(
        table.sheet,
        test,
        replace(laid_out(seen, test.columns, only(valves)), skipped_rows=asides),
        [entry for entry in entries if entry.serial in test.rows],
        [serial for serial in filled if serial not in valves],
    )


def _rows_by_valve(test: BatchTest, layout: Layout) -> dict[str, list[int]]:
    """The rows of each valve that has something besides its set points."""
    positions = layout.positions()
    planned = {tidy(serial).casefold(): serial for serial in (*test.rows, *test.left_out)}
    suggested = {name for rows in test.rows.values() for row in rows for name in row if row[name]}
    measured = [
        at for name, at in positions.items() if name in accepted_columns(test.method).keys() - suggested
    ]
    # A column whose header was spoiled must not pass for a blank one.
    measured += [at for at in range(len(layout.header)) if at not in positions.values()]
    numbers: dict[str, list[int]] = {}
    for number, cells in layout.body.items():
        written = tidy(cell_at(cells, positions[SERIAL.name])) if SERIAL.name in positions else ""
        numbers.setdefault(planned.get(written.casefold(), written), []).append(number)
    return {
        serial: rows
        for serial, rows in numbers.items()
        if any(cell_at(layout.body[number], at).strip() for number in rows for at in measured)
    }


def _split(
    test: BatchTest, whole: Observed, valves: Mapping[str, list[int]], problems: list[Problem]
) -> Iterator[BatchEntry]:
    cells = dict(zip(whole.row_numbers, whole.rows, strict=True))
    columns = [name for name in accepted_columns(test.method) if name in whole.units]
    names = [name for name in test.own_parameters if name in whole.units]
    for serial, rows in valves.items():
        numbers = [number for number in rows if number in cells]
        parameters = {}
        for name in names:
            given = [(number, cells[number][name]) for number in numbers if cells[number][name]]
            for number, text in given:
                parameters[name] = f"{text} {whole.units[name]}".strip()
                if text != given[0][1]:
                    message = _TWO_VALUES.format(
                        text=quoted(text), first=quoted(given[0][1]), row=str(given[0][0])
                    )
                    problems.append(Problem(message, column=name, row=number))
        units = {name: whole.units[name] for name in columns if any(cells[n][name] for n in numbers)}
        readings = [{name: cells[number][name] for name in units} for number in numbers]
        if numbers:
            yield BatchEntry(
                serial, test.key, Observed(units, readings, numbers, whole.file, whole.unused), parameters
            )
