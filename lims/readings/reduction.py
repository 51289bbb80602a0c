"""From observed readings and given parameters to a result."""

import math
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from lims.readings.conversion import Conditions
from lims.readings.observed import Observed
from lims.readings.parameters import accepted_parameters, read_leniently
from lims.readings.rows import barometer_for, converted_rows
from lims.standards.errors import InputError, Problem
from lims.standards.method import Calculation, Declaration, Method, Reported, Result
from lims.standards.record import as_record, plain
from lims.standards.text import Text

_NO_ARITHMETIC = Text(
    "These figures lead to a division by zero or to a number out of range. Check them and their units.",
    "这些数据导致除以零或数值越界。请核对数值及其单位。",
    "Ces valeurs mènent à une division par zéro ou à un nombre hors limites. Vérifiez leurs unités.",
)


@dataclass(frozen=True)
class Prepared:
    """What a method receives, and what was assumed to get it."""

    rows: list[dict[str, Any]]
    parameters: dict[str, Any]
    notes: list[Text]


def prepare(method: Method, observed: Observed, given: Mapping[str, str]) -> Prepared:
    """Convert and validate everything short of reducing."""
    conditions = Conditions()
    parameters, problems = _parameters(method, given, conditions)
    rows, faults = converted_rows(method, observed, conditions, {problem.parameter for problem in problems})
    for number, row in rows.items():
        try:
            with _refusing():
                method.reading(**row)
        except InputError as error:
            faults += [replace(problem, row=number) for problem in error.problems]
    faults.sort(key=lambda problem: problem.row or 0)
    problems += [replace(problem, file=observed.file or None) for problem in faults]
    if problems:
        raise InputError(*problems)
    return Prepared(list(rows.values()), parameters, conditions.notes)


def reduce(
    method: Method, observed: Observed, given: Mapping[str, str], *, topics: Collection[str] | None = None
) -> dict[str, Any]:
    """The result as a record. With `topics`, the run need not have readings for any other topic."""
    prepared = prepare(method, observed, given)
    with _refusing(observed.file):
        result = method.run(prepared.rows, prepared.parameters)
        if topics is not None:
            result = result.excusing({check.topic for check in result.checks} - {"", *topics})
        return _record(method, result, prepared)


def calculate(calculation: Calculation, given: Mapping[str, str]) -> dict[str, Any]:
    conditions = Conditions()
    parameters, problems = _parameters(calculation, given, conditions)
    if problems:
        raise InputError(*problems)
    with _refusing():
        return _record(calculation, calculation.run(parameters), Prepared([], parameters, conditions.notes))


def _parameters(
    declaration: Declaration, given: Mapping[str, str], conditions: Conditions
) -> tuple[dict[str, Any], list[Problem]]:
    values, problems = read_leniently(accepted_parameters(declaration), given, conditions)
    own = declaration.parameter_fields
    parameters = {name: value for name, value in values.items() if name in own}
    if "barometer" in own:
        parameters["barometer"] = barometer_for(own["barometer"], conditions)
    if "medium" in own and conditions.medium is None:
        conditions.medium = own["medium"].default
    if not problems:
        try:
            with _refusing():
                declaration.parameters(**parameters)
        except InputError as error:
            problems += error.problems
    return parameters, problems


def _record(declaration: Declaration, result: Result, prepared: Prepared) -> dict[str, Any]:
    values = [value.value if isinstance(value, Reported) else value for value in result.values.values()]
    if any(map(math.isinf, values)):
        raise OverflowError
    inputs = {"rows": prepared.rows, "parameters": prepared.parameters}
    return as_record(declaration, result, prepared.notes) | {"inputs": plain(inputs)}


@contextmanager
def _refusing(file: str = "") -> Iterator[None]:
    """Around a method's own code: its refusals get the file's name, and failed arithmetic becomes one."""
    try:
        yield
    except InputError as error:
        placed = (replace(each, file=file or None) if each.column else each for each in error.problems)
        raise InputError(*placed) from None
    # The math module reports a root or a logarithm of a negative number as a ValueError.
    except (ArithmeticError, ValueError) as error:
        raise InputError(Problem(_NO_ARITHMETIC, file=file or None)) from error
