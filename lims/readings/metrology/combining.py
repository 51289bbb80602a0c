"""The uncertainty of a result that combines several runs, from the budgets that their records hold."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from lims.readings.metrology.decision import GUARDED, SIMPLE, decided, rule_record
from lims.readings.metrology.error_terms import Term
from lims.readings.metrology.estimate import Source
from lims.readings.metrology.propagation import propagate
from lims.readings.metrology.reporting import add_uncertainties, source_from
from lims.readings.metrology.sensitivity import Error, Model, irregular
from lims.standards.method import Result
from lims.standards.programme import Brief, Combination, Finding
from lims.standards.record import as_record, plain


@dataclass(frozen=True)
class _Combining:
    """A combination as a method whose readings are the points of all its findings."""

    combination: Combination
    brief: Brief[Any, Any]
    findings: Sequence[Finding]
    reading: type = dict
    parameters: type = dict

    def reduce(self, points: Sequence[Mapping[str, Any]], parameters: object) -> Result:
        left = iter(points)
        findings = [
            replace(each, record={**each.record, "points": [next(left) for _ in each.record["points"]]})
            for each in self.findings
        ]
        return self.combination.combine(self.brief, findings) or Result()


def combine(
    combination: Combination, brief: Brief[Any, Any], findings: Sequence[Finding]
) -> dict[str, Any] | None:
    """The result as a record, judged by the strictest rule that any of the findings was judged by."""
    result = combination.combine(brief, findings)
    if result is None:
        return None
    if not combination.uncertain:
        return as_record(combination, result)
    points = [point for each in findings for point in each.record["points"]]
    model = Model.behind(result, _Combining(combination, brief, findings), points, {})
    estimates = propagate(model, _terms(combination.uncertain, findings, points))
    rules = {each.record["decision_rule"]["name"] for each in findings}
    rule = GUARDED if GUARDED in rules else SIMPLE
    checks = decided(result.checks, estimates, rule)
    result = replace(result, checks=[check for check, _ in checks])
    record = as_record(combination, result)
    add_uncertainties(record, combination, result, estimates, checks)
    return record | plain({"decision_rule": rule_record(rule)})


def _terms(column: str, findings: Sequence[Finding], points: Sequence[Mapping[str, Any]]) -> list[Term]:
    """One instrument's error moves every run's figure the same way. Only resolution is each point's own."""
    sources: dict[Any, Source] = {}
    cells: dict[Source, dict[int, dict[str, float]]] = {}
    for index, budget in enumerate(_budgets(column, findings)):
        for found, size in budget:
            source = sources.setdefault((found.kind, found.label), found)
            if not source.is_given:
                size = points[index][column] * irregular(index) / 1000  # only shows whether it would matter
            cells.setdefault(source, {})[index] = {column: size}
    return [Term(source, Error(own), source.kind == "resolution") for source, own in cells.items()]


def _budgets(column: str, findings: Sequence[Finding]) -> Iterator[list[tuple[Source, float]]]:
    """For each point in turn. A size that could not be worked out stays so, and clears no limit."""
    for each in findings:
        stored = each.record.get("uncertainty") or {
            "sources": [],
            "points": [{} for _ in each.record["points"]],
        }
        sources = [source_from(about) for about in stored["sources"]]
        for point in stored["points"]:
            lines = point[column]["budget"] if column in point else ()
            yield [(sources[place], float("nan") if size is None else size) for place, size in lines]
