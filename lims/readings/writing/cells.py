"""The cells, headers and names of the spreadsheets that are written, in the reader's language."""

import re
from typing import Any

from lims.readings.columns import symbol_of
from lims.readings.notation.options import option_label, options_of, short_label
from lims.readings.units.names import units_for
from lims.standards.checks import typeset
from lims.standards.fields import Field, Number, Words

GREY = "E7ECF2"  # of a header
UNWRITABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
LONGEST_NAME, _LONGEST_LIST = 31, 255  # Excel's limits on a sheet's name and on a drop-down list


def text_cell(sheet: Any, text: str) -> Any:
    """For a write-only sheet. The format keeps it text when it is edited, too."""
    from openpyxl.cell import WriteOnlyCell

    cell = WriteOnlyCell(sheet, UNWRITABLE.sub(" ", text))
    cell.data_type, cell.number_format = "s", "@"
    return cell


def header_cell(sheet: Any, text: str, colour: str = GREY) -> Any:
    from openpyxl.styles import Alignment, Font, PatternFill

    cell = text_cell(sheet, text)
    cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor=colour)
    cell.alignment = Alignment(wrap_text=True, vertical="center")
    return cell


def csv_signs(language: str) -> tuple[str, str]:
    """The separator and the decimal mark, which Excel takes from the country."""
    return (";", ",") if language == "fr" else (",", ".")


def sheet_name(title: str) -> str:
    name = " ".join(re.sub(r"[\[\]:*?/\\']", " ", UNWRITABLE.sub(" ", title)).split())
    return (name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 1].strip() + "…") or "List"


def header_for(field: Field, between: str) -> str:
    units, symbol = units_for(field), symbol_of(field)
    last = f"{symbol} [{typeset(units[0])}]" if units else symbol
    return between.join(filter(None, (str(field.label), last.strip())))


def set_point(field: Field, suggested: str) -> float | str | None:
    """What a method suggests for a cell, as a sheet shows it."""
    if not suggested:
        return None
    if isinstance(field, Number):
        return float(suggested)
    return str(field.read(suggested)) if isinstance(field, Words) else option_label(field, suggested)


def drop_down(field: Field) -> Any:
    """Nothing where Excel could not hold the list, since it would call the workbook damaged."""
    from openpyxl.worksheet.datavalidation import DataValidation

    options = options_of(field)
    listed = ",".join(str(short_label(option)) for option in options.values())
    if not listed or len(listed) > _LONGEST_LIST or '"' in listed or listed.count(",") >= len(options):
        return None
    return DataValidation(type="list", formula1=f'"{listed}"', allow_blank=True)
