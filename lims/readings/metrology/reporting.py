"""Uncertainties, written into a result's record beside the figures that they belong to."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

from lims.readings.metrology.estimate import Estimate, Source, two_figures
from lims.readings.metrology.sensitivity import Key, point_key, value_key
from lims.standards.checks import Check, with_unit
from lims.standards.limits import significant
from lims.standards.method import Declaration, Output, Reported, Result
from lims.standards.record import plain
from lims.standards.text import Text

_STATEMENT = Text(
    "± gives the expanded uncertainty U, for a coverage of about 95 % (GUM).",
    "± 后为扩展不确定度 U，包含概率约 95%（GUM）。",
    "± donne l’incertitude élargie U, pour une couverture d’environ 95 % (GUM).",
)
_DISTRIBUTIONS = {
    "normal": Text("normal", "正态", "normale"),
    "rectangular": Text("rectangular", "均匀", "rectangulaire"),
    "t": Text("Student’s t", "t 分布", "de Student"),
    "": Text("not given", "未给出", "non fournie"),
}
_PLAIN_NUMBER = re.compile(r"-?\d+(?:\.(\d+))?")


def add_uncertainties(
    record: dict[str, Any],
    declaration: Declaration,
    result: Result,
    estimates: Mapping[Key, Estimate],
    checks: Sequence[tuple[Check, Estimate | None]],
) -> None:
    """`result` and `checks` are those that the record was made from."""
    sources = list(dict.fromkeys(source for each in estimates.values() for source in each.variances))
    near = any(check.near_limit for check, _ in checks)
    for name, value in record["values"].items():
        estimate = estimates.get(value_key(name), Estimate())
        stated = _of_output(declaration.values[name], result.values[name], value["reported"], estimate, near)
        value |= _in_full(estimate) | {"stated": stated}
    listed = [pair for pair in checks if pair[0].is_requirement or not pair[0].met]
    for entry, (check, found) in zip(record["checks"], listed, strict=True):
        if found is not None and check.value is not None:
            figure = _stated(check.value, significant(check.value, check.digits), found, check.near_limit)
            both = Text.figure(f"({figure})" if check.unit and found.expanded else figure)
            entry |= _in_full(found) | {"stated": with_unit(both, check.unit).as_record()}
    record["uncertainty"] = {
        "statement": _STATEMENT.as_record(),
        "evaluated": any(source.is_given for source in sources),
        "sources": [_about(source) for source in sources],
        "not_given": [source.label.as_record() for source in sources if not source.is_given],
        "points": _add_to_points(record, declaration, result, estimates, sources, near),
    }


def _of_output(output: Output, cell: Any, reported: str, estimate: Estimate, near: bool) -> str:
    if output.diagnostic:
        return reported
    if not isinstance(cell, Reported):
        return _stated(cell, reported, estimate, near)
    return _stated(cell.value, reported, estimate, near, is_final=cell.is_final)


def _stated(value: float, reported: str, estimate: Estimate, near: bool, *, is_final: bool = False) -> str:
    """`64.26 ± 0.38`, with the decimals that U has, unless the value is a bound or its rounding is final.

    With a result `near` a limit none is dropped, lest a printed figure contradict its verdict.
    """
    number = _PLAIN_NUMBER.fullmatch(reported)
    if not number or estimate.expanded == 0:
        return reported
    has, needs = len(number[1] or ""), len(estimate.reported.partition(".")[2])
    if not is_final and math.isfinite(estimate.expanded) and (needs > has or not near):
        reported = f"{round(value, needs) + 0.0:.{needs}f}"
    return f"{reported} ± {estimate.reported}"


def _add_to_points(
    record: dict[str, Any],
    declaration: Declaration,
    result: Result,
    estimates: Mapping[Key, Estimate],
    sources: list[Source],
    near: bool,
) -> list[dict[str, Any]]:
    """There are many, so their budgets name each source by its place in the record's list."""
    table, count = record["table"], len(record["points"])
    table["stated_rows"] = [list(row) for row in table["rows"]]
    points = []
    for index, (point, row) in enumerate(zip(result.points, table["stated_rows"], strict=True)):
        cells = {}
        for place, name in enumerate(column["name"] for column in table["columns"]):
            estimate = estimates.get(point_key(index, name, count))
            if estimate and estimate.variances:
                row[place] = _of_output(declaration.points[name], point[name], row[place], estimate, near)
                budget = [[sources.index(source), _number(size)] for source, size in estimate.budget]
                cells[name] = _in_brief(estimate) | {"budget": budget}
        points.append(cells)
    return points


def _in_brief(estimate: Estimate) -> dict[str, Any]:
    return {
        "standard_uncertainty": _number(estimate.standard),
        "uncertainty": _number(estimate.expanded),
        "reported_uncertainty": estimate.reported if estimate.expanded else "",
        "coverage_factor": estimate.coverage_factor,
    }


def _in_full(estimate: Estimate) -> dict[str, Any]:
    total = estimate.standard
    budget = [
        _about(source)
        | {
            "contribution": _number(size),
            "reported": two_figures(size),
            "share": round(100 * (size / total) ** 2, 1) if total > 0 else 0,
        }
        for source, size in estimate.budget
    ]
    return _in_brief(estimate) | {
        "reported_standard_uncertainty": two_figures(total),
        "degrees_of_freedom": _number(estimate.degrees_of_freedom),
        "budget": budget,
    }


def _about(source: Source) -> dict[str, Any]:
    return {
        "source": plain(source.label),
        "kind": source.kind,
        "distribution": plain(_DISTRIBUTIONS[source.distribution]),
        "given": source.is_given,
    }


def source_from(about: Mapping[str, Any]) -> Source:
    """One of the `sources` of a stored record."""
    distribution = next(
        name for name, label in _DISTRIBUTIONS.items() if label.en == about["distribution"]["en"]
    )
    return Source(about["kind"], Text(**about["source"]), distribution)


def _number(number: float) -> float | None:
    return float(f"{number:.7g}") if math.isfinite(number) else None
