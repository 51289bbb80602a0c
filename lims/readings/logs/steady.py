"""Where a log holds still, and the readings that such stretches give."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import cast

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from lims.readings.choices import NO_CHOICES, Choices, refuse_unknown
from lims.readings.columns import accepted_columns, lacking
from lims.readings.faults import Fault, placed
from lims.readings.logs.log import Log, Samples
from lims.readings.logs.stretches import (
    Assigned,
    Stretch,
    assigned_channels,
    check_stretches,
    not_given,
    observe_stretches,
    sound_samples,
)
from lims.readings.observed import Observed
from lims.readings.units.chosen import settled_unit
from lims.standards.errors import InputError
from lims.standards.fields import Field, Number
from lims.standards.method import Method

SWING = "t1_swing"
TOLERANCE = 0.5  # % of the level, either way
_MOST_BLOCKS = 4000  # a long log is judged by the means of blocks of samples
_SHORTEST = 10  # blocks
_NOISES = 4
_NEAR = 4  # bands
_OF_RANGE = 0.001  # the least band, which matters for a level near zero
_SETTLING, _LEAVING = 0.1, 0.05  # the shares of a stretch that are left off its ends


@dataclass(frozen=True)
class Average:
    mean: float
    scatter: float  # the samples' standard deviation, in the channel's unit
    count: int


@dataclass(frozen=True)
class Averaged:
    observed: Observed
    averages: list[dict[str, Average]]  # for each of its rows, by column


def steady_stretches(
    log: Log, channels: Sequence[int] = (), *, tolerance: float = TOLERANCE, shortest: float = 0
) -> list[Stretch]:
    """Where all these channels hold still for at least `shortest`. By default, all that have readings."""
    traces = [log.channels[index].values for index in channels]
    traces = traces or [each.values for each in log.channels if np.isfinite(each.values).mean() > 0.5]
    size = -(-len(log.time) // _MOST_BLOCKS)
    if not traces or len(log.time) // size < _SHORTEST:
        return []
    blocks = np.array([_block_means(trace, size) for trace in traces]).T
    floors = np.array([_least_band(column) for column in blocks.T])
    stretches = []
    for first, last in _plateaus(blocks, floors, tolerance / 100):
        length = last - first
        first, last = first + int(length * _SETTLING), last - int(length * _LEAVING)
        start, end = float(log.time[first * size]), float(log.time[last * size - 1])
        if end > start and end - start >= shortest:
            stretches.append(Stretch(start, end))
    return stretches


def averaged(
    method: Method, log: Log, stretches: Sequence[Stretch], choices: Choices = NO_CHOICES
) -> Averaged:
    """One reading a stretch."""
    columns = accepted_columns(method)
    with placed(log.file):
        check_stretches(stretches, columns)
        refuse_unknown(choices.units, columns)
        channels = assigned_channels(columns, log, choices)
        absent = lacking(columns, {*channels, *(name for each in stretches for name in each.cells)})
        if absent or not channels:
            raise not_given(log, columns, absent or list(columns)[:1])
        averages: list[dict[str, Average]] = [{} for _ in stretches]
        problems = []
        for number, stretch in enumerate(stretches, 1):
            window = log.between(stretch.start, stretch.end)
            for name, each in channels.items():
                try:
                    averages[number - 1][name] = average_of(log.channels[each.channel].values[window])
                except Fault as fault:
                    problems.append(fault.at(column=name, row=number))
        if problems:
            raise InputError(*problems)
        means = [{name: average.mean for name, average in row.items()} for row in averages]
        units = {name: each.unit for name, each in channels.items()}
        if has_swing(columns, channels):
            units[SWING] = "K"
            for row, stretch in zip(means, stretches, strict=True):
                row[SWING] = _swing(columns["t1"], log, channels["t1"], stretch, choices)
        observed = observe_stretches(columns, units, list(zip(stretches, means, strict=True)), choices)
    used = {each.channel for each in channels.values()}
    unused = [channel.header for index, channel in enumerate(log.channels) if index not in used]
    return Averaged(replace(observed, file=log.file, unused=unused), averages)


def has_swing(columns: Mapping[str, Field], channels: Mapping[str, Assigned]) -> bool:
    """Whether the temperature's samples give a column of their own."""
    return SWING in columns and "t1" in channels and SWING not in channels


