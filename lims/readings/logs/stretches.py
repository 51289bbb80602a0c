"""A stretch of a log that becomes one reading, and the channels that feed its columns."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from itertools import pairwise
from typing import Any

import numpy as np

from lims.readings.cells import observe_cells
from lims.readings.choices import Choices, refuse_unknown
from lims.readings.faults import Fault, Question, all_quoted, quoted
from lims.readings.files.layout import Layout, find_layout
from lims.readings.files.table import MOST_ROWS, TOO_MANY_ROWS, Table
from lims.readings.intake import mapping_problems
from lims.readings.logs.log import Log, Samples
from lims.readings.notation.numbers import figure
from lims.readings.observed import Observed
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Field, Number
from lims.standards.text import Text

_NOT_A_STRETCH = Text(
    "{text} is not a stretch: it needs a start and a later end.",
    "{text}不是有效区段：须有起点和在其之后的终点。",
    "{text} n’est pas une plage : il faut un début et une fin plus tardive.",
)
_TOO_FEW = Text(
    "The stretch has fewer than two samples.",
    "该区段的采样点少于两个。",
    "La plage a moins de deux échantillons.",
)
_OVER_RANGE = Text(
    "The channel is over range or unreadable in this stretch. Move or shorten it.",
    "该通道在此区段内超量程或无法读取。请移动或缩短区段。",
    "La voie est hors gamme ou illisible dans cette plage. Déplacez-la ou raccourcissez-la.",
)
_OVERLAP = Text(
    "It overlaps stretch {other}, so the same samples would count as two readings.",
    "与第 {other} 个区段重叠，同一批采样点会被计为两个读数。",
    "Elle chevauche la plage {other} : les mêmes échantillons compteraient pour deux relevés.",
)
_LOGGED = Text(
    "This column comes from the log, so it cannot be typed as well.",
    "该列取自记录文件，不能再手工填写。",
    "Cette colonne vient de l’enregistrement : elle ne peut pas aussi être saisie.",
)
_NO_CHANNEL = Text(
    "No channel is assigned to it. The log has {names}.",
    "未给该列指定通道。记录中有：{names}。",
    "Aucune voie ne lui est affectée. L’enregistrement contient {names}.",
)
_NOT_LOGGED = Text(
    "A log does not show it. Fill it in for each stretch.",
    "记录文件中没有该项。请为每个区段填写。",
    "Un enregistrement ne l’indique pas. Remplissez-la pour chaque plage.",
)
_WITH_HELP = Text("{message} {help}", "{message}{help}", "{message} {help}")


@dataclass(frozen=True)
class Stretch:
    start: float  # on the log's time axis
    end: float
    cells: Mapping[str, str] = field(default_factory=dict)  # typed, for columns that were not logged

    def as_record(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_record(cls, record: Any) -> "Stretch":
        """From JSON that nobody has checked."""
        try:
            start, end, cells = float(record["start"]), float(record["end"]), dict(record.get("cells", {}))
        except (TypeError, ValueError, LookupError, OverflowError):
            start, end, cells = math.nan, math.nan, {}
        if not -math.inf < start < end < math.inf:
            raise InputError(Problem(_NOT_A_STRETCH.format(text=quoted(str(record)))))
        return cls(start, end, {str(name): str(text) for name, text in cells.items()})


@dataclass(frozen=True)
class Assigned:
    channel: int  # its place in `Log.channels`
    unit: str  # as its header gives it


def assigned_channels(columns: Mapping[str, Field], log: Log, choices: Choices) -> dict[str, Assigned]:
    """By header, as in any table, or as chosen. A position counts among the log's channels."""
    numbers = {name: column for name, column in columns.items() if isinstance(column, Number)}
    refuse_unknown(choices.columns, numbers)
    table = Table({1: [channel.header for channel in log.channels], 2: ["0"] * len(log.channels)})
    layout = find_layout(numbers, table, replace(choices, header_row=1)) or Layout(table, 1, {}, {})
    if problems := mapping_problems(layout, choices):
        raise InputError(*(replace(problem, row=None) for problem in problems))
    return {name: Assigned(at, layout.headings[at].unit) for name, (at,) in layout.candidates().items()}


def not_given(log: Log, columns: Mapping[str, Field], names: Sequence[str]) -> InputError:
    """Each of these needs a channel, or else has to be typed."""
    message = _NO_CHANNEL.format(names=all_quoted(channel.header for channel in log.channels))
    return InputError(
        *(
            Question(message, column=name, choice="columns")
            if isinstance(columns[name], Number)
            else _not_typed(columns[name])
            for name in names
        )
    )


def _not_typed(column: Field) -> Problem:
    message = _WITH_HELP.format(message=_NOT_LOGGED, help=column.help) if column.help else _NOT_LOGGED
    return Problem(message, column=column.name)


def sound_samples(values: Samples) -> Samples:
    """Leaving out what is over range would bias the rest, so it is refused."""
    if np.isinf(values).any():
        raise Fault(_OVER_RANGE)
    values = values[~np.isnan(values)]
    if len(values) < 2:
        raise Fault(_TOO_FEW)
    return values


def check_stretches(stretches: Sequence[Stretch], columns: Mapping[str, Field]) -> None:
    if len(stretches) > MOST_ROWS:
        raise Fault(TOO_MANY_ROWS)
    refuse_unknown([name for stretch in stretches for name in stretch.cells], columns)
    ordered = sorted(enumerate(stretches, 1), key=lambda each: each[1].start)
    problems = [
        Problem(_OVERLAP.format(other=str(before)), row=number)
        for (before, earlier), (number, later) in pairwise(ordered)
        if later.start <= earlier.end
    ]
    if problems:
        raise InputError(*problems)


def observe_stretches(
    columns: Mapping[str, Field],
    units: Mapping[str, str],
    rows: Sequence[tuple[Stretch, Mapping[str, float]]],
    choices: Choices,
) -> Observed:
    """Each stretch's typed cells with the figures that the log gave it. Rows count the stretches."""
    cells, problems = {}, []
    for number, (stretch, found) in enumerate(rows, 1):
        problems += [Problem(_LOGGED, column=name, row=number) for name in found if stretch.cells.get(name)]
        cells[number] = {**stretch.cells, **{name: figure(float(f"{x:.7g}")) for name, x in found.items()}}
    if problems:
        raise InputError(*problems)
    # The log's decimal mark says nothing about what was typed.
    return observe_cells(columns, units, cells, typed=True, choices=replace(choices, decimal_mark=""))
