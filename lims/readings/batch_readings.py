"""A batch's workbook, filled in, into the readings and parameters of each valve's tests."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from lims.readings.batch_sheets import BatchTest
from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.columns import accepted_columns
from lims.readings.faults import Fault, quoted
from lims.readings.layout import Layout
from lims.readings.observe import observe_layout
from lims.readings.observed import Observed
from lims.readings.serials import SERIAL
from lims.readings.sources import located, opened, placed, sheets_in
from lims.readings.spelling import tidy
from lims.readings.table import Table, cell_at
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
_NOT_PLANNED = Text(
    "{text} is not a valve of this batch that takes this test.",
    "{text}不是本批次中需做该试验的阀门。",
    "{text} n’est pas une vanne de ce lot soumise à cet essai.",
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


def read_batch(
    tests: Sequence[BatchTest], name: str, content: bytes, choices: Choices = NO_CHOICES
) -> tuple[list[BatchEntry], list[Problem]]:
    """Every test that was filled in soundly, and every fault of the rest. Another file is refused."""
    with placed(name):
        sheets = [(sheet, _test_of(sheet, tests)) for sheet in sheets_in(opened(content, choices))]
        if not any(test for _, test in sheets):
            raise Fault(_NOT_THIS_BATCH)
    serials = {serial for test in tests for serial in test.rows}
    entries: dict[tuple[str, str], BatchEntry] = {}
    problems: list[Problem] = []
    for sheet, test in sheets:
        place = f"{name} [{sheet.sheet}]".strip()
        try:
            with placed(place):
                if not test and any(cells[0] in serials for cells in sheet.rows.values()):
                    raise Fault(_UNKNOWN_SHEET)
                found, faults = _entries(test, sheet, place, choices) if test else ([], [])
        except InputError as error:
            problems += error.problems
            continue
        problems += [replace(fault, file=place) for fault in faults]
        for entry in found:
            if entries.setdefault((entry.serial, entry.test), entry) is not entry:
                message = _TWO_SHEETS.format(text=quoted(entry.serial))
                problems.append(Problem(message, row=entry.observed.row_numbers[0], file=place))
    return list(entries.values()), problems


def _test_of(sheet: Table, tests: Sequence[BatchTest]) -> BatchTest | None:
    first = next(iter(sheet.rows.values()), [""])[0].strip()
    return next((test for test in tests if first.endswith(test.mark)), None)


def _entries(
    test: BatchTest, sheet: Table, place: str, choices: Choices
) -> tuple[list[BatchEntry], list[Problem]]:
    if sheet.fault:
        raise Fault(sheet.fault)
    # A mapping is for one table, and each sheet has other columns.
    general = Choices(datum=choices.datum, decimal_mark=choices.decimal_mark, date_order=choices.date_order)
    layout = located(test.columns, [sheet], general)
    valves, problems = _rows_by_valve(test, layout)

    def read(chosen: Mapping[str, list[int]]) -> list[BatchEntry]:
        body = {number: layout.body[number] for number in sorted(n for rows in chosen.values() for n in rows)}
        whole = body and observe_layout(test.columns, replace(layout, body=body), general)
        return list(_split(test, replace(whole, file=place), chosen, problems)) if whole else []

    entries = []
    try:
        entries = read(valves)
    except InputError as error:
        problems += error.problems
        faulty = {problem.row for problem in error.problems}
        # The other valves are still read, so that their readings can be checked in the same pass.
        with suppress(InputError):
            entries = read({serial: rows for serial, rows in valves.items() if faulty.isdisjoint(rows)})
    planned = [entry for entry in entries if entry.serial in test.rows]
    return planned, sorted(problems, key=lambda problem: problem.row or 0)


def _rows_by_valve(test: BatchTest, layout: Layout) -> tuple[dict[str, list[int]], list[Problem]]:
    """The rows of each valve that has something besides its set points."""
    positions = {name: indices[0] for name, indices in layout.candidates().items()}
    planned = {tidy(serial).casefold(): serial for serial in test.rows}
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
    filled = {
        serial: rows
        for serial, rows in numbers.items()
        if any(cell_at(layout.body[number], at).strip() for number in rows for at in measured)
    }
    problems = [
        Problem(_NOT_PLANNED.format(text=quoted(serial)), column=SERIAL.name, row=rows[0])
        for serial, rows in filled.items()
        if serial and serial not in test.rows
    ]
    return filled, problems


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
