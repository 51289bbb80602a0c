"""Every lift of a size against that size's mean, across its springs (6.2.1 b)."""

from collections.abc import Sequence
from typing import Any

from lims.standards.iso4126 import STANDARD
from lims.standards.iso4126.editions import LIMITS
from lims.standards.iso4126.findings import RUN, SIZE, mean_lifts, operating_runs
from lims.standards.iso4126.kd import off
from lims.standards.iso4126.opening import TEST_NUMBER
from lims.standards.iso4126.operating import LIFT_DEVIATION, MEAN_LIFT, lift_check
from lims.standards.iso4126.suggestion import SafetyBrief
from lims.standards.iso4126.wording import named, of
from lims.standards.margins import breaches_or_tightest
from lims.standards.method import Output, Reported, Result
from lims.standards.plots import Band, Plot, Series
from lims.standards.programme import Combination, Finding
from lims.standards.safety_valve import LIFT, SET_PRESSURE, SPRING
from lims.standards.text import Text

_TOLERANCE = Text("Tolerance", "允许范围", "Tolérance")
_SET_AXIS = Text("Set pressure (bar)", "整定压力（bar）", "Tarage (bar)")
_DEVIATION_AXIS = Text("Lift against the mean (%)", "开启高度偏差（%）", "Écart de levée (%)")


def combine(brief: SafetyBrief, findings: Sequence[Finding]) -> Result | None:
    runs = operating_runs(findings)
    if not (brief.is_type_test and runs):
        return None
    checks, series = [], []
    points: list[dict[str, Any]] = []
    for size, mean in mean_lifts(runs).items():
        lifts = [(run, n, lift) for run in runs if run.size == size for n, lift in enumerate(run.lifts, 1)]
        checks += breaches_or_tightest(
            lift_check(of(LIFT_DEVIATION, Text.same(f"DN {size:g}, {run.run}/{n}")), lift, mean)
            for run, n, lift in lifts
        )
        points += [
            {
                "size": Reported(size, f"{size:g}"),
                "spring": run.spring,
                "set_pressure": run.set_pressure,
                "run": run.run,
                "test": n,
                "lift": lift,
                "mean": mean,
                "deviation": off(lift, mean) if mean else None,
            }
            for run, n, lift in lifts
        ]
        if mean:
            series.append(
                Series(named(size), [(run.set_pressure, off(lift, mean)) for run, _, lift in lifts], "points")
            )
    ends, allowed = (0, 1.1 * max(run.set_pressure for run in runs)), LIMITS.lift_tolerance
    band = Band(_TOLERANCE, [(x, -allowed, allowed) for x in ends])
    plot = Plot(title=LIFT_DEVIATION, x_label=_SET_AXIS, y_label=_DEVIATION_AXIS, series=series, band=band)
    return Result(checks=checks, points=points, plots=[plot])


COMBINATION = Combination(
    name="iso4126.lift",
    standard=STANDARD,
    title=Text("Lift of each size", "各规格的开启高度", "Levée de chaque dimension"),
    summary=Text(
        "Every lift of the operating tests, against the mean for its size.",
        "动作性能试验的每次开启高度与该规格平均值的比较。",
        "Chaque levée des essais de fonctionnement, comparée à la moyenne de sa dimension.",
    ),
    clauses=("6.2.1b",),
    combine=combine,
    uncertain="lift",
    points={
        "size": SIZE,
        "spring": Output(SPRING.label),
        "set_pressure": Output(SET_PRESSURE.label, "bar"),
        "run": RUN,
        "test": TEST_NUMBER,
        "lift": Output(LIFT.label, "mm"),
        "mean": Output(MEAN_LIFT, "mm", diagnostic=True),
        "deviation": Output(LIFT_DEVIATION, "%", 2),
    },
)
