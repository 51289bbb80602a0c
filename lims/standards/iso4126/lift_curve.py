"""Kd against lift, for each size that was tested (6.3.3)."""

from collections.abc import Sequence
from typing import Any

from lims.standards.iso4126 import STANDARD, kd
from lims.standards.iso4126.findings import SIZE, flow_runs
from lims.standards.iso4126.flow_plots import KD_AGAINST_LIFT
from lims.standards.iso4126.suggestion import SafetyBrief
from lims.standards.iso4126.wording import named
from lims.standards.limits import between
from lims.standards.method import Output, Reported, Result
from lims.standards.physics.interpolation import interpolated
from lims.standards.plots import Plot, Series
from lims.standards.programme import Combination, Finding
from lims.standards.safety_valve import LIFT, diameter_of
from lims.standards.text import Text

_RATIO = Text("Lift over flow diameter", "开启高度与流道直径之比", "Levée sur diamètre d’écoulement")
_MEASURED = Text("measured", "实测", "mesuré")
_INTERPOLATED = Text(
    "interpolated at the declared lift", "按声明的开启高度内插", "interpolé à la levée déclarée"
)


def combine(brief: SafetyBrief, findings: Sequence[Finding]) -> Result | None:
    tests = [point for run in flow_runs(findings) for point in run.points]
    if not (brief.is_type_test and tests):
        return None
    series = []
    points: list[dict[str, Any]] = []
    for size, own in kd.by_size(tests).items():
        curve, diameter, declared = kd.curve(own), diameter_of(own[0].flow_area), brief.valve.size_of(size)
        rows = [(lift, value, _MEASURED) for lift, value in curve]
        if declared and len(curve) > 1 and between(declared.lift, curve[0][0], curve[-1][0]):
            rows.append((declared.lift, interpolated(curve, declared.lift), _INTERPOLATED))
        points += [
            {
                "size": Reported(size, f"{size:g}"),
                "lift": lift,
                "ratio": lift / diameter,
                "kd": value,
                "source": source,
            }
            for lift, value, source in rows
        ]
        # Similar valves fall on one curve when the lift is taken as a share of the diameter.
        series.append(Series(named(size), [(lift / diameter, value) for lift, value in curve]))
    return Result(
        points=points,
        plots=[Plot(title=KD_AGAINST_LIFT, x_label=_RATIO, y_label=Text.same("Kd"), series=series)],
    )


COMBINATION = Combination(
    name="iso4126.lift-curve",
    standard=STANDARD,
    title=KD_AGAINST_LIFT,
    summary=Text(
        "The mean Kd at each lift that was tested. A size has a curve where its lift was varied.",
        "各试验开启高度下的 Kd 平均值；改变过开启高度的规格给出曲线。",
        "Le Kd moyen à chaque levée essayée. Une dimension a une courbe si sa levée a varié.",
    ),
    clauses=("6.3.3",),
    combine=combine,
    points={
        "size": SIZE,
        "lift": Output(LIFT.label, "mm"),
        "ratio": Output(_RATIO),
        "kd": Output(Text.same("Kd"), "", 4),
        "source": Output(Text("Source", "来源", "Origine")),
    },
)
