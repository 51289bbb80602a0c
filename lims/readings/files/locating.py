"""Which of the sheets, or which way of reading a text, holds the wanted columns."""

from collections.abc import Iterable, Mapping

from lims.readings.choices import Choices, refuse_unknown
from lims.readings.columns import lacking, symbol_of
from lims.readings.faults import Unsettled, all_quoted, series
from lims.readings.files.layout import Layout, find_layout
from lims.readings.files.opening import Opened, sheets_in
from lims.readings.files.table import Table, cell_at
from lims.readings.files.text import Dialect
from lims.standards.fields import Field, Number
from lims.standards.text import Text

_NO_HEADER = Text(
    "No header row names the columns {names}. Head them so, with their units, or choose which is which.",
    "未找到列有{names}的表头。请照此书写表头并注明单位，或指定各列的含义。",
    "Aucun en-tête ne nomme les colonnes {names}. Intitulez-les ainsi, avec leurs unités, ou désignez-les.",
)
_WITH_SYMBOL = Text("{label} ({symbol})", "{label}（{symbol}）", "{label} ({symbol})")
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
        raise Unsettled("columns", _NO_HEADER, names=series([_named_as(columns[name]) for name in wanted]))
    return max(layouts, key=lambda layout: layout.score)


def _named_as(column: Field) -> Text:
    symbol = symbol_of(column)
    return _WITH_SYMBOL.format(label=column.label, symbol=symbol) if symbol else column.label


def _layouts(columns: Mapping[str, Field], tables: Iterable[Table], choices: Choices) -> list[Layout]:
    return [layout for table in tables if (layout := find_layout(columns, table, choices))]


def _filled(columns: Mapping[str, Field], layouts: list[Layout]) -> list[Layout]:
    # A sheet with nothing but set points is a blank one that was left unused.
    filled = [
        layout
        for layout in layouts
        if any(not lacking(columns, _present(layout, cells)) for cells in layout.body.values())
    ]
    if any(layout.body != filled[0].body for layout in filled):
        raise Unsettled("sheet", _SEVERAL_SHEETS, names=all_quoted(layout.table.sheet for layout in filled))
    return filled or layouts


def _present(layout: Layout, cells: list[str]) -> set[str]:
    return {each.field.name for index, each in layout.headings.items() if cell_at(cells, index).strip()}
