"""What a method wants drawn. `lims.plotting` draws it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from lims.standards.text import Text


@dataclass(frozen=True)
class Series:
    label: Text
    points: Sequence[tuple[float, float]]
    # Markers joined by a line, markers alone, a plain line, a dashed limit, or markers that stand out.
    style: Literal["measured", "points", "line", "limit", "flagged"] = "measured"


@dataclass(frozen=True)
class Band:
    label: Text
    points: Sequence[tuple[float, float, float]]  # x, low, high


@dataclass(frozen=True, kw_only=True)
class Plot:
    title: Text
    x_label: Text  # with its unit
    y_label: Text
    series: Sequence[Series]
    band: Band | None = None
    log_x: bool = False
    log_y: bool = False
