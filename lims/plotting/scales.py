"""An axis: the span that it shows, its round figures, and where a value falls on it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

_MARGIN = 0.05  # of the span, so that no marker sits on the frame


@dataclass(frozen=True)
class Scale:
    low: float  # like `high`, an exponent if the scale is logarithmic
    high: float
    is_log: bool
    start: float  # where `low` is drawn
    end: float

    def place(self, value: float | None) -> float | None:
        """None for what it cannot show. A record stores what is not a number as null."""
        if value is None or (self.is_log and value <= 0):
            return None
        share = ((math.log10(value) if self.is_log else value) - self.low) / (self.high - self.low)
        return self.start + share * (self.end - self.start)

    def ticks(self, most: int, *, whole: bool = False) -> list[tuple[float, float]]:
        """Each round value, and its place. `whole` is for what is counted, such as a test's number."""
        from matplotlib import ticker  # slow to import, and most processes never draw

        low, high = (10**self.low, 10**self.high) if self.is_log else (self.low, self.high)
        whole = whole and high - low > 1
        locator: ticker.Locator = ticker.MaxNLocator(
            most, steps=(1, 2, 2.5, 5, 10), integer=whole, min_n_ticks=1 if whole else 2
        )
        if self.is_log and high >= 10 * low:
            locator = ticker.LogLocator(subs=(1, 2, 5) if high < 1000 * low else (1,), numticks=most + 2)
        values = [float(value) for value in locator.tick_values(low, high) if low <= value <= high]
        return [(value, place) for value in values if (place := self.place(value)) is not None]


def scale_of(values: Sequence[float | None], start: float, end: float, *, is_log: bool) -> Scale:
    """It is linear after all where nothing is above zero."""
    numbers = [value for value in values if value is not None]
    exponents = [math.log10(value) for value in numbers if is_log and value > 0]
    low, high = min(exponents or numbers, default=0), max(exponents or numbers, default=1)
    size = max(abs(low), abs(high))
    span = high - low if high - low > 1e-9 * size else 1 if exponents else size or 1
    return Scale(low - _MARGIN * span, high + _MARGIN * span, bool(exponents), start, end)
