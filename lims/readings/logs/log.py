"""A log's channels against time, and how large a log may be."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lims.readings.faults import Fault
from lims.standards.text import Text

MOST_LOG_BYTES = 200 * 2**20  # unpacked too
MOST_LOG_ROWS = 5_000_000
MOST_LOG_VALUES = 30_000_000

Samples = NDArray[np.float64]

_TOO_LONG = Text(
    "The log has more than {rows} rows or {values} values. Split it, or log less often.",
    "记录超过 {rows} 行或 {values} 个数值。请拆分文件或降低采样频率。",
    "L’enregistrement dépasse {rows} lignes ou {values} valeurs. Scindez-le ou réduisez la cadence.",
)
NO_SAMPLES = Text(
    "No rows of samples were found. A log has a column of figures for each channel, and a row for each time.",
    "未找到采样数据行。记录文件中每个通道应为一列数值，每个时刻为一行。",
    "Aucune ligne d’échantillons n’a été trouvée. Il faut une colonne de valeurs par voie, et une ligne par "
    "instant.",
)
_OVER_RANGE = Text(
    "{channel}: samples over range or unreadable: {count}.",
    "{channel}：{count} 个采样点超量程或无法读取。",
    "{channel} : échantillons hors gamme ou illisibles : {count}.",
)
_UNTIMED = Text(
    "The log has no rising time with a unit, so its samples are counted instead.",
    "记录中没有带单位且递增的时间，改用采样序号。",
    "Faute de temps croissant avec son unité, les échantillons sont numérotés.",
)
_IMPOSSIBLE = 1e15  # instruments write 9.9E37 for an open or overloaded input
_NINES = (9999, 9999.9, 9999.99, 99999, 99999.9, 999999)


@dataclass(frozen=True)
class Channel:
    header: str  # with its unit, where the file gives one
    values: Samples  # NaN where nothing was logged; infinite where it was over range or unreadable


@dataclass(frozen=True)
class Log:
    time: Samples  # from the first sample, and never falling
    time_unit: str  # "s", or empty where samples are only counted
    channels: list[Channel]
    notes: list[Text] = field(default_factory=list)
    file: str = ""

    def between(self, start: float, end: float) -> slice:
        """Both ends are included."""
        return slice(int(np.searchsorted(self.time, start)), int(np.searchsorted(self.time, end, "right")))


def check_length(rows: int, channels: int) -> None:
    if rows > MOST_LOG_ROWS or rows * channels > MOST_LOG_VALUES:
        raise Fault(_TOO_LONG, rows=str(MOST_LOG_ROWS), values=str(MOST_LOG_VALUES))


def log_of(seconds: Samples | None, channels: list[Channel], notes: list[Text]) -> Log:
    """Marks what is over range, in place, and leaves out the channels that are blank."""
    channels = [channel for channel in channels if not np.isnan(channel.values).all()]
    for channel in channels:
        _mark_over_range(channel.values)
    if not any(np.isfinite(channel.values).any() for channel in channels):
        raise Fault(NO_SAMPLES)
    notes = notes + [
        _OVER_RANGE.format(channel=channel.header, count=str(count))
        for channel in channels
        if (count := int(np.isinf(channel.values).sum()))
    ]
    if seconds is not None and (np.abs(seconds) < _IMPOSSIBLE).all():
        steps = np.diff(seconds)
        if (steps >= 0).all() and steps.any():
            return Log(np.round(seconds - seconds[0], 9), "s", channels, notes)
    return Log(np.arange(len(channels[0].values), dtype=float), "", channels, [*notes, _UNTIMED])


def thinned(log: Log, points: int = 1000, start: float = 0, end: float = np.inf) -> list[dict[str, Any]]:
    """Each channel in about so many points, as JSON. Peaks are kept, and None breaks the line."""
    window = log.between(start, end)
    time = log.time[window]
    series = []
    for channel in log.channels:
        values = channel.values[window]
        kept = _extremes(values, max(points // 2, 1))
        shown = [value if np.isfinite(value) else None for value in values[kept].tolist()]
        series.append({"header": channel.header, "time": time[kept].tolist(), "values": shown})
    return series


def _extremes(values: Samples, parts: int) -> list[int]:
    kept: set[int] = set()
    size = max(-(-len(values) // parts), 1)
    for first in range(0, len(values), size):
        part = values[first : first + size]
        if not np.isnan(part).all():
            kept |= {first + int(np.nanargmin(part)), first + int(np.nanargmax(part))}
    return sorted(kept)


def _mark_over_range(values: Samples) -> None:
    sizes = np.abs(values)
    values[sizes >= _IMPOSSIBLE] = np.inf
    # A row of nines is a marker only where the channel never comes near it otherwise.
    nines = np.isin(sizes, _NINES)
    if nines.any():
        others = sizes[~nines & (sizes < _IMPOSSIBLE)]
        values[nines & (sizes > 2 * others.max(initial=0))] = np.inf