def _swing(column: Field, log: Log, assigned: Assigned, stretch: Stretch, choices: Choices) -> float:
    """The greatest departure from the mean, in K."""
    samples = sound_samples(log.channels[assigned.channel].values[log.between(stretch.start, stretch.end)])
    kelvins = 1.0
    # A unit that is not settled is refused with the temperature's own column.
    with suppress(Fault):
        kelvins = settled_unit(cast(Number, column), assigned.unit, choices).scale.factor
    return round(float(np.abs(samples - samples.mean()).max()) * kelvins, 4)


def noise_of(values: Samples) -> float:
    """The standard deviation of the noise, from second differences, which steps and ramps hardly move."""
    finite = values[np.isfinite(values)]
    return float(1.4826 * np.median(np.abs(np.diff(finite, 2))) / np.sqrt(6)) if len(finite) > 2 else 0


def average_of(values: Samples) -> Average:
    samples = sound_samples(values)
    # About the first sample, so that a channel that never moves has no scatter from rounding.
    return Average(float(samples.mean()), float((samples - samples[0]).std(ddof=1)), len(samples))


def _block_means(values: Samples, size: int) -> Samples:
    """NaN where a block is over range. A block in which a slow channel has no sample takes the one before."""
    blocks = values[: len(values) // size * size].reshape(-1, size)
    counts = (~np.isnan(blocks)).sum(axis=1)
    means = np.nansum(blocks, axis=1) / np.maximum(counts, 1)
    means[np.isinf(means) | (counts == 0)] = np.nan
    return means[np.maximum.accumulate(np.where(counts > 0, np.arange(len(means)), 0))]


def _least_band(means: Samples) -> float:
    finite = means[np.isfinite(means)]
    spread = float(np.ptp(finite)) if len(finite) else 0
    return max(_NOISES * noise_of(means), _OF_RANGE * spread, 1e-12)


def _plateaus(blocks: Samples, floors: Samples, tolerance: float) -> list[tuple[int, int]]:
    """Grown outwards from the calmest places first, so that the tail of a step never sets the level."""
    windows = sliding_window_view(blocks, _SHORTEST, axis=0)
    levels = windows.mean(axis=2)
    bands = np.maximum(floors, tolerance * np.abs(levels))
    unrest = (np.abs(windows - levels[..., None]).max(axis=2) / bands).max(axis=1)
    taken = np.zeros(len(blocks), dtype=bool)
    found = []
    for seed in np.argsort(unrest, kind="stable")[: int((unrest <= 1).sum())]:
        if taken[seed : seed + _SHORTEST].any():
            continue
        level = levels[seed]
        for _ in range(2):  # the second time about the mean of all that the first time found
            outside = np.flatnonzero(taken | ~(np.abs(blocks - level) <= bands[seed]).all(axis=1))
            first = int(outside[outside <= seed].max(initial=-1)) + 1
            last = int(outside[outside >= seed].min(initial=len(blocks)))
            level = blocks[first:last].mean(axis=0) if last > first else level
        taken[first:last] = True
        third = (last - first) // 3
        if last - first >= _SHORTEST:
            drift = blocks[last - third : last].mean(axis=0) - blocks[first : first + third].mean(axis=0)
            # A slow ramp also stays in the band for a while, but it crosses it.
            if (np.abs(drift) <= bands[seed] / 2).all():
                found.append((first, last))
    return _joined(sorted(found), blocks, floors, tolerance)


def _joined(
    found: list[tuple[int, int]], blocks: Samples, floors: Samples, tolerance: float
) -> list[tuple[int, int]]:
    """Noise can part one level in two, and the last of a settling can pass for a short level of its own."""
    kept: list[tuple[int, int]] = []
    for first, last in found:
        while kept:
            start, end = kept[-1]
            level = blocks[first:last].mean(axis=0)
            bands = np.maximum(floors, tolerance * np.abs(level))
            step = (np.abs(blocks[start:end].mean(axis=0) - level) / bands).max()
            if not (np.abs(blocks[end - 1 : first + 1] - level) <= _NEAR * bands).all() or step > _NEAR:
                break
            if step <= 0.5:
                first = start
            elif (end - start) * _NEAR > last - first:
                break
            kept.pop()
        kept.append((first, last))
    return kept
