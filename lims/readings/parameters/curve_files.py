"""A Kv curve from a file, and its preview."""

from dataclasses import replace

from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.faults import Question, placed
from lims.readings.files.opening import Source
from lims.readings.parameters.curve_tables import CURVE_COLUMNS, curve_points, written_curve
from lims.readings.parameters.curve_text import as_pairs
from lims.readings.parameters.given import SPAN_FIELDS, read_leniently
from lims.readings.preview import Preview, preview
from lims.readings.units.conversion import Conditions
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


def curve_from_file(
    name: str, content: Source, rated_travel: str = "", size: str = "", choices: Choices = NO_CHOICES
) -> str:
    """Text for a `Curve` field, in percent and Kv. `size` picks one curve from a catalogue's several."""
    conditions = Conditions()
    _, problems = read_leniently(SPAN_FIELDS, {"rated_travel": rated_travel}, conditions, partial=True)
    if problems:
        raise InputError(*problems)
    with placed(name):
        observed = written_curve(content, name, conditions.spans.get("rated_travel"), size, choices)
        return as_pairs(curve_points(observed, conditions))
