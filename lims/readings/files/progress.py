"""Telling how far the reading of a long file has come."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

Row = TypeVar("Row")
Progress = Callable[[float], None]  # takes the share that is done, from 0 to 1
_STEP = 0.02


def unreported(share: float) -> None:
    """For when nobody is waiting."""


@contextmanager
def reporting(progress: Progress) -> Iterator[Progress]:
    """Tells `progress` of each step forward, and of the end."""
    told, errors = 0.0, []

    def report(share: float) -> None:
        nonlocal told
        if told + _STEP <= share < 1:
            try:
                progress(told := share)
            except Exception as error:
                errors.append(error)
                raise

    try:
        yield report
    finally:
        if errors:  # a parser would have passed it off as damage to the file
            raise errors[0]
    progress(1)


class Tally:
    """Of rows, over all of a workbook's sheets."""

    def __init__(self, progress: Progress, total: int) -> None:
        self._progress, self._total, self._done = progress, max(total, 1), 0

    def counting(self, rows: Iterable[Row]) -> Iterator[Row]:
        for row in rows:
            yield row
            self._done += 1
            self._progress(self._done / self._total)
