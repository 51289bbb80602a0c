"""What any method may be given beside its own parameters: a decision rule, and columns' uncertainties."""

from collections.abc import Mapping
from dataclasses import dataclass

from lims.readings.columns import accepted_columns
from lims.readings.faults import Fault, quoted, suggestion
from lims.readings.metrology.decision import DECISION_RULE
from lims.readings.metrology.indications import instrument_unit
from lims.readings.notation.numbers import NOT_A_NUMBER, Convention, amount_of
from lims.readings.notation.options import read_option
from lims.readings.units.names import Unit
from lims.standards.errors import Problem
from lims.standards.fields import Number
from lims.standards.method import Method
from lims.standards.text import Text

PREFIX = "uncertainty."

_NO_COLUMN = Text(
    "The method has no such numerical column. {hint}",
    "该方法没有这个数值列。{hint}",
    "La méthode n’a pas cette colonne numérique. {hint}",
)
_NEGATIVE = Text(
    "{text} is negative, which no uncertainty is.",
    "{text}为负值，而不确定度不能为负。",
    "{text} est négatif, ce qu’une incertitude ne peut être.",
)
_IN_VALUE = Text(
    "{text} must be in % of reading or in the column’s units. {message}",
    "{text}应以读数的 % 或该列的单位表示。{message}",
    "{text} doit être en % de la lecture ou dans une unité de la colonne. {message}",
)


@dataclass(frozen=True)
class Stated:
    expanded: float  # k = 2
    unit: Unit | None  # None for % of reading


@dataclass(frozen=True)
class Settings:
    rule: str
    stated: dict[str, Stated]


def own_parameters(given: Mapping[str, str]) -> dict[str, str]:
    """What is left for the method."""
    return {name: text for name, text in given.items() if not _is_setting(name)}


def read_settings(method: Method, given: Mapping[str, str]) -> tuple[Settings, list[Problem]]:
    columns = {
        PREFIX + n: field for n, field in accepted_columns(method).items() if isinstance(field, Number)
    }
    rule, stated, problems = DECISION_RULE.default, {}, []
    for name, text in given.items():
        if not (_is_setting(name) and text.strip()):
            continue
        try:
            if name == DECISION_RULE.name:
                rule = read_option(DECISION_RULE, text.strip())
            elif name in columns:
                stated[name.removeprefix(PREFIX)] = _stated(columns[name], text)
            else:
                raise Fault(_NO_COLUMN, hint=suggestion(name, columns))
        except Fault as fault:
            problems.append(Problem(fault.message, parameter=name))
    return Settings(rule, stated), problems


def _is_setting(name: str) -> bool:
    return name == DECISION_RULE.name or name.startswith(PREFIX)


def _stated(field: Number, text: str) -> Stated:
    amount = amount_of(text.strip().removeprefix("±"))
    if amount is None:
        raise Fault(NOT_A_NUMBER, text=quoted(text))
    number = float(Convention().read(amount))
    if number < 0:
        raise Fault(_NEGATIVE, text=quoted(text))
    try:
        return Stated(number, None if amount.unit == "%" else instrument_unit(field, amount.unit))
    except Fault as fault:
        raise Fault(_IN_VALUE, text=quoted(text), message=fault.message) from None
