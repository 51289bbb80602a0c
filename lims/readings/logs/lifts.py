"""A safety valve's trace of pressure and lift. Each stretch runs from an opening to its reseating."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from lims.readings.choices import NO_CHOICES, Choices, refuse_unknown
from lims.readings.columns import accepted_columns, lacking
from lims.readings.faults import Fault, placed
from lims.readings.logs.log import Log, Samples
from lims.readings.logs.steady import noise_of
from lims.readings.logs.stretches import (
    Stretch,
    assigned_channels,
    check_stretches,
    not_given,
    observe_stretches,
    sound_samples,
)
from lims.readings.observed import Observed
from lims.readings.units.chosen import settled_unit
from lims.standards.columns import TEST_PRESSURE
from lims.standards.errors import InputError
from lims.standards.fields import Number
from lims.standards.method import Method
from lims.standards.safety_valve import LIFT
from lims.standards.text import Text

# What `Choices.columns` and `Choices.units` name for a trace.
TRACE: dict[str, Number] = {
    "pressure": replace(
        TEST_PRESSURE,
        name="pressure",
        aliases=(
            *TEST_PRESSURE.aliases,
            "p",
            "p1",
            "inlet pressure",
            "进口压力",
            "入口压力",
            "pression amont",
        ),
    ),
    "lift": replace(LIFT, name="lift", aliases=(*LIFT.aliases, "h", "displacement", "位移", "déplacement")),
}
FROM_TRACE = ("opening_pressure", "reseat_pressure", "lift")
_STILL_OPEN = Text(
    "The valve is open at an end of this stretch, so it shows no opening or no reseating.",
    "该区段的端点处阀门仍处于开启状态，无法确定开启或回座。",
    "La soupape est ouverte à une extrémité de cette plage : l’ouverture ou la fermeture n’y figure pas.",
)
_MOVED, _LIFTED = 0.01, 0.05  # of the greatest lift: where the disc leaves its seat, and what is a lift
_NOISES = 4
_LEAST_SAMPLES = 3


@dataclass(frozen=True)
class _Trace:
    pressure: Samples
    lift: Samples
    units: dict[str, str]
    seated: float  # what the lift channel shows when the valve is shut
    moved: float  # the lifts above that
    lifted: float


def takes_lifts(method: Method) -> bool:
    """Whether the method's readings come from a trace, not from steady stretches."""
    return "opening_pressure" in method.columns


def proposed_lifts(log: Log, choices: Choices = NO_CHOICES) -> list[Stretch]:
    """From the last sample on the seat to the first one back on it. One that never ends is proposed too."""
    with placed(log.file):
        trace = _trace(log, choices)
    logged = np.flatnonzero(~np.isnan(trace.lift))
    lift = trace.lift[logged] - trace.seated
    edges = np.flatnonzero(np.diff(lift > trace.moved, prepend=False, append=False))
    return [
        Stretch(float(log.time[logged[max(first - 1, 0)]]), float(log.time[logged[min(last, len(lift) - 1)]]))
        for first, last in zip(edges[::2], edges[1::2], strict=True)
        if last - first >= _LEAST_SAMPLES and (lift[first:last] > trace.lifted).any()
    ]


def lift_figures(
    log: Log, stretches: Sequence[Stretch], choices: Choices = NO_CHOICES
) -> list[dict[str, float]]:
    """`opening_pressure`, `reseat_pressure` and `lift`, in the channels' units. Empty where at fault."""
    with placed(log.file):
        trace = _trace(log, choices)
    found: list[dict[str, float]] = [{} for _ in stretches]
    for figures, stretch in zip(found, stretches, strict=True):
        with suppress(Fault):
            figures |= _figures(trace, log.between(stretch.start, stretch.end))
    return found


def lift_readings(
    method: Method, log: Log, stretches: Sequence[Stretch], choices: Choices = NO_CHOICES
) -> Observed:
    """One reading a stretch. What a trace cannot show, such as `behaviour`, goes in the stretch's cells."""
    columns = accepted_columns(method)
    with placed(log.file):
        check_stretches(stretches, columns)
        refuse_unknown(choices.units, [*TRACE, *columns])
        trace, rows, problems = _trace(log, choices), [], []
        for number, stretch in enumerate(stretches, 1):
            try:
                found = _figures(trace, log.between(stretch.start, stretch.end))
                rows.append((stretch, {name: value for name, value in found.items() if name in columns}))
            except Fault as fault:
                problems.append(fault.at(row=number))
        if problems:
            raise InputError(*problems)
        typed = {name for stretch in stretches for name in stretch.cells}
        if stretches and (absent := lacking(columns, {*FROM_TRACE, *typed})):
            raise not_given(log, columns, absent)
        pressure = trace.units["pressure"]
        units = {"opening_pressure": pressure, "reseat_pressure": pressure, "lift": trace.units["lift"]}
        return replace(observe_stretches(columns, units, rows, choices), file=log.file)


def _trace(log: Log, choices: Choices) -> _Trace:
    channels = assigned_channels(TRACE, log, choices)
    if absent := [name for name in TRACE if name not in channels]:
        raise not_given(log, TRACE, absent)
    units = {}
    for name, column in TRACE.items():
        try:
            units[name] = settled_unit(column, channels[name].unit, choices).spelling
        except Fault as fault:
            raise InputError(fault.at(column=name)) from None
    pressure, lift = (log.channels[channels[name].channel].values for name in TRACE)
    finite = sound_samples(lift[np.isfinite(lift)])
    # The valve is shut where the trace begins. That also takes out the transducer's offset.
    start = finite[: max(len(finite) // 100, _LEAST_SAMPLES)]
    seated = float(np.median(start))
    greatest = float(finite.max()) - seated
    moved = max(_MOVED * greatest, _NOISES * noise_of(finite))
    return _Trace(pressure, lift, units, seated, moved, max(_LIFTED * greatest, 2 * moved))


def _figures(trace: _Trace, window: slice) -> dict[str, float]:
    pressure, lift = sound_samples(trace.pressure[window]), sound_samples(trace.lift[window]) - trace.seated
    if max(lift[0], lift[-1]) > trace.lifted:
        raise Fault(_STILL_OPEN)
    # The level that the disc holds, not the peak of its bounce.
    top = np.percentile(lift, 95, method="lower")
    return {
        "opening_pressure": float(pressure[0]),
        "reseat_pressure": float(pressure[-1]),
        "lift": float(np.median(lift[lift >= top - 0.1 * abs(top)])),
    }
