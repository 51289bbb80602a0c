"""Given parameters, such as `40 mm`, into the values that a method receives."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from lims.readings.columns import optional
from lims.readings.faults import Fault, quoted, suggestion
from lims.readings.instances import instances
from lims.readings.notation.dates import read_date
from lims.readings.notation.numbers import Convention, read_amount
from lims.readings.notation.options import read_option
from lims.readings.notation.spelling import tidy
from lims.readings.parameters.curve_text import read_curve
from lims.readings.parameters.signal_range import read_signal_range
from lims.readings.parameters.tabular import observed_rows
from lims.readings.units.conversion import CONDITIONS, SPANS, Conditions, Span, convert
from lims.readings.units.names import Unit, is_pressure, read_unit
from lims.standards.columns import BAROMETER
from lims.standards.control_valve import RATED_TRAVEL, SIGNAL_RANGE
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
)
from lims.standards.method import Declaration, Method
from lims.standards.text import Text

_UNKNOWN = Text(
    "There is no such parameter. {hint}", "没有这个参数。{hint}", "Ce paramètre n’existe pas. {hint}"
)
_MISSING = Text("{label} is required.", "必须给出{label}。", "{label} : valeur requise.")
_IN_VALUE = Text("{text}: {message}", "{text}：{message}", "{text} : {message}")
SPAN_FIELDS: dict[str, Field] = {
    "rated_travel": optional("rated_travel", RATED_TRAVEL),
    "signal_range": optional("signal_range", SIGNAL_RANGE),
}
# Other parameters are converted with these.
_FIRST = ("medium", *SPAN_FIELDS, *CONDITIONS)


def filled(given: Mapping[str, str]) -> dict[str, str]:
    return {name: text.strip() for name, text in given.items() if text.strip()}


def accepted_parameters(declaration: Declaration) -> dict[str, Field]:
    """The declaration's own parameters, then those that the reader needs to convert its units."""
    fields = dict(declaration.parameter_fields)
    columns = declaration.columns if isinstance(declaration, Method) else {}
    numbers = [field for field in (*columns.values(), *fields.values()) if isinstance(field, Number)]
    for number in numbers:
        if name := SPANS.get(number.quantity):
            fields.setdefault(name, SPAN_FIELDS[name])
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


def _read(field: Field, text: str, conditions: Conditions) -> Any:
    if isinstance(field, Number):
        number, unit = number_and_unit(field, text)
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


def number_and_unit(field: Number, text: str) -> tuple[str, Unit]:
    amount = read_amount(field, text)
    number = Convention().read(amount)
    try:
        return number, read_unit(field, amount.unit)
    except Fault as fault:
        raise Fault(_IN_VALUE, text=quoted(text), message=fault.message) from None
