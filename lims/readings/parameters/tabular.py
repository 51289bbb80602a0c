"""A `Rows` field: a small table that is kept as text."""

import csv
import io
from collections.abc import Mapping, Sequence

from lims.readings.cells import observe_cells
from lims.readings.choices import refuse_unknown
from lims.readings.faults import placed
from lims.readings.files.table import cell_at
from lims.readings.files.text import Dialect
from lims.readings.intake import observe_table
from lims.readings.notation.spelling import tidy
from lims.readings.observed import Observed
from lims.standards.fields import Rows, fields_of

# The first header of what `rows_text` writes. The numbers under it let a fault name the grid's own row.
_NUMBER = "#"


def rows_text(field: Rows, units: Mapping[str, str], rows: Sequence[Mapping[str, str]]) -> str:
    """A grid's cells as they were typed, right or wrong. Empty if every cell is."""
    columns = fields_of(field.row)
    refuse_unknown([name for row in (units, *rows) for name in row], columns)
    filled = {number: row for number, row in enumerate(rows, 1) if any(map(tidy, row.values()))}
    names = [name for name in columns if any(tidy(row.get(name, "")) for row in filled.values())]
    lines = [[_NUMBER, *(f"{name} [{units[name]}]" if units.get(name) else name for name in names)]]
    lines += [[str(number), *(row.get(name, "") for name in names)] for number, row in filled.items()]
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    writer.writerows([" ".join(cell.split()) for cell in line] for line in lines)
    return text.getvalue().rstrip() if filled else ""


def observed_rows(field: Rows, text: str) -> Observed:
    """The table as it was written, to fill a grid with."""
    if not tidy(text):
        return Observed({}, [], [])
    columns = fields_of(field.row)
    header, *body = list(Dialect(text, "\t").table().rows.values()) or [[""]]
    units = {name: unit.removesuffix("]") for name, _, unit in (cell.partition(" [") for cell in header[1:])}
    numbered = {int(cells[0]): cells[1:] for cells in body if cells[0].isdecimal() and len(cells[0]) < 7}
    is_from_grid = header[0] == _NUMBER and 0 < len(units) == len(header) - 1 and len(numbered) == len(body)
    if not (is_from_grid and units.keys() <= columns.keys()):
        return observe_table(columns, text)
    cells = {n: {name: cell_at(row, i) for i, name in enumerate(units)} for n, row in numbered.items()}
    with placed(""):
        return observe_cells(columns, units, cells, typed=True)
