"""Readings from a file, from pasted text or from typed cells."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace

from lims.readings.columns import accepted_columns, lacking
from lims.readings.faults import Fault, listed, quoted, suggestion
from lims.readings.grid import observe_cells
from lims.readings.layout import Layout, find_layout
from lims.readings.observed import Observed
from lims.readings.table import MOST_BYTES, MOST_ROWS, TOO_MANY_ROWS, Table, cell_at
from lims.readings.text_files import Dialect, file_dialects, text_dialects
from lims.readings.workbooks import is_workbook, workbook_tables
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Field
from lims.standards.method import Method
from lims.standards.text import Text

_TOO_LARGE = Text(
    "It is larger than {limit} MB. Keep only the readings of this test.",
    "大小超过 {limit} MB。请只保留本次试验的读数。",
    "La taille dépasse {limit} Mo. Ne gardez que les relevés de cet essai.",
).format(limit=MOST_BYTES / 2**20)
_EMPTY = Text("It is empty.", "内容为空。", "Le contenu est vide.")
_NO_HEADER = Text(
    "No header row was found. It should name the columns {names}, each with its unit.",
    "未找到表头。表头应列出 {names} 各列及其单位。",
    "Aucune ligne d’en-tête n’a été trouvée. Elle doit nommer les colonnes {names}, avec leurs unités.",
)
_SEVERAL_SHEETS = Text(
    "The sheets {names} each hold readings for this test. Keep one, and hide or remove the others.",
    "工作表{names}都含有本试验的读数。请保留一个，隐藏或删除其余的。",
    "Les feuilles {names} ont toutes des relevés pour cet essai. Gardez-en une et masquez les autres.",
)
_TWICE = Text(
    "The headers {names} name the same column. Remove or rename all but one.",
    "表头{names}指的是同一列。请只保留一个，删除其余的或改名。",
    "Les en-têtes {names} désignent la même colonne. N’en gardez qu’un sous ce nom.",
)
_RAGGED = Text(
    "The row {text} has {found} cells and the header has {wanted}. Look for a stray or missing separator.",
    "该行{text}有 {found} 个单元格，而表头有 {wanted} 个。请检查分隔符是否多余或缺失。",
    "La ligne {text} a {found} cellules et l’en-tête {wanted}. Cherchez un séparateur en trop ou en moins.",
)
_UNUSED = Text(
    "These headers were not understood: {names}.",
    "未能识别的表头：{names}。",
    "Ces en-têtes n’ont pas été compris : {names}.",
)
_UNKNOWN = Text("There is no such column. {hint}", "没有这一列。{hint}", "Cette colonne n’existe pas. {hint}")


def observe_file(method: Method, name: str, content: bytes) -> Observed:
    """The content decides the format. The name is only for messages and the record."""
    columns = accepted_columns(method)
    with _placed(name):
        _check_size(content)
        if is_workbook(content):
            return replace(_observe_sheets(columns, workbook_tables(content)), file=name)
        return replace(_observe_dialects(columns, file_dialects(content)), file=name)


def observe_text(method: Method, text: str) -> Observed:
    columns = accepted_columns(method)
    with _placed(""):
        _check_size(text)
        return _observe_dialects(columns, text_dialects(text))


def observe_grid(method: Method, units: Mapping[str, str], rows: Sequence[Mapping[str, str]]) -> Observed:
    columns = accepted_columns(method)
    if len(rows) > MOST_ROWS:
        raise InputError(Problem(TOO_MANY_ROWS))
    names = dict.fromkeys(name for row in (units, *rows) for name in row)
    if unknown := [name for name in names if name not in columns]:
        raise InputError(*(Problem(_UNKNOWN.format(hint=suggestion(n, columns)), column=n) for n in unknown))
    return observe_cells(columns, units, dict(enumerate(rows, 1)), typed=True)


@contextmanager
def _placed(file: str) -> Iterator[None]:
    try:
        yield
    except Fault as fault:
        raise InputError(Problem(fault.message, file=file or None)) from fault
    except InputError as error:
        raise InputError(*(replace(problem, file=file or None) for problem in error.problems)) from None


def _check_size(content: bytes | str) -> None:
    if len(content) > MOST_BYTES:
        raise Fault(_TOO_LARGE)
    if not content.strip():
        raise Fault(_EMPTY)


def _layouts(columns: Mapping[str, Field], tables: Iterable[Table]) -> Iterator[Layout]:
    return filter(None, (find_layout(columns, table) for table in tables))


def _best(columns: Mapping[str, Field], layouts: Iterable[Layout]) -> Layout:
    best = max(layouts, key=lambda layout: layout.score, default=None)
    if best is None:
        raise Fault(_NO_HEADER, names=listed(lacking(columns, ()) or columns))
    return best


def _observe_dialects(columns: Mapping[str, Field], dialects: list[Dialect]) -> Observed:
    heads = [(find_layout(columns, dialect.head()), dialect) for dialect in dialects]
    scores = {dialect: layout.score for layout, dialect in heads if layout}
    tables = [max(scores, key=scores.__getitem__).table()] if scores else []
    return _observe(columns, _best(columns, _layouts(columns, tables)))


def _observe_sheets(columns: Mapping[str, Field], tables: list[Table]) -> Observed:
    layouts = list(_layouts(columns, tables))
    # A sheet with nothing but set points is a blank one that was left unused.
    filled = [
        layout
        for layout in layouts
        if any(not lacking(columns, _named(layout, cells)) for cells in layout.body.values())
    ]
    if any(layout.body != filled[0].body for layout in filled):
        raise Fault(_SEVERAL_SHEETS, names=Text.join([quoted(layout.table.sheet) for layout in filled]))
    return _observe(columns, _best(columns, filled or layouts))


def _named(layout: Layout, cells: list[str]) -> set[str]:
    return {each.field.name for index, each in layout.headings.items() if cell_at(cells, index).strip()}


def _observe(columns: Mapping[str, Field], layout: Layout) -> Observed:
    if layout.table.fault:
        raise InputError(Problem(layout.table.fault))
    candidates = layout.candidates()
    problems = [*_doubled(layout, candidates), *_ragged(layout)]
    if problems:
        raise InputError(*problems)
    used = {name: indices[0] for name, indices in candidates.items()}
    unused = [" ".join(text.split()) for i, text in enumerate(layout.header) if i not in used.values()]
    unused = list(filter(None, unused))
    units = {name: layout.headings[index].unit for name, index in used.items()}
    cells = {n: {name: cell_at(row, index) for name, index in used.items()} for n, row in layout.body.items()}
    try:
        return replace(observe_cells(columns, units, cells, typed=False), unused=unused)
    except InputError as error:
        if unused and lacking(columns, used):
            hint = Problem(_UNUSED.format(names=Text.join([quoted(text) for text in unused])))
            raise InputError(*error.problems, hint) from None
        raise


def _doubled(layout: Layout, candidates: Mapping[str, list[int]]) -> Iterator[Problem]:
    for name, indices in candidates.items():
        if len(indices) > 1:
            names = Text.join([quoted(layout.header[index]) for index in indices])
            yield Problem(_TWICE.format(names=names), column=name, row=layout.header_row)


def _ragged(layout: Layout) -> Iterator[Problem]:
    """Commas and spaces also occur inside numbers, where they would shift every later cell."""
    separator, wanted = layout.table.separator, len(layout.header)
    for number, cells in layout.body.items():
        too_long = separator in (",", "，", " ") and any(cell.strip() for cell in cells[wanted:])
        too_short = separator == " " and len(cells) <= max(layout.headings, default=0)
        if too_long or too_short:
            message = _RAGGED.format(text=quoted(separator.join(cells)), found=len(cells), wanted=wanted)
            yield Problem(message, row=number)
