"""From a file's bytes or pasted text to the one table in it that holds the wanted columns."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace

from lims.readings.choices import Choices, refuse_unknown
from lims.readings.columns import lacking
from lims.readings.faults import Fault, Unsettled, listed, quoted
from lims.readings.layout import Layout, find_layout
from lims.readings.progress import Progress, unreported
from lims.readings.spelling import folded
from lims.readings.table import MOST_BYTES, Table, cell_at
from lims.readings.text_files import Dialect, file_dialects, text_dialects
from lims.readings.workbooks import is_workbook, workbook_tables
from lims.standards.errors import InputError
from lims.standards.fields import Field, Number
from lims.standards.text import Text

EMPTY = Text("It is empty.", "内容为空。", "Le contenu est vide.")
_TOO_LARGE = Text(
    "It is larger than {limit} MB. Keep only the readings of this test.",
    "大小超过 {limit} MB。请只保留本次试验的读数。",
    "La taille dépasse {limit} Mo. Ne gardez que les relevés de cet essai.",
).format(limit=MOST_BYTES / 2**20)
_NO_HEADER = Text(
    "No header row was found. It should name the columns {names}, each with its unit.",
    "未找到表头。表头应列出 {names} 各列及其单位。",
    "Aucune ligne d’en-tête n’a été trouvée. Elle doit nommer les colonnes {names}, avec leurs unités.",
)
_NO_COLUMN = Text(
    "No header row was found. Head a column “{label}”, or choose the column that holds it.",
    "未找到表头。请将某一列的表头写作“{label}”，或选择对应的列。",
    "Aucune ligne d’en-tête n’a été trouvée. Intitulez une colonne « {label} », ou choisissez-la.",
)
_SEVERAL_SHEETS = Text(
    "The sheets {names} each hold such a table. Choose one, or hide the others.",
    "工作表{names}都含有此类表格。请选择一个，或隐藏其余的。",
    "Les feuilles {names} ont toutes un tel tableau. Choisissez-en une, ou masquez les autres.",
)
_NO_SHEET = Text(
    "There is no visible sheet {name}. There are {names}.",
    "没有名为{name}的可见工作表。现有：{names}。",
    "Il n’y a pas de feuille visible {name}. Il y a {names}.",
)

Source = bytes | str  # a file's content, or pasted text
Opened = list[Table] | list[Dialect]  # a workbook's sheets, or each way of reading a text


@contextmanager
def placed(file: str) -> Iterator[None]:
    """Every fault raised inside becomes an `InputError` that names the file."""
    try:
        yield
    except Fault as fault:
        raise InputError(replace(fault.at(), file=file or None)) from fault
    except InputError as error:
        raise InputError(*(replace(problem, file=file or None) for problem in error.problems)) from None


def opened(source: Source, choices: Choices, progress: Progress = unreported) -> Opened:
    """The content decides the format, never a file's name."""
    if len(source) > MOST_BYTES:
        raise Fault(_TOO_LARGE)
    if not source.strip():
        raise Fault(EMPTY)
    if isinstance(source, str):
        return text_dialects(source)
    if is_workbook(source):
        return workbook_tables(source, progress)
    return file_dialects(source, choices.encoding)


def sheets_in(ways: Opened, chosen: str = "") -> list[Table]:
    sheets = [way for way in ways if isinstance(way, Table)]
    named = [sheet for sheet in sheets if not chosen or folded(sheet.sheet) == folded(chosen)]
    if sheets and not named:
        raise Unsettled("sheet", _NO_SHEET, name=quoted(chosen), names=_names(sheets))
    return named


def located(columns: Mapping[str, Field], ways: Opened, choices: Choices) -> Layout:
    refuse_unknown([*choices.columns, *choices.units], columns)
    if sheets := sheets_in(ways, choices.sheet):
        layouts = _filled(columns, _layouts(columns, sheets, choices))
    else:
        heads = [(find_layout(columns, way.head(), choices), way) for way in ways if isinstance(way, Dialect)]
        scores = {dialect: layout.score for layout, dialect in heads if layout}
        layouts = _layouts(columns, [max(scores, key=scores.__getitem__).table()] if scores else [], choices)
    if not layouts:
        wanted = lacking(columns, ()) or list(columns)
        if len(wanted) == 1 and not isinstance(only := columns[wanted[0]], Number):
            raise Unsettled("columns", _NO_COLUMN, label=only.label)
        raise Unsettled("columns", _NO_HEADER, names=listed(wanted))
    return max(layouts, key=lambda layout: layout.score)


def likeliest(ways: Opened, choices: Choices) -> Table:
    """Where no header can decide: the fullest sheet, or the separator that gives most rows one width."""
    if sheets := sheets_in(ways, choices.sheet):
        return max(sheets, key=lambda sheet: len(sheet.rows))
    dialects = [way for way in ways if isinstance(way, Dialect)]
    if not dialects:
        raise Fault(EMPTY)
    return max(dialects, key=lambda dialect: _regularity(dialect.head())).table()


def _regularity(table: Table) -> int:
    widths = Counter(len(cells) for cells in table.rows.values() if len(cells) > 1)
    return max(widths.values(), default=0)


def _layouts(columns: Mapping[str, Field], tables: Iterable[Table], choices: Choices) -> list[Layout]:
    return [layout for table in tables if (layout := find_layout(columns, table, choices))]


def _filled(columns: Mapping[str, Field], layouts: list[Layout]) -> list[Layout]:
    # A sheet with nothing but set points is a blank one that was left unused.
    filled = [
        layout
        for layout in layouts
        if any(not lacking(columns, _named(layout, cells)) for cells in layout.body.values())
    ]
    if any(layout.body != filled[0].body for layout in filled):
        raise Unsettled("sheet", _SEVERAL_SHEETS, names=_names(layout.table for layout in filled))
    return filled or layouts


def _named(layout: Layout, cells: list[str]) -> set[str]:
    return {each.field.name for index, each in layout.headings.items() if cell_at(cells, index).strip()}


def _names(sheets: Iterable[Table]) -> Text:
    return Text.join([quoted(sheet.sheet) for sheet in sheets])
