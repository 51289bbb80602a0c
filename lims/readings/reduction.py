"""From observed readings and given parameters to a result."""

import math
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from lims.readings.method_rows import barometer_for, converted_rows
from lims.readings.metrology.corrections import Metered, corrected, metered
from lims.readings.metrology.decision import GUARDED, decided, rule_record
from lims.readings.metrology.error_terms import Inputs, parameter_term
from lims.readings.metrology.estimate import Estimate
from lims.readings.metrology.gauge import Gauge
from lims.readings.metrology.indications import Bench
from lims.readings.metrology.propagation import propagate
from lims.readings.metrology.reporting import add_uncertainties
from lims.readings.metrology.sensitivity import Key, Model
from lims.readings.metrology.settings import PREFIX, Settings, own_parameters, read_settings
from lims.readings.observed import Observed
from lims.readings.parameters.given import accepted_parameters, read_leniently
from lims.readings.units.conversion import Conditions
from lims.standards.errors import InputError, Problem
from lims.standards.method import Calculation, Declaration, Method, Reported, Result
from lims.standards.record import as_record, plain
from lims.standards.text import Text

_NO_ARITHMETIC = Text(
    "These figures lead to a division by zero or to a number out of range. Check them and their units.",
    "这些数据导致除以零或数值越界。请核对数值及其单位。",
    "Ces valeurs mènent à une division par zéro ou à un nombre hors limites. Vérifiez leurs unités.",
)
_NOT_USED = Text(
    "{name} was not used, as there are no such readings.",
    "没有相应的读数，{name} 未采用。",
    "{name} n’a pas servi, faute de relevés correspondants.",
)


@dataclass(frozen=True)
class Prepared:
    """What a method receives, and what was assumed to get it."""

    rows: list[dict[str, Any]]
    parameters: dict[str, Any]
    conditions: Conditions
    settings: Settings

    @property
    def notes(self) -> list[Text]:
        return self.conditions.notes


def prepare(method: Method, observed: Observed, given: Mapping[str, str]) -> Prepared:
    """Convert and validate everything short of reducing."""
    conditions = Conditions()
    parameters, problems = _parameters(method, own_parameters(given), conditions)
    settings, in_settings = read_settings(method, given)
    problems += in_settings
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
    return Prepared(list(rows.values()), parameters, conditions, settings)


def reduce(
    method: Method,
    observed: Observed,
    given: Mapping[str, str],
    *,
    topics: Collection[str] | None = None,
    gauges: Mapping[str, Gauge] | None = None,
    uncertain: Mapping[str, float] | None = None,
    with_uncertainty: bool = True,
) -> dict[str, Any]:
    """The result as a record.

    With `topics`, the run need not have readings for any other topic. `gauges` are the columns' instruments.
    `uncertain` has the standard uncertainty of each parameter that is another run's result, in its own unit.
    The guarded rule has no verdict without uncertainties, so it overrides `with_uncertainty`.
    """
    prepared = prepare(method, observed, given)
    bench = Bench(method, observed, prepared.conditions)
    columns = metered(bench, gauges or {})
    corrections = corrected(bench, columns)
    notes = [*prepared.notes, *corrections.notes]
    if corrections.table:
        prepared = prepare(method, corrections.observed, given)
        bench = Bench(method, corrections.observed, prepared.conditions)
    rule, stated = prepared.settings.rule, prepared.settings.stated
    unread = [
        name for name in stated if not bench.numbers(name) and all(name not in r for r in prepared.rows)
    ]
    notes += [_NOT_USED.format(name=PREFIX + name) for name in unread]
    with _refusing(observed.file):
        result = method.run(prepared.rows, prepared.parameters)
        evaluated = with_uncertainty or rule == GUARDED
        estimates = _estimates(bench, prepared, result, columns, uncertain or {}) if evaluated else {}
        if topics is not None:
            result = result.excusing({check.topic for check in result.checks} - {"", *topics})
        checks = decided(result.checks, estimates, rule)
        result = replace(result, checks=[check for check, _ in checks])
        record = _record(method, result, notes, prepared.rows, prepared.parameters)
    if evaluated:
        add_uncertainties(record, method, result, estimates, checks)
    return record | plain({"decision_rule": rule_record(rule), "corrections": corrections.table})


def calculate(calculation: Calculation, given: Mapping[str, str]) -> dict[str, Any]:
    conditions = Conditions()
    parameters, problems = _parameters(calculation, given, conditions)
    if problems:
        raise InputError(*problems)
    with _refusing():
        return _record(calculation, calculation.run(parameters), conditions.notes, [], parameters)


def _estimates(
    bench: Bench,
    prepared: Prepared,
    result: Result,
    columns: Mapping[str, Metered],
    uncertain: Mapping[str, float],
) -> dict[Key, Estimate]:
    fields = bench.method.parameter_fields
    terms = [
        *Inputs(bench, prepared.rows).terms(columns, prepared.settings.stated),
        *(
            parameter_term(name, fields[name].label, standard)
            for name, standard in uncertain.items()
            if standard and name in prepared.parameters
        ),
    ]
    return propagate(Model.behind(result, bench.method, prepared.rows, prepared.parameters), terms)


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


def _record(
    declaration: Declaration,
    result: Result,
    notes: list[Text],
    rows: list[dict[str, Any]],
    parameters: dict[str, Any],
) -> dict[str, Any]:
    values = [value.value if isinstance(value, Reported) else value for value in result.values.values()]
    if any(map(math.isinf, values)):
        raise OverflowError
    inputs = {"rows": rows, "parameters": parameters}
    return as_record(declaration, result, notes) | {"inputs": plain(inputs)}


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
