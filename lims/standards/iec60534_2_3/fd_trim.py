"""Annex C as a method, so that a plan can hold it: one row of the trim's dimensions for each travel."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any

from lims.standards import control_valve as valve
from lims.standards.columns import TRAVEL
from lims.standards.errors import InputError, Problem
from lims.standards.fields import fields_of
from lims.standards.iec60534_2_3 import STANDARD, fd_geometry
from lims.standards.iec60534_2_3.by_travel import TRAVEL_OUTPUT, is_bound, rows_at_each_travel, travel_checks
from lims.standards.iec60534_2_3.inputs import FL_FLOW_CHANGE, KV, TRAVELS, read_travels
from lims.standards.method import Method, Output, Result
from lims.standards.set_points import grouped
from lims.standards.text import Text

_TWICE = Text("{travel} % is given twice.", "{travel}% 行程重复。", "{travel} % est donné deux fois.")
_ONE_TRAVEL = Text(
    "A parabolic plug takes one row, at the travel of its Kv and FL.",
    "抛物线形阀芯只填一行，行程与其 Kv 和 FL 的相同。",
    "Un clapet parabolique prend une seule ligne, à la course de ses Kv et FL.",
)


@dataclass(frozen=True, kw_only=True)
class Reading:
    travel: Annotated[float, replace(TRAVEL, measured=False)]
    passage_area: Annotated[float | None, fd_geometry.AREA] = None
    wetted_perimeter: Annotated[float | None, fd_geometry.PERIMETER] = None
    passages: Annotated[int | None, fd_geometry.PASSAGES] = None
    angle: Annotated[float | None, fd_geometry.ANGLE] = None


@dataclass(frozen=True, kw_only=True)
class Parameters:
    trim: Annotated[str, fd_geometry.TRIM]
    travels: Annotated[str | None, TRAVELS] = None
    kv: Annotated[float | None, KV] = None
    fl: Annotated[float | None, valve.FL] = None
    fl_flow_change: Annotated[float | None, FL_FLOW_CHANGE] = None
    seat_diameter: Annotated[float | None, valve.SEAT_DIAMETER] = None


def reduce(readings: Sequence[Reading], parameters: Parameters) -> Result:
    planned = read_travels(parameters.travels)
    groups = grouped(readings, lambda reading: reading.travel, planned)
    if parameters.trim == "parabolic" and len(readings) > 1:
        raise InputError(Problem(_ONE_TRAVEL, column="travel"))
    if twice := [travel for travel, group in groups.items() if len(group) > 1]:
        raise InputError(Problem(_TWICE.format(travel=twice[0]), column="travel"))
    results = {travel: _calculated(group[0], parameters) for travel, group in groups.items()}
    return replace(
        results[max(results)],
        checks=travel_checks(list(groups), planned),
        points=[
            {"travel": travel, **result.values, "lower_bound": is_bound(result.values["fd"])}
            for travel, result in results.items()
        ],
    )


def _calculated(reading: Reading, parameters: Parameters) -> Result:
    known: dict[str, Any] = vars(reading) | vars(parameters)
    try:
        return fd_geometry.DECLARATION.run({name: known[name] for name in fields_of(fd_geometry.Parameters)})
    except InputError as error:
        raise InputError(
            *(
                Problem(each.message, column=each.parameter) if each.parameter in vars(reading) else each
                for each in error.problems
            )
        ) from None


DECLARATION = Method(
    name="iec60534-2-3.fd-trim",
    standard=STANDARD,
    title=Text("Fd from the trim, by travel", "由阀内件求各行程的 Fd", "Fd d’après la géométrie, par course"),
    summary=Text(
        "For each travel, give the passages’ dimensions or the disc’s angle from the drawing. A parabolic "
        "plug needs only the travel.",
        "按图样填写各行程下的流道尺寸或蝶板角度；抛物线形阀芯只需填写行程。",
        "Pour chaque course, donnez d’après le plan les dimensions des passages ou l’angle du disque. Un "
        "clapet parabolique ne demande que la course.",
    ),
    clauses=("Annex C",),
    reading=Reading,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=rows_at_each_travel(1),
    values=fd_geometry.DECLARATION.values,
    points={**TRAVEL_OUTPUT, "fd": Output(Text.same("Fd"))},
)
