"""Runs a method or a calculation, and answers questions about the record that it gives."""

import json
from typing import Any

import pytest

from lims.standards import registry
from lims.standards.errors import InputError
from lims.standards.method import Declaration, Result
from lims.standards.record import as_record
from lims.standards.text import localised


class Outcome:
    def __init__(self, declaration: Declaration, result: Result) -> None:
        assert set(result.interpretations) <= set(declaration.interpretations)
        self.result = result
        self.record = localised(json.loads(json.dumps(as_record(declaration, result), allow_nan=False)))
        self.verdict = self.record["verdict"]
        self.breaches = {(check.clause, check.status.value) for check in result.checks if not check.met}

    def __getitem__(self, name: str) -> float:
        return self.record["values"][name]["value"]

    def reported(self, name: str) -> str:
        return self.record["values"][name]["reported"]

    @property
    def messages(self) -> str:
        return " ".join([*(check["message"] for check in self.record["checks"]), *self.record["notes"]])


def reduced(name: str, rows: list[dict[str, Any]], **parameters: Any) -> Outcome:
    method = registry.method(name)
    return Outcome(method, method.run(rows, parameters))


def calculated(name: str, **parameters: Any) -> Outcome:
    calculation = registry.calculation(name)
    return Outcome(calculation, calculation.run(parameters))


def refused(action: Any, *arguments: Any, **parameters: Any) -> set[str | None]:
    """The parameters and columns that the refusal names."""
    with pytest.raises(InputError) as raised:
        action(*arguments, **parameters)
    return {problem.parameter or problem.column for problem in raised.value.problems}
