"""Cells under known columns into `Observed`. Files, pasted text and typed cells all end here."""

from collections.abc import Mapping
from contextlib import suppress

from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.columns import lacking
from lims.readings.faults import Fault, Question, quoted
from lims.readings.notation.dates import orders_in, read_date
from lims.readings.notation.numbers import NOT_A_NUMBER, Amount, Convention, marks_in, read_amount
from lims.readings.notation.options import options_of, read_option
from lims.readings.notation.spelling import folded, key, tidy, unguarded
from lims.readings.observed import Observed
from lims.readings.units.chosen import settled_unit
from lims.readings.units.names import Unit, is_pressure, names_a_unit, read_unit, without_datum
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Day, Field, Number
from lims.standards.text import Text

_NO_READINGS = Text("There are no readings.", "没有读数。", "Il n’y a aucun relevé.")
_NO_COLUMN = Text(
    "This column ({label}) is missing or empty.",
    "缺少该列（{label}）或该列为空。",
    "Cette colonne ({label}) manque ou est vide.",
)
_EMPTY = Text("The cell is empty.", "单元格为空。", "La cellule est vide.")
_OTHER_UNIT = Text(
    "{text} is not in the column's unit, {unit}.",
    "{text}的单位与该列的单位 {unit} 不符。",
    "{text} n’est pas dans l’unité de la colonne, {unit}.",
)
_NO_UNIT = Text(
    "{text} has no unit, and the header gives none.",
    "{text}没有单位，表头也未注明。",
    "{text} n’a pas d’unité, et l’en-tête n’en donne pas.",
)
_NOTHING = {"-", "--", "/", "n/a", "na"}

Cells = Mapping[int, Mapping[str, str]]  # by row number, then by column


def observe_cells(
    columns: Mapping[str, Field],
    units: Mapping[str, str],
    cells: Cells,
    *,
    typed: bool,
    choices: Choices = NO_CHOICES,
) -> Observed:
    rows = {number: _filled(columns, row) for number, row in cells.items()}
    rows = {number: row for number, row in rows.items() if row}
    if not rows:
        raise InputError(Problem(_NO_READINGS))
    texts = {name: {n: row[name] for n, row in rows.items() if name in row} for name in columns}
    texts = {name: column for name, column in texts.items() if column}
    absent = lacking(columns, texts)
    problems: list[Problem] = [
        Question(_NO_COLUMN.format(label=columns[name].label), column=name, choice="columns")
        for name in absent
    ]
    for number, row in rows.items():
        empty = [name for name in lacking(columns, row) if name not in absent]
        problems += [Problem(_EMPTY, column=name if name in texts else "p2", row=number) for name in empty]

    amounts = {name: _amounts(columns[name], column) for name, column in texts.items()}
    marks = marks_in(amount for column in amounts.values() for amount in column)
    days = (text for name in texts if isinstance(columns[name], Day) for text in texts[name].values())
    orders = orders_in(days, choices.date_order)
    spellings = dict.fromkeys(texts, "")
    read = {number: dict.fromkeys(texts, "") for number in rows}
    for name, column in texts.items():
        field, numbers = columns[name], None
        if isinstance(field, Number):
            convention = Convention.of(amounts[name], marks, typed=typed, chosen=choices.decimal_mark)
            numbers = _NumberColumn(field, units.get(name, ""), amounts[name], convention, choices)
            if numbers.fault:
                problems.append(numbers.fault.at(column=name))
            spellings[name] = numbers.unit.spelling if numbers.unit else ""
        for number, text in column.items():
            try:
                read[number][name] = numbers.read(text) if numbers else _words(field, text, orders)
            except Fault as fault:
                problems.append(fault.at(column=name, row=number))
    if problems:
        raise InputError(*sorted(problems, key=lambda problem: problem.row or 0))
    return Observed(spellings, list(read.values()), list(read))


class _NumberColumn:
    """Its unit is in the header, or else in every cell, as with a percent format."""

    def __init__(
        self, field: Number, header: str, amounts: list[Amount], convention: Convention, choices: Choices
    ) -> None:
        self.field, self.convention = field, convention
        unit, datums = without_datum(header) if is_pressure(field) else (header, set())
        self.datum = " ".join(datum.name.lower() for datum in datums)
        in_cell = next(
            (amount.unit for amount in amounts if amount.unit and names_a_unit(field, amount.unit)), ""
        )
        self.in_cells = bool(in_cell) and not key(unit)
        self.unit: Unit | None = None
        self.fault: Fault | None = None
        try:
            self.unit = settled_unit(
                field, f"{in_cell} {self.datum}".strip() if self.in_cells else header, choices
            )
        except Fault as fault:
            self.fault = fault

    def read(self, text: str) -> str:
        amount = read_amount(self.field, text)
        if amount.unit and not names_a_unit(self.field, amount.unit):
            raise Fault(NOT_A_NUMBER, text=quoted(text))
        if self.unit and not self._agrees(amount, self.unit):
            raise Fault(_OTHER_UNIT if amount.unit else _NO_UNIT, text=quoted(text), unit=self.unit.spelling)
        return self.convention.read(amount)

    def _agrees(self, amount: Amount, unit: Unit) -> bool:
        if not amount.unit and not self.in_cells:
            return True
        datum = unit.datum.name if unit.datum else ""
        with suppress(Fault):
            return read_unit(self.field, f"{amount.unit} {datum}") == unit
        return False


def _filled(columns: Mapping[str, Field], row: Mapping[str, str]) -> dict[str, str]:
    """Without its empty cells. A dash counts as empty where a number or a date may be left out."""
    return {
        name: text
        for name, text in row.items()
        if tidy(text)
        and (
            columns[name].required
            or not isinstance(columns[name], Number | Day)
            or folded(text) not in _NOTHING
        )
    }


def _amounts(field: Field, column: Mapping[int, str]) -> list[Amount]:
    amounts = []
    if isinstance(field, Number):
        for text in column.values():
            with suppress(Fault):
                amounts.append(read_amount(field, text))
    return amounts


def _words(field: Field, text: str, orders: set[str]) -> str:
    if isinstance(field, Day):
        return read_date(text, orders).isoformat()
    return read_option(field, text) if options_of(field) else unguarded(text)
