"""Readings from a file, from pasted text or from typed cells."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from lims.readings.cells import observe_cells
from lims.readings.choices import NO_CHOICES, Choices, refuse_unknown
from lims.readings.columns import accepted_columns, lacking
from lims.readings.faults import Question, all_quoted, placed, quoted
from lims.readings.files.layout import Layout
from lims.readings.files.locating import located
from lims.readings.files.opening import Source, opened
from lims.readings.files.table import MOST_ROWS, TOO_MANY_ROWS, cell_at
from lims.readings.files.text import is_garbled
from lims.readings.observed import Observed
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Field, Words
from lims.standards.method import Method
from lims.standards.text import Text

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
_GARBLED = Text(
    "{text} looks garbled. Save the file as UTF-8, or choose its encoding.",
    "{text}疑似乱码。请将文件另存为 UTF-8，或指定编码。",
    "{text} semble mal décodé. Enregistrez le fichier en UTF-8, ou choisissez son encodage.",
)
_UNUSED = Text(
    "These headers were not understood: {names}.",
    "未能识别的表头：{names}。",
    "Ces en-têtes n’ont pas été compris : {names}.",
)
_NOT_THERE = Text(
    "The header {text} was chosen for it, but no single column has that header or is free for it.",
    "为该列选择了表头{text}，但文件中没有唯一且未被占用的这一表头。",
    "L’en-tête {text} a été choisi, mais aucune colonne libre n’est seule à le porter.",
)


def observe_file(method: Method, name: str, content: bytes, choices: Choices = NO_CHOICES) -> Observed:
    return observe_table(accepted_columns(method), content, name, choices)


def observe_table(
    columns: Mapping[str, Field], source: Source, name: str = "", choices: Choices = NO_CHOICES
) -> Observed:
    """The name is the file's. It is only for messages and the record."""
    with placed(name):
        layout = located(columns, opened(source, choices), choices)
        return replace(observe_layout(columns, layout, choices), file=name)


def observe_grid(method: Method, units: Mapping[str, str], rows: Sequence[Mapping[str, str]]) -> Observed:
    columns = accepted_columns(method)
    if len(rows) > MOST_ROWS:
        raise InputError(Problem(TOO_MANY_ROWS))
    refuse_unknown([name for row in (units, *rows) for name in row], columns)
    return observe_cells(columns, units, dict(enumerate(rows, 1)), typed=True)


def observe_layout(columns: Mapping[str, Field], layout: Layout, choices: Choices) -> Observed:
    if layout.table.fault:
        raise InputError(Problem(layout.table.fault))
    problems = [*mapping_problems(layout, choices), *_ragged(layout), *_garbled(layout)]
    if problems:
        raise InputError(*problems)
    used = layout.positions()
    unused = [" ".join(text.split()) for i, text in enumerate(layout.header) if i not in used.values()]
    unused = list(filter(None, unused))
    units = {name: layout.headings[index].unit for name, index in used.items()}
    cells = {n: {name: cell_at(row, index) for name, index in used.items()} for n, row in layout.body.items()}
    try:
        return replace(observe_cells(columns, units, cells, typed=False, choices=choices), unused=unused)
    except InputError as error:
        if unused and lacking(columns, used):
            hint = Problem(_UNUSED.format(names=all_quoted(unused)))
            raise InputError(*error.problems, hint) from None
        raise


def mapping_problems(layout: Layout, choices: Choices) -> list[Problem]:
    candidates = layout.candidates()
    problems: list[Problem] = [
        Question(_NOT_THERE.format(text=quoted(header)), column=name, choice="columns")
        for name, header in choices.columns.items()
        if header and name not in candidates
    ]
    for name, indices in candidates.items():
        if len(indices) > 1:
            message = _TWICE.format(names=all_quoted(layout.header[index] for index in indices))
            problems.append(Question(message, column=name, row=layout.header_row, choice="columns"))
    return problems


def _garbled(layout: Layout) -> Iterator[Problem]:
    """A header in plain letters reads the same in every code page, so it cannot vouch for the words below."""
    for index, heading in layout.headings.items():
        if layout.table.encoding and isinstance(heading.field, Words):
            for number, cells in layout.body.items():
                if is_garbled(text := cell_at(cells, index), layout.table.encoding):
                    message = _GARBLED.format(text=quoted(text))
                    yield Question(message, column=heading.field.name, row=number, choice="encoding")


def _ragged(layout: Layout) -> Iterator[Problem]:
    separator, wanted = layout.table.separator, len(layout.header)
    for number, cells in layout.body.items():
        too_long = layout.table.may_shift and any(cell.strip() for cell in cells[wanted:])
        too_short = separator == " " and len(cells) <= max(layout.headings, default=0)
        if too_long or too_short:
            message = _RAGGED.format(text=quoted(separator.join(cells)), found=len(cells), wanted=wanted)
            yield Problem(message, row=number)
