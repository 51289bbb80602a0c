"""An entry grid: cells of text under a row of units. Reading them is the action's work."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.http import QueryDict

from lims.readings.notation.options import options_of, short_label
from lims.readings.units.names import units_for
from lims.standards.errors import Problem
from lims.standards.fields import Field, Number, Quantity
from lims.web.own_units import in_own_order


@dataclass
class Grid:
    fields: Mapping[str, Field]
    paste_url: str  # reads a table that brings its own header
    prefix: str = ""  # of its inputs' names, where a form has several grids
    spare: Collection[str] = ()  # columns that are kept out of the way while they are empty
    units: Mapping[str, str] = field(default_factory=dict)
    rows: Sequence[Mapping[str, str]] = ({},)
    problems: Sequence[Problem] = ()

    def take(self, data: QueryDict) -> None:
        cells = {name: data.getlist(f"{self.prefix}cell.{name}") for name in self.fields}
        count = max(1, *map(len, cells.values()))
        self.rows = [{name: cs[n] for name, cs in cells.items() if n < len(cs)} for n in range(count)]
        self.units = {name: data.get(f"{self.prefix}unit.{name}", "") for name in cells}

    @property
    def columns(self) -> list[dict[str, Any]]:
        return [
            {
                "field": column,
                "unit": self.units.get(name) or self._starting_unit(name),
                "units": list(
                    dict.fromkeys(filter(None, [*in_own_order(units_for(column)), self.units.get(name)]))
                ),
                "options": {key: short_label(option) for key, option in options_of(column).items()},
                "is_number": isinstance(column, Number),
                "is_spare": name in self.spare and not any(row.get(name) for row in self.rows),
            }
            for name, column in self.fields.items()
        ]

    def _starting_unit(self, name: str) -> str:
        """Figures that are already there, such as set points, are in the column's own unit."""
        column = self.fields[name]
        if not first_unit(column) or any(row.get(name) for row in self.rows):
            return first_unit(column)
        return in_own_order(units_for(column))[0]

    @property
    def body(self) -> list[list[dict[str, Any]]]:
        faults = {(problem.row, problem.column): problem.message for problem in self.problems}
        columns = self.columns
        return [
            [{**c, "text": _shown(c, row), "fault": faults.get((n, c["field"].name))} for c in columns]
            for n, row in enumerate(self.rows, 1)
        ]


def _shown(column: Mapping[str, Any], row: Mapping[str, str]) -> str:
    """A choice is stored by its key, and read back from its label in any language."""
    text = row.get(column["field"].name, "")
    return str(column["options"].get(text, text))


def first_unit(column: Field) -> str:
    # Gauge or absolute is never guessed, so that picker starts empty.
    if isinstance(column, Number) and column.quantity is Quantity.ABSOLUTE_PRESSURE:
        return ""
    return next(iter(units_for(column)), "")
