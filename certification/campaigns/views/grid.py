"""The grid of a method's readings."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.urls import reverse

from lims.readings.columns import accepted_columns
from lims.readings.writing.blank_sheets import blank_rows
from lims.standards.errors import Problem
from lims.standards.fields import Field, Words
from lims.standards.method import Method
from lims.standards.text import Text
from lims.web.grid import Grid

_MOST_LISTED = 6
_MORE = Text(
    "The grid marks {count} more cells. Clear any row that was not measured.",
    "表中另有 {count} 个单元格已标出。未测量的行请清空。",
    "La grille signale {count} autres cellules. Videz toute ligne non mesurée.",
)


def grid_for(method: Method, **filled: Any) -> Grid:
    columns = accepted_columns(method)
    spare = [name for name in columns if is_spare(method, name)]
    return Grid(columns, reverse("method-pasted", args=[method.name]), spare=spare, **filled)


def blank_grid(method: Method, given: Mapping[str, str], last_units: Mapping[str, str]) -> Grid:
    """Set points are in their column's own unit; other columns start in the units that were last used."""
    rows = [
        {name: _in_own_words(method.columns[name], cell) for name, cell in row.items()}
        for row in blank_rows(method, given)
    ]
    suggested = {name for row in rows for name, cell in row.items() if cell}
    return grid_for(
        method, units={n: unit for n, unit in last_units.items() if n not in suggested}, rows=rows
    )


def _in_own_words(column: Field, suggested: str) -> str:
    return str(column.read(suggested)) if isinstance(column, Words) else suggested


def briefly(problems: Sequence[Problem]) -> list[Problem]:
    """A long grid that is half filled has a hundred faults, whose list would push it off the screen."""
    of_cells = [each for each in problems if each.row and each.column]
    if len(of_cells) <= _MOST_LISTED:
        return list(problems)
    unlisted = of_cells[_MOST_LISTED - 1 :]
    return [*(each for each in problems if each not in unlisted), Problem(_MORE.format(count=len(unlisted)))]


def is_spare(method: Method, name: str) -> bool:
    """A column that only some benches have, which the page keeps out of the way."""
    return name not in method.columns or name == "barometer" or name.endswith("_correction")
