"""Columns of cells into arrays. The usual cell costs one `float`; only an odd one is read with care."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from lims.readings.faults import Fault, Unsettled
from lims.readings.logs.log import Samples
from lims.readings.notation.dates import orders_in, read_date
from lims.readings.notation.numbers import Convention, amount_of, marks_in
from lims.readings.notation.spelling import folded

_DAY = 86_400  # s
_LONGEST_CELL = 60
_CLOCK = re.compile(
    r"(?P<day>.*?)[ t]?(?P<before>[上下]午)? ?(?<![0-9])(?P<hour>[0-9]{1,2}):(?P<minute>[0-5][0-9])"
    r"(?::(?P<second>[0-6][0-9])(?:[.,:](?P<fraction>[0-9]+))?)? ?(?P<after>[ap]m)?(?:z|[+-][0-9:]{2,5})?"
)
_SECOND_LAST = re.compile(r"[^:]*:[0-9]{2}:[0-9]{2}(?:[.,][0-9]+)?")
_SAMPLED = 200


def is_clock(text: str) -> bool:
    return _clock(text) is not None


def for_float(text: str) -> str:
    """Decimal commas as points. A point may part thousands, so it becomes something that `float` refuses."""
    return text.replace(".", "?").replace(",", ".")


@dataclass
class Figures:
    """Reads one channel, a part at a time."""

    mark: str = ""  # the decimal mark, once the file or a choice has shown it
    unit: str = ""  # where every cell carries one

    def read(self, cells: Sequence[str]) -> Samples:
        joined = "\n".join(cells)
        if "," in joined and not self.mark:
            marks = marks_in(filter(None, map(amount_of, cells[:_SAMPLED])))
            self.mark = marks.pop() if len(marks) == 1 else ""
        plain = cells
        if self.mark == ",":
            plain = for_float(joined).split("\n")
        if len(plain) != len(cells) or "_" in joined:
            return np.array([_careful(cell, self.mark, self.unit) for cell in cells])
        with suppress(ValueError):
            return np.fromiter(map(float, plain), float, len(cells))
        numbers: list[float] = []
        remaining = map(float, plain)
        while len(numbers) < len(cells):
            try:
                numbers.extend(remaining)
            except ValueError:
                numbers.append(_careful(cells[len(numbers)], self.mark, self.unit))
        return np.array(numbers)


@dataclass
class Clock:
    """Reads times of day, with or without dates, as seconds since the first midnight."""

    minutes: dict[str, float] = field(default_factory=dict)  # by the text before the seconds
    day: str = ""
    midnight: float = 0
    latest: float = 0

    def read(self, cells: Sequence[str]) -> Samples:
        minutes, seconds = self.minutes, []
        for cell in cells:
            minute, _, second = cell.rpartition(":")
            try:
                seconds.append(minutes[minute] + float(second.replace(",", ".")))
            except (KeyError, ValueError):
                seconds.append(self._careful(cell, minute))
        return np.array(seconds)

    def _careful(self, cell: str, minute: str) -> float:
        found = _clock(cell)
        if found is None:
            return math.nan
        hour, half = int(found["hour"]), found["before"] or found["after"]
        if half:
            hour = hour % 12 + 12 * (half in ("pm", "下午"))
        start = hour * 3600 + int(found["minute"]) * 60
        if self.day and found["day"] != self.day:
            self.midnight += _DAY * _days_between(self.day, found["day"])
        elif not found["day"] and start < self.latest - _DAY / 2:
            self.midnight += _DAY
        self.day, self.latest = found["day"], start
        self.minutes.clear()
        if _SECOND_LAST.fullmatch(cell):
            self.minutes[minute] = self.midnight + start
        elif cell.count(":") == 3 and found["fraction"] and not found["after"]:
            # Some loggers put a colon before the milliseconds.
            return self.midnight + start + int(found["second"]) + int(found["fraction"][:3]) / 1000
        return self.midnight + start + float(f"{found['second'] or 0}.{found['fraction'] or 0}")


def _clock(text: str) -> re.Match[str] | None:
    return _CLOCK.fullmatch(folded(text)) if ":" in text and len(text) <= _LONGEST_CELL else None


def _days_between(first: str, second: str) -> int:
    """Only the time that passed is needed, and a log runs on by the nearest of the possible days."""
    gaps = []
    for order in orders_in([first, second]):
        with suppress(Fault):
            gaps.append((read_date(second, [order]) - read_date(first, [order])).days)
    return min(gaps, key=lambda gap: (gap < 0, abs(gap)), default=1)


@lru_cache(maxsize=1024, typed=True)
def _careful(cell: str, mark: str, unit: str) -> float:
    if not cell.strip():
        return math.nan
    amount = amount_of(cell) if len(cell) <= _LONGEST_CELL else None
    try:
        if amount and amount.unit == unit:
            return float(Convention(mark or None, typed=False).read(amount))
    except Unsettled:
        raise
    except Fault:
        pass
    return math.inf
