"""Given parameters as a page or a document states them, in all three languages."""

from lims.readings.faults import Fault
from lims.readings.notation.dates import read_date
from lims.readings.notation.options import options_of, read_option
from lims.readings.notation.spelling import tidy
from lims.readings.parameters.curve_text import as_pairs, is_table, read_curve
from lims.readings.parameters.given import number_and_unit
from lims.readings.parameters.signal_range import read_signal_range
from lims.readings.parameters.tabular import observed_rows
from lims.readings.units.conversion import Conditions, convert
from lims.readings.units.names import Unit, read_unit
from lims.standards.checks import typeset
from lims.standards.errors import InputError, Problem
from lims.standards.fields import (
    Choice,
    Curve,
    Day,
    Field,
    Number,
    Quantity,
    Rows,
    SignalRange,
    YesNo,
    fields_of,
)
from lims.standards.limits import trimmed
from lims.standards.text import LANGUAGES, Text

_RANGE = Text("{low}–{high} {unit}", "{low}～{high} {unit}", "{low}–{high} {unit}")
_HEADER = Text("{label} ({unit})", "{label}（{unit}）", "{label} ({unit})")
_DATUMS = {
    "abs": Text("{amount} abs", "{amount}（绝压）", "{amount} abs"),
    "g": Text("{amount} g", "{amount}（表压）", "{amount} eff."),
}


def stated(field: Field, text: str) -> Text:
    """The given text, ready to print."""
    if not tidy(text):
        return Text.same("")
    try:
        return _stated(field, text.strip())
    except Fault as fault:
        raise InputError(Problem(fault.message, parameter=field.name or None)) from None


def stated_table(field: Rows, text: str) -> tuple[list[Text], list[list[Text]]]:
    """The headers, with their units, and the cells, ready to print. Empty columns are left out."""
    observed = observed_rows(field, text)
    columns = {name: column for name, column in fields_of(field.row).items() if name in observed.units}
    headers = [_stated_header(column, observed.units[name]) for name, column in columns.items()]
    return headers, [[_stated_cell(columns[name], row[name]) for name in columns] for row in observed.rows]


def _stated_header(column: Field, spelling: str) -> Text:
    if not (isinstance(column, Number) and spelling):
        return column.label
    unit = read_unit(column, spelling)
    return _HEADER.format(label=column.label, unit=_marked(Text.same(typeset(unit.scale.symbol)), unit))


def _stated_cell(column: Field, text: str) -> Text:
    return Text.figure(text) if isinstance(column, Number) else stated(column, text)


def _stated(field: Field, text: str) -> Text:
    if isinstance(field, Number):
        return _stated_number(field, *number_and_unit(field, text))
    if isinstance(field, Rows):
        headers, rows = stated_table(field, text)
        lines = [[cell if cell.en else Text.same("–") for cell in row] for row in (headers, *rows)]
        return Text(
            *("\n".join(" | ".join(getattr(c, to) for c in line) for line in lines) for to in LANGUAGES)
        )
    if isinstance(field, Day):
        return Text.day(read_date(text))
    if isinstance(field, Choice | YesNo):
        return options_of(field)[read_option(field, text)].label
    if isinstance(field, Curve):
        # A pasted table may need the rated travel, which is not known here, so it is stated as it came.
        return (
            Text.same(tidy(text)) if is_table(text) else Text.figure(as_pairs(read_curve(text, Conditions())))
        )
    if isinstance(field, SignalRange):
        span = read_signal_range(field, text)
        return _RANGE.format(low=span.low, high=span.high, unit=typeset(span.unit.spelling))
    return Text.same(text)


def _stated_number(field: Number, number: str, unit: Unit) -> Text:
    if field.quantity in (Quantity.NOMINAL_SIZE, Quantity.NOMINAL_PRESSURE):
        return Text.figure(trimmed(convert(field, number, unit, Conditions())))
    symbol = typeset(unit.scale.symbol)
    return _marked(Text.figure(f"{number}{'' if symbol in ('', '°') else ' '}{symbol}"), unit)


def _marked(amount: Text, unit: Unit) -> Text:
    return _DATUMS[unit.datum.value].format(amount=amount) if unit.datum and unit.marked else amount
