"""How a curve's file would be read."""

from dataclasses import replace

from lims.readings.choices import Choices
from lims.readings.curves import CURVE_COLUMNS
from lims.readings.faults import Question
from lims.readings.parameters import curve_from_file
from lims.readings.preview import Preview, preview
from lims.readings.sources import Source
from lims.standards.errors import InputError, Problem


def curve_preview(
    name: str, content: Source, rated_travel: str, size: str, choices: Choices
) -> tuple[Preview, str]:
    """With the curve's text, once it can be read. The columns are those of a table that runs down."""
    found = replace(preview(CURVE_COLUMNS, content, name, choices), problems=(), observed=None)
    try:
        return found, curve_from_file(name, content, rated_travel, size, choices)
    except InputError as error:
        return replace(found, problems=tuple(map(_placed, error.problems))), ""


def _placed(problem: Problem) -> Problem:
    """The one unit that is asked of the whole table is the coefficient's."""
    is_unit = isinstance(problem, Question) and problem.choice == "units"
    return replace(problem, column=problem.column or "kv") if is_unit else problem
