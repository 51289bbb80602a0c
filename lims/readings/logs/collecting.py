"""The rows under a log's header into its channels, a part at a time."""

from itertools import zip_longest

import numpy as np

from lims.readings.faults import Fault
from lims.readings.logs.log import NO_SAMPLES, Channel, Log, Samples, check_length, log_of
from lims.readings.logs.outline import Outline
from lims.readings.logs.samples import Clock, Figures, for_float
from lims.readings.notation.numbers import amount_of
from lims.standards.errors import InputError, Problem
from lims.standards.text import Text

_TOO_WIDE = Text(
    "This row has more cells than the others. Look for a stray separator.",
    "该行的单元格多于其他行。请检查是否有多余的分隔符。",
    "Cette ligne a plus de cellules que les autres. Cherchez un séparateur en trop.",
)


class Collector:
    def __init__(self, outline: Outline) -> None:
        self.outline, self.rows = outline, 0
        self.clock = Clock()
        numeric = [*outline.headers, *([] if outline.is_clock else [outline.anchor])]
        self.figures = {at: Figures(outline.mark, outline.cell_units.get(at, "")) for at in numeric}
        self.parts: dict[int, list[Samples]] = {at: [] for at in (*numeric, outline.anchor)}

    def add_plain(self, lines: list[str], separator: str) -> bool:
        """The quick way, for lines of one width with nothing but plain numbers. False if they are not."""
        text, anchor = "\n".join(lines), self.outline.anchor
        separators = lines[0].count(separator)
        is_regular = text.count(separator) == separators * len(lines) and 0 < separators < self.outline.width
        mark = self.outline.mark
        if not (is_regular and self.figures) or '"' in text or separator in (mark, " "):
            return False
        try:
            plain = for_float(text).split("\n") if mark == "," else lines
            table = np.loadtxt(plain, delimiter=separator, usecols=list(self.figures), comments=None, ndmin=2)
            stamps = [line.split(separator, anchor + 1)[anchor] for line in lines if self.outline.is_clock]
        except (ValueError, IndexError, TypeError):
            return False
        columns = dict(zip(self.figures, table.T, strict=True))
        self._add(columns | {anchor: self.clock.read(stamps)} if stamps else columns)
        return True

    def add(self, rows: list[list[str]]) -> None:
        width, anchor = self.outline.width, self.outline.anchor
        if max(map(len, rows), default=0) > width:
            rows = self._trimmed(rows)
        if self.outline.is_spaced:
            rows = list(map(self._without_gaps, rows))
        cells = list(zip_longest(*rows, fillvalue=""))
        cells += [("",) * len(rows)] * (width - len(cells))
        columns = {at: reader.read(cells[at]) for at, reader in self.figures.items()}
        self._add(columns | {anchor: self.clock.read(cells[anchor])} if self.outline.is_clock else columns)

    def log(self) -> Log:
        if not self.rows:
            raise Fault(NO_SAMPLES)
        outline = self.outline
        columns = {at: np.concatenate(self.parts.pop(at)) for at in list(self.parts)}
        anchors = columns[outline.anchor]
        seconds: Samples | None = None
        if outline.interval:
            seconds = np.arange(len(anchors), dtype=float) * outline.interval
        elif outline.is_clock or outline.seconds:
            seconds = anchors * (outline.seconds or 1)
        return log_of(
            seconds, [Channel(name, columns[at]) for at, name in outline.headers.items()], outline.notes
        )

    def _add(self, columns: dict[int, Samples]) -> None:
        anchors = columns[self.outline.anchor]
        # A channel may be over range. Any other anchor is unreadable only in a remark or a header.
        kept = ~np.isnan(anchors) if self.outline.anchor in self.outline.headers else np.isfinite(anchors)
        for at, values in columns.items():
            self.parts[at].append(values[kept])
        self.rows += len(anchors)
        check_length(self.rows, len(self.outline.headers))

    def _without_gaps(self, cells: list[str]) -> list[str]:
        """Nothing tells which channel a short row lacks, so all its samples count as unreadable."""
        anchor, needed = self.outline.anchor, max(self.outline.headers, default=0) + 1
        if not anchor + 1 < len(cells) < needed:
            return cells
        return [cells[at] if at == anchor else "?" for at in range(needed)]

    def _trimmed(self, rows: list[list[str]]) -> list[list[str]]:
        """A stray separator would shift samples into the wrong channels. A remark at the end is fine."""
        for number, cells in enumerate(rows, self.outline.first_row + self.rows):
            if cells[:1] and cells[0][:1].isdigit() and any(map(amount_of, cells[self.outline.width :])):
                raise InputError(Problem(_TOO_WIDE, row=number))
        return [cells[: self.outline.width] for cells in rows]
