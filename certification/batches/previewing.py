"""A filled workbook as a whole, for a person to look over before it is uploaded."""

from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from lims.core.languages import in_every_language
from lims.readings.batches.blank_workbook import BatchTest
from lims.readings.batches.filled_workbook import BatchSheet, read_sheets
from lims.readings.choices import Choices
from lims.readings.files.opening import Source
from lims.readings.preview import Preview
from lims.standards.errors import InputError, Problem


def preview_workbook(
    tests: Sequence[BatchTest], name: str, content: Source, choices: Choices
) -> tuple[Preview, list[BatchSheet]]:
    """The whole has every fault, and the headers that a mapping is known by: a mapped sheet's, if any."""
    try:
        sheets = read_sheets(tests, name, content, choices)
    except InputError as error:
        return Preview(problems=error.problems), []
    if not sheets:
        return Preview(
            problems=(Problem(in_every_language(lambda: _("The workbook holds no readings."))),)
        ), []

    def is_mapped(sheet: BatchSheet) -> bool:
        own = sheet.test and sheet.test.choices_among(choices)
        return bool(own and (own.columns or own.units))

    whole = replace(
        max(sheets, key=is_mapped).seen,
        sheets=[sheet.name for sheet in sheets if sheet.name],
        problems=tuple(problem for sheet in sheets for problem in sheet.seen.problems),
    )
    return whole, sheets
