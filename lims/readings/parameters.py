"""Parameters and a valve's declared data, from text such as `40 mm`."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from lims.readings.cells import options_of, read_amount, read_option
from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.columns import optional
from lims.readings.compounds import is_table, read_curve, read_signal_range
from lims.readings.conversion import CONDITIONS, SPANS, Conditions, Span, convert
from lims.readings.curves import curve_points, written_curve
from lims.readings.dates import read_date
from lims.readings.faults import Fault, quoted, suggestion
from lims.readings.numbers import Convention
from lims.readings.row_fields import observed_rows, rows_text
from lims.readings.sources import Source, placed
from lims.readings.spelling import tidy
from lims.readings.tables import instances
from lims.readings.units import Unit, is_pressure, read_unit
from lims.standards.checks import typeset
from lims.standards.columns import BAROMETER
from lims.standards.control_valve import RATED_TRAVEL, SIGNAL_RANGE
from lims.standards.errors import InputError, Problem
from lims.standards.fields import (
    Choice,
    Curve,
    CurvePoints,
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
from lims.standards.method import Declaration, Method
from lims.standards.text import LANGUAGES, Text

__all__ = [
    "accepted_parameters",
    "curve_from_file",
    "filled",
    "known_so_far",
    "observed_rows",
    "read_leniently",
    "read_parameters",
    "rows_text",
    "stated",
    "stated_table",
]

_UNKNOWN = Text(
    "There is no such parameter. {hint}", "没有这个参数。{hint}", "Ce paramètre n’existe pas. {hint}"
)
_MISSING = Text("{label} is required.", "必须给出{label}。", "{label} : valeur requise.")
_IN_VALUE = Text("{text}: {message}", "{text}：{message}", "{text} : {message}")
_RANGE = Text("{low}–{high} {unit}", "{low}～{high} {unit}", "{low}–{high} {unit}")
_HEADER = Text("{label} ({unit})", "{label}（{unit}）", "{label} ({unit})")
_DATUMS = {
    "abs": Text("{amount} abs", "{amount}（绝压）", "{amount} abs"),
    "g": Text("{amount} g", "{amount}（表压）", "{amount} eff."),
}
_SPAN_FIELDS: dict[str, Field] = {
    "rated_travel": optional("rated_travel", RATED_TRAVEL),
    "signal_range": optional("signal_range", SIGNAL_RANGE),
}
# Other parameters are converted with these.
_FIRST = ("medium", *_SPAN_FIELDS, *CONDITIONS)


def filled(given: Mapping[str, str]) -> dict[str, str]:
    return {name: text.strip() for name, text in given.items() if text.strip()}


def accepted_parameters(declaration: Declaration) -> dict[str, Field]:
    """The declaration's own parameters, then those that the reader needs to convert its units."""
    fields = dict(declaration.parameter_fields)
    columns = declaration.columns if isinstance(declaration, Method) else {}
    numbers = [field for field in (*columns.values(), *fields.values()) if isinstance(field, Number)]
    for number in numbers:
        if name := SPANS.get(number.quantity):
            fields.setdefault(name, _SPAN_FIELDS[name])
    if any(is_pressure(number) or number.quantity is Quantity.LEAKAGE for number in numbers):
        fields["barometer"] = optional("barometer", fields.get("barometer", BAROMETER))
    return fields


def read_parameters(
    fields: Mapping[str, Field], given: Mapping[str, str], *, partial: bool = False
) -> dict[str, Any]:
    """Each parameter that was given, in its field's unit."""
    values, problems = read_leniently(fields, given, Conditions(), partial=partial)
    if problems:
        raise InputError(*problems)
    return values


def known_so_far(method: Method, given: Mapping[str, str]) -> dict[str, Any]:
    """Whichever of its parameters can be read, for set points and advice before an entry is whole."""
    return read_leniently(accepted_parameters(method), given, Conditions(), partial=True)[0]


def read_leniently(
    fields: Mapping[str, Field], given: Mapping[str, str], conditions: Conditions, *, partial: bool = False
) -> tuple[dict[str, Any], list[Problem]]:
    """What can be read, and what is wrong with the rest. It fills in `conditions` on the way."""
    values: dict[str, Any] = {}
    problems = [
        Problem(_UNKNOWN.format(hint=suggestion(name, fields)), parameter=name)
        for name in given
        if name not in fields
    ]
    for name in dict.fromkeys(name for name in (*_FIRST, *fields) if name in fields):
        field, text = fields[name], given.get(name, "").strip()
        try:
            if tidy(text):
                values[name] = _read(field, text, conditions)
            elif field.required and not partial:
                raise Fault(_MISSING, label=field.label)
        except Fault as fault:
            problems.append(Problem(fault.message, parameter=name))
        except InputError as error:
            problems += [replace(problem, parameter=name) for problem in error.problems]
    return {name: values[name] for name in fields if name in values}, problems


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


def curve_from_file(
    name: str, content: Source, rated_travel: str = "", size: str = "", choices: Choices = NO_CHOICES
) -> str:
    """Text for a `Curve` field, in percent and Kv. `size` picks one curve from a catalogue's several."""
    conditions = Conditions()
    _, problems = read_leniently(_SPAN_FIELDS, {"rated_travel": rated_travel}, conditions, partial=True)
    if problems:
        raise InputError(*problems)
    with placed(name):
        observed = written_curve(content, name, conditions.spans.get("rated_travel"), size, choices)
        return _pairs(curve_points(observed, conditions))


def _pairs(points: CurvePoints) -> str:
    return " ".join(f"{travel:.7g}:{kv:.7g}" for travel, kv in points)


def _stated_header(column: Field, spelling: str) -> Text:
    if not (isinstance(column, Number) and spelling):
        return column.label
    unit = read_unit(column, spelling)
    return _HEADER.format(label=column.label, unit=_marked(Text.same(typeset(unit.scale.symbol)), unit))


def _stated_cell(column: Field, text: str) -> Text:
    return Text.figure(text) if isinstance(column, Number) else stated(column, text)


def _read(field: Field, text: str, conditions: Conditions) -> Any:
    if isinstance(field, Number):
        number, unit = _number_and_unit(field, text)
        value = convert(field, number, unit, conditions)
        conditions.learn(field, value)
        if field.quantity is Quantity.STROKE:
            conditions.spans[field.name] = Span(0, float(number), unit)
        return value
    if isinstance(field, Rows):
        return tuple(instances(field.row, observed_rows(field, text), conditions).values())
    if isinstance(field, Day):
        return read_date(text)
    if isinstance(field, YesNo):
        return read_option(field, text) == "yes"
    if isinstance(field, Curve):
        return read_curve(text, conditions)
    if isinstance(field, SignalRange):
        conditions.spans[field.name] = read_signal_range(field, text)
    elif isinstance(field, Choice):
        text = read_option(field, text)
    if field.name == "medium":
        conditions.medium = text
    return text


def _number_and_unit(field: Number, text: str) -> tuple[str, Unit]:
    amount = read_amount(field, text)
    number = Convention().read(amount)
    try:
        return number, read_unit(field, amount.unit)
    except Fault as fault:
        raise Fault(_IN_VALUE, text=quoted(text), message=fault.message) from None


def _stated(field: Field, text: str) -> Text:
    if isinstance(field, Number):
        return _stated_number(field, *_number_and_unit(field, text))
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
            Text.same(tidy(text)) if is_table(text) else Text.figure(_pairs(read_curve(text, Conditions())))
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
