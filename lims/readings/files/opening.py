"""From a file's bytes or pasted text to its sheets, or to each way of reading its text."""

from collections import Counter

from lims.readings.choices import Choices
from lims.readings.faults import Fault, Unsettled, all_quoted, quoted
from lims.readings.files.progress import Progress, unreported
from lims.readings.files.table import MOST_BYTES, Table
from lims.readings.files.text import Dialect, file_dialects, text_dialects
from lims.readings.files.workbooks import is_workbook, workbook_tables
from lims.readings.notation.spelling import folded
from lims.standards.text import Text

EMPTY = Text("It is empty.", "内容为空。", "Le contenu est vide.")
_TOO_LARGE = Text(
    "It is larger than {limit} MB. Keep only the readings of this test.",
    "大小超过 {limit} MB。请只保留本次试验的读数。",
    "La taille dépasse {limit} Mo. Ne gardez que les relevés de cet essai.",
).format(limit=MOST_BYTES / 2**20)
_NO_SHEET = Text(
    "There is no visible sheet {name}. There are {names}.",
    "没有名为{name}的可见工作表。现有：{names}。",
    "Il n’y a pas de feuille visible {name}. Il y a {names}.",
)

Source = bytes | str  # a file's content, or pasted text
Opened = list[Table] | list[Dialect]  # a workbook's sheets, or each way of reading a text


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
        raise Unsettled(
            "sheet", _NO_SHEET, name=quoted(chosen), names=all_quoted(each.sheet for each in sheets)
        )
    return named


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
