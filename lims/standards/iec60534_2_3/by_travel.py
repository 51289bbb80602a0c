"""Reducing a table travel by travel, and putting the results together."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import astuple, replace
from typing import Any, TypeVar

from lims.standards.checks import Check
from lims.standards.columns import DP, LIQUID_FLOW, TRAVEL
from lims.standards.errors import InputError
from lims.standards.fields import CurvePoints, fields_of
from lims.standards.iec60534_2_3.conditions import steady_temperature
from lims.standards.iec60534_2_3.inputs import CHARACTERISTIC_TRAVELS, FULL, Reading, Run, read_travels
from lims.standards.margins import tightest
from lims.standards.method import Output, Reported, Result
from lims.standards.plots import Plot, Series
from lims.standards.set_points import grouped, none_missing, percentages, same_point
from lims.standards.text import Text

R = TypeVar("R", bound=Reading)

TRAVEL_OUTPUT = {"travel": Output(TRAVEL.label, "%")}
P1_OUTPUT = Output(Text("Absolute inlet pressure", "阀前绝对压力", "Pression amont absolue"), "kPa")
READING_OUTPUTS = {**TRAVEL_OUTPUT, "dp": Output(DP.label, "kPa"), "q": Output(LIQUID_FLOW.label, "m3/h", 4)}
UNRECORDED = Text("Not recorded: {what}.", "未记录：{what}。", "Non consigné : {what}.")

_AT_TRAVEL = Text(
    "{subject} ({travel} % travel)", "{subject}（{travel}% 行程）", "{subject} (course {travel} %)"
)
_PLANNED = Text("Travels of the plan", "计划的行程", "Courses du plan")
_STATED = Text("Travel of each reading", "各读数的行程", "Course de chaque relevé")
_SOME = Text("the travel of some readings", "部分读数的行程", "la course de certains relevés")
_EVERY = Text("stated in every row", "每行均须填写", "indiquée à chaque ligne")
_LEFT_OUT = Text(
    "Readings at {travels} were left out: no Kv was given for that travel.",
    "{travels} 行程的读数未采用：未给出该行程的 Kv。",
    "Les relevés à {travels} sont écartés : aucun Kv n’est donné pour cette course.",
)


def is_bound(value: object) -> bool:
    return isinstance(value, Reported) and value.text.startswith(">")


def reduce_by_travel(
    readings: Sequence[R], run: Run, reduce_one: Callable[[Sequence[R], float | None], Result | None]
) -> Result:
    """`reduce_one` gets a travel's readings by rising differential, and gives None to leave them out.

    Each travel's first point also holds its values and `lower_bound`. The run's are those of the greatest.
    """
    planned = read_travels(run.travels)
    groups = _groups(readings, planned)
    reduced = {travel: reduce_one(group, travel) for travel, group in groups.items()}
    results = {travel: result for travel, result in reduced.items() if result is not None}
    checks = [
        (travel, check)
        for travel, result in results.items()
        for check in (*result.checks, *steady_temperature(groups[travel]))
    ]
    notes = [note for result in results.values() for note in result.notes]
    if left_out := percentages(t for t in groups if t not in results and t is not None):
        notes.append(_LEFT_OUT.format(travels=Text.join(left_out)))
    if unrecorded := [fields_of(Run)[n].label for n in ("flow_direction", "fluid") if not getattr(run, n)]:
        notes.append(UNRECORDED.format(what=Text.join(unrecorded)))
    several = len(groups) > 1
    return Result(
        values=list(results.values())[-1].values if results else {},
        checks=[*_merged(checks, several), *travel_checks(list(groups), planned)],
        points=[point for travel, result in results.items() for point in _points(travel, result)],
        plots=[
            replace(plot, title=_placed(plot.title, travel if several else None))
            for travel, result in results.items()
            for plot in result.plots
        ],
        interpretations=list(dict.fromkeys(i for r in results.values() for i in r.interpretations)),
        notes=list(dict.fromkeys(notes)),
    )


def reduce_with_kv(
    readings: Sequence[R],
    run: Run,
    kv: float,
    kv_curve: CurvePoints | None,
    reduce_one: Callable[[Sequence[R], float | None, float], Result],
) -> Result:
    """`kv` is that of the greatest travel planned, or else read; any other travel needs its own."""
    planned = read_travels(run.travels)
    own = planned[-1] if planned else list(_groups(readings, planned))[-1]

    def with_kv(group: Sequence[R], travel: float | None) -> Result | None:
        listed = [each for at, each in kv_curve or () if travel is not None and same_point(at, travel)]
        known = kv if travel == own else next(iter(listed), None)
        return reduce_one(group, travel, known) if known else None

    return reduce_by_travel(readings, run, with_kv)


def planned_travels(parameters: Mapping[str, Any]) -> list[float]:
    """For suggestions, which must not refuse."""
    try:
        return read_travels(parameters.get("travels")) or [FULL]
    except InputError:
        return [FULL]


def rows_at_each_travel(count: int) -> Callable[[Mapping[str, Any]], list[dict[str, str]]]:
    return lambda parameters: [
        {"travel": f"{t:g}"} for t in planned_travels(parameters) for _ in range(count)
    ]


def travel_plot(title: Text, y_label: Text, series: Sequence[Series]) -> Plot:
    x_label = Text("Travel (%)", "相对行程（%）", "Course (%)")
    return Plot(title=title, x_label=x_label, y_label=y_label, series=[s for s in series if s.points])


def _groups(readings: Sequence[R], planned: Sequence[float]) -> dict[float | None, list[R]]:
    if len(planned) == 1:
        readings = [replace(r, travel=planned[0]) if r.travel is None else r for r in readings]
    stated = [reading for reading in readings if reading.travel is not None]
    groups: dict[float | None, list[R]] = {None: [reading for reading in readings if reading.travel is None]}
    groups.update(grouped(stated, lambda r: r.travel or 0, (*planned, *CHARACTERISTIC_TRAVELS)).items())
    return {
        travel: sorted(group, key=lambda r: (r.dp, r.p1, r.q, str(astuple(r))))
        for travel, group in groups.items()
        if group
    }


def travel_checks(travels: Sequence[float | None], planned: Sequence[float]) -> list[Check]:
    checks = []
    if planned:
        missing = percentages(travel for travel in planned if travel not in travels)
        checks.append(none_missing("8.1.4", _PLANNED, missing, Text.join(percentages(planned))))
    if None in travels and len(travels) > 1:
        checks.append(none_missing("8.1.5", _STATED, [_SOME], _EVERY))
    return checks


def _merged(checks: Sequence[tuple[float | None, Check]], several: bool) -> list[Check]:
    """Every breach, and of a condition that is met only the travel with least to spare."""
    met: dict[tuple[str, Text], list[Check]] = {}
    breaches: list[Check] = []
    for travel, check in checks:
        placed = replace(check, subject=_placed(check.subject, travel if several else None))
        (met.setdefault((check.clause, check.subject), []) if check.met else breaches).append(placed)
    return [*breaches, *map(tightest, met.values())]


def _placed(subject: Text, travel: float | None) -> Text:
    return subject if travel is None else _AT_TRAVEL.format(subject=subject, travel=round(travel, 2))


def _points(travel: float | None, result: Result) -> list[dict[str, Any]]:
    first, *others = result.points or [{}]
    bound = any(map(is_bound, result.values.values()))
    return [
        {"travel": travel, **result.values, "lower_bound": bound, **first},
        *({"travel": travel, **point} for point in others),
    ]
