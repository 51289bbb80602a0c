"""Trying a case on the product, and comparing what it gives with what it must."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from lims.readings.intake import observe_file
from lims.readings.metrology.combining import combine
from lims.readings.parameters.given import read_parameters
from lims.readings.reduction import calculate, reduce
from lims.standards import registry
from lims.standards.errors import InputError
from lims.standards.fields import fields_of
from lims.standards.method import Method
from lims.standards.programme import Brief, Finding
from lims.standards.safety_valve import SafetyValve
from lims.validation.case import Case

_ZERO = 1e-9  # a relative tolerance cannot judge an expected zero


@dataclass(frozen=True)
class Comparison:
    what: str
    expected: float | str
    found: float | str | None
    unit: str = ""
    tolerance: float | None = None  # relative; None where the two must be equal

    @property
    def agrees(self) -> bool:
        if isinstance(self.expected, str) or not isinstance(self.found, int | float):
            return self.found == self.expected
        allowed = (self.tolerance or 0) * abs(self.expected) or _ZERO
        return math.isfinite(self.found) and abs(self.found - self.expected) <= allowed


@dataclass(frozen=True)
class Trial:
    case: Case
    comparisons: list[Comparison]

    @property
    def agrees(self) -> bool:
        return all(each.agrees for each in self.comparisons)


def record_of(case: Case) -> dict[str, Any]:
    """By the same way in as an uploaded file."""
    if case.runs:
        return _combined(case)
    declaration = registry.find(case.subject)
    if isinstance(declaration, Method):
        return reduce(declaration, observe_file(declaration, "case.csv", case.readings.encode()), case.given)
    return calculate(registry.calculation(case.subject), case.given)


def _combined(case: Case) -> dict[str, Any]:
    valve = SafetyValve(**read_parameters(fields_of(SafetyValve), case.given)) if case.given else None
    brief = Brief(is_type_test=True, valve=valve, options=None)
    findings = [
        Finding(test=run.title, sample="1", run=f"R{number}", record=record_of(run))
        for number, run in enumerate(case.runs, 1)
    ]
    return combine(registry.combinations()[case.subject], brief, findings) or {
        "verdict": "none",
        "checks": [],
    }


def tried(case: Case) -> Trial:
    expected = case.expected
    try:
        return Trial(case, list(_compared(case, record_of(case))))
    except InputError as error:
        places = _listed(problem.parameter or problem.column or "" for problem in error.problems)
        if expected.verdict == "refused":
            cause = Comparison("cause", _listed(expected.breaches), places)
            return Trial(case, [Comparison("verdict", "refused", "refused"), cause])
        return Trial(case, [Comparison("verdict", expected.verdict, f"refused: {error}")])
    # A broken installation must show in the report, not end it.
    except Exception as error:
        return Trial(case, [Comparison("verdict", expected.verdict, f"error: {error!r}")])


def _compared(case: Case, record: Mapping[str, Any]) -> Iterator[Comparison]:
    expected, checks = case.expected, record["checks"]
    yield Comparison("verdict", expected.verdict, record["verdict"])
    breaches = [f"{check['clause']} {check['status']}" for check in checks if check["status"] != "pass"]
    if breaches or expected.breaches:
        yield Comparison("checks not met", _listed(expected.breaches), _listed(breaches))
    # Scatter alone can bring a value on its limit within U of it, so marks count where a source is stated.
    if any("uncertainty." in name for each in (case, *case.runs) for name in each.given):
        marked = (check["clause"] for check in checks if check["near_limit"])
        yield Comparison("marked near a limit", _listed(expected.near_limit), _listed(marked))
    for name, figure in case.figures.items():
        path = name.split(".") if "." in name else ["values", name, "value"]
        unit = _at(record, [*path[:-1], "unit"]) or ""
        tolerance = None if isinstance(figure, str) else case.tolerance
        yield Comparison(name.removeprefix("values."), figure, _at(record, path), unit, tolerance)


def _at(found: Any, path: list[str]) -> Any:
    try:
        for step in path:
            found = found[int(step)] if isinstance(found, list) else found[step]
    except LookupError:
        return None
    return found


def _listed(things: Iterable[str]) -> str:
    return ", ".join(sorted(set(things))) or "none"
