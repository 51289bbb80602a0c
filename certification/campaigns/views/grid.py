"""The entry grid: cells of text under a row of units. Reading them is the action's work."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.http import QueryDict

from lims.readings.cells import options_of
from lims.readings.columns import accepted_columns
from lims.readings.sheets import blank_rows
from lims.readings.units import units_for
from lims.standards.errors import Problem
from lims.standards.fields import Field, Number, Quantity
from lims.standards.method import Method


@dataclass
class Grid:
    method: Method
    units: Mapping[str, str]
    rows: Sequence[Mapping[str, str]]
    problems: Sequence[Problem] = field(default_factory=list)

    @classmethod
    def blank(cls, method: Method, given: Mapping[str, str], last_units: Mapping[str, str]) -> "Grid":
        """Set points are in their column's own unit; other columns start in the units that were last used."""
        rows = blank_rows(method, given)
        suggested = {name for row in rows for name, cell in row.items() if cell}
        units = {name: _first_unit(column) for name, column in accepted_columns(method).items()}
        return cls(method, units | {n: unit for n, unit in last_units.items() if n not in suggested}, rows)

    @classmethod
    def posted(cls, method: Method, data: QueryDict) -> "Grid":
        cells = {name: data.getlist(f"cell.{name}") for name in accepted_columns(method)}
        count = max(map(len, cells.values()))
        rows = [{name: cs[n] for name, cs in cells.items() if n < len(cs)} for n in range(count)]
        return cls(method, {name: data.get(f"unit.{name}", "") for name in cells}, rows or [{}])

    @property
    def columns(self) -> list[dict[str, Any]]:
        return [
            {
                "field": column,
                "unit": self.units.get(name) or _first_unit(column),
                "units": list(dict.fromkeys(filter(None, [*units_for(column), self.units.get(name)]))),
                "options": options_of(column),
                "is_number": isinstance(column, Number),
                "is_spare": is_spare(self.method, name) and not any(row.get(name) for row in self.rows),
            }
            for name, column in accepted_columns(self.method).items()
        ]

    @property
    def body(self) -> list[list[dict[str, Any]]]:
        faults = {(problem.row, problem.column): problem.message for problem in self.problems}
        columns = self.columns
        return [
            [
                {**c, "text": row.get(c["field"].name, ""), "fault": faults.get((n, c["field"].name))}
                for c in columns
            ]
            for n, row in enumerate(self.rows, 1)
        ]


def is_spare(method: Method, name: str) -> bool:
    """A column that only some benches have, which the page keeps out of the way."""
    return name not in method.columns or name == "barometer"


def _first_unit(column: Field) -> str:
    # Gauge or absolute is never guessed, so that picker starts empty.
    if isinstance(column, Number) and column.quantity is Quantity.ABSOLUTE_PRESSURE:
        return ""
    return next(iter(units_for(column)), "")
