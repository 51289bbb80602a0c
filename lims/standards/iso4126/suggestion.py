"""A matrix that spans the range (6.2.3, 6.2.4, 6.3.3), for the planner to start from."""

import csv
import io
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from lims.standards.iso4126.matrix import Demand, demand_for
from lims.standards.iso4126.options import FlowCell, OperatingCell, Options
from lims.standards.programme import Brief
from lims.standards.safety_valve import SafetyValve, Size, Spring, typed

T = TypeVar("T")
SafetyBrief = Brief[SafetyValve, Options]

_USUAL_FLUID = {"steam": "steam", "gas": "air", "liquid": "water"}


def demand_of(brief: SafetyBrief) -> Demand:
    return demand_for(len(brief.valve.sizes), brief.options.ratings)


def completed(brief: SafetyBrief) -> Options:
    """The planner's options, with the suggestion for each that was left empty."""
    options, valve, demand = brief.options, brief.valve, demand_of(brief)
    sizes = [each.size for each in _sizes(brief, demand.sizes) if valve.springs_of(each.size)]
    operating = [
        OperatingCell(size=size, spring=spring.spring, set_pressure=pressure)
        for size in sizes
        for spring, pressure in _settings(valve.springs_of(size), demand.springs_a_size)
    ]
    flow = [
        FlowCell(size=size, set_pressure=pressure)
        for size in sizes
        for pressure in _flow_pressures(
            valve.springs_of(size), demand.pressures_a_size or 1, options.rig_limit
        )
    ]
    fluid = options.fluid or _USUAL_FLUID.get(valve.fluid_class or "")
    return replace(
        options,
        operating=options.operating or tuple(operating),
        flow=options.flow or tuple(flow),
        fluid=fluid,
        flow_fluid=options.flow_fluid or fluid,
    )


def suggest_options(brief: SafetyBrief) -> dict[str, str]:
    if not brief.is_type_test:
        return {}
    options = completed(brief)
    suggested = {"fluid": options.fluid} if options.fluid else {}
    if options.operating:
        settings = ([typed(c.size), c.spring, typed(c.set_pressure)] for c in options.operating)
        suggested["operating"] = _table(["size", "spring", "set_pressure [bar]"], *settings)
        pressures = ([typed(c.size), typed(c.set_pressure)] for c in options.flow)
        suggested["flow"] = _table(["size", "set_pressure [bar]"], *pressures)
    return suggested


def _table(*lines: list[str]) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(lines)
    return text.getvalue().rstrip()


def _sizes(brief: SafetyBrief, count: int) -> list[Size]:
    """Both ends, and between them a size that is at hand, then the one whose proportions differ most."""
    sizes = sorted(brief.valve.sizes, key=lambda each: each.size)
    if len(sizes) <= count or count < 3:
        return _spread(sizes, count)
    ends, at_hand = (
        (sizes[0], sizes[-1]),
        {sample.declared.size for sample in brief.samples if sample.declared},
    )

    def merit(index: int) -> tuple[bool, float, float]:
        spans = zip(sizes[index].area_ratios, *(end.area_ratios for end in ends), strict=True)
        beyond = max(max(own / max(span), min(span) / own, 1) for own, *span in spans)
        return sizes[index].size in at_hand, round(beyond, 2), -abs(index - (len(sizes) - 1) / 2)

    inner = sorted(range(1, len(sizes) - 1), key=merit, reverse=True)[: count - 2]
    return [ends[0], *(sizes[index] for index in sorted(inner)), ends[1]]


def _spread(choices: Sequence[T], count: int) -> list[T]:
    if len(choices) <= count or count == 1:
        return list(choices[:count])
    return [choices[round(step * (len(choices) - 1) / (count - 1))] for step in range(count)]


def _settings(springs: Sequence[Spring], count: int) -> list[tuple[Spring, float]]:
    """Each spring at its lowest set pressure. Too few springs are made up with higher settings."""
    lowest = {spring.set_min: spring for spring in springs}
    settings = {pressure: lowest[pressure] for pressure in _spread(list(lowest), count)}
    for share in (1, 1 / 2, 1 / 4):
        for spring in reversed(springs):
            if len(settings) < count:
                pressure = spring.set_min + share * (spring.set_max - spring.set_min)
                settings.setdefault(float(typed(pressure)), spring)
    return [(settings[pressure], pressure) for pressure in sorted(settings)]


def _flow_pressures(springs: Sequence[Spring], count: int, rig_limit: float | None) -> list[float]:
    """The settings of the operating tests, so that no valve is set twice, as far as the rig reaches."""
    if rig_limit is not None:
        springs = [replace(s, set_max=min(s.set_max, rig_limit)) for s in springs if s.set_min <= rig_limit]
    return [pressure for _, pressure in _settings(springs, count)]
