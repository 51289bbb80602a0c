"""A log as a method sees it, whether its readings are steady stretches or a safety valve's lifts."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict
from typing import Any

from lims.readings.choices import Choices
from lims.readings.columns import accepted_columns
from lims.readings.faults import Fault, placed
from lims.readings.logs.lifts import (
    FROM_TRACE,
    TRACE,
    lift_figures,
    lift_readings,
    proposed_lifts,
    takes_lifts,
)
from lims.readings.logs.log import Log
from lims.readings.logs.steady import SWING, TOLERANCE, average_of, averaged, has_swing, steady_stretches
from lims.readings.logs.stretches import Assigned, Stretch, assigned_channels
from lims.readings.observed import Observed
from lims.standards.errors import InputError
from lims.standards.fields import Field, Number
from lims.standards.method import Method


def channel_columns(method: Method) -> dict[str, Field]:
    """What a channel can be assigned to."""
    columns = TRACE if takes_lifts(method) else accepted_columns(method)
    return {name: column for name, column in columns.items() if isinstance(column, Number)}


def channels_for(method: Method, log: Log, choices: Choices) -> dict[str, Assigned]:
    with placed(log.file):
        return assigned_channels(channel_columns(method), log, choices)


def logged_columns(method: Method, channels: dict[str, Assigned]) -> list[str]:
    """The method's columns that these channels fill. The others are typed."""
    columns = accepted_columns(method)
    logged = FROM_TRACE if takes_lifts(method) else [*channels, *[SWING] * has_swing(columns, channels)]
    return [name for name in columns if name in logged]


def proposed(
    method: Method, log: Log, choices: Choices, *, tolerance: float = TOLERANCE, shortest: float = 0
) -> list[Stretch]:
    if takes_lifts(method):
        return proposed_lifts(log, choices)
    used = [each.channel for each in channels_for(method, log, choices).values()]
    return steady_stretches(log, used, tolerance=tolerance, shortest=shortest)


def log_readings(method: Method, log: Log, stretches: Sequence[Stretch], choices: Choices) -> Observed:
    if takes_lifts(method):
        return lift_readings(method, log, stretches, choices)
    return averaged(method, log, stretches, choices).observed


def described(
    method: Method, log: Log, stretches: Sequence[Stretch], choices: Choices
) -> list[dict[str, Any]]:
    """Each stretch as JSON with its `samples`, and as many of its `figures` as can be had, by column."""
    windows = [log.between(each.start, each.end) for each in stretches]
    figures: list[dict[str, Any]] = [{} for _ in stretches]
    with suppress(InputError):
        if takes_lifts(method):
            lifts = lift_figures(log, stretches, choices)
            figures = [{n: {"value": x} for n, x in row.items() if n in method.columns} for row in lifts]
        else:
            channels = channels_for(method, log, choices)
            figures = [_averages(log, channels, window) for window in windows]
    return [
        stretch.as_record() | {"samples": max(window.stop - window.start, 0), "figures": found}
        for stretch, window, found in zip(stretches, windows, figures, strict=True)
    ]


def _averages(log: Log, channels: dict[str, Assigned], window: slice) -> dict[str, Any]:
    found = {}
    for name, each in channels.items():
        with suppress(Fault):
            average = asdict(average_of(log.channels[each.channel].values[window]))
            found[name] = {"value": average.pop("mean"), **average}
    return found
