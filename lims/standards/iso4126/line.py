"""A range of one size: its flows against a line through the origin (6.3.3)."""

from collections.abc import Sequence

from lims.standards.columns import DP, P1
from lims.standards.iso4126 import STANDARD, kd
from lims.standards.iso4126.findings import RUN, rated_runs
from lims.standards.iso4126.flow_inputs import MASS_FLOW
from lims.standards.iso4126.flow_plots import FLOW_AGAINST_PRESSURE, Line
from lims.standards.iso4126.media import class_of
from lims.standards.iso4126.suggestion import SafetyBrief
from lims.standards.iso4126.wording import of
from lims.standards.margins import breaches_or_tightest
from lims.standards.method import Output, Result
from lims.standards.programme import Combination, Finding
from lims.standards.text import Text

_FROM_LINE = Text("Flow against the line", "排量对直线的偏差", "Écart du débit à la droite")


def combine(brief: SafetyBrief, findings: Sequence[Finding]) -> Result | None:
    runs = rated_runs(findings)
    if not brief.is_type_test or len(brief.valve.sizes) != 1 or len(runs) < 2:
        return None
    tests = [(run, point) for run in runs for point in run.points]
    line = Line([point for _, point in tests], class_of(runs[0].medium) == "liquid")
    expected = {point: line.flow_at(line.pressure(point)) for point in line.points}
    deviations = {point: kd.off(point.w, flow) for point, flow in expected.items()}
    return Result(
        values={"scatter": max(deviations.values(), key=abs)},
        checks=breaches_or_tightest(
            kd.scatter_check(of(_FROM_LINE, p.name), off) for p, off in deviations.items()
        ),
        points=[
            {
                "run": run.run,
                "dp" if line.on_liquid else "p1": line.pressure(point),
                "w": point.w,
                "line": expected[point],
                "deviation": deviations[point],
            }
            for run, point in tests
        ],
        plots=[line.plot()],
    )


COMBINATION = Combination(
    name="iso4126.line",
    standard=STANDARD,
    title=FLOW_AGAINST_PRESSURE,
    summary=Text(
        "The flows of a single size against the absolute inlet pressure, or a liquid’s pressure drop.",
        "单一规格的排量与进口绝对压力（液体为压差）的关系。",
        "Les débits d’une dimension unique selon la pression amont absolue ou, en liquide, selon Δp.",
    ),
    clauses=("6.3.3",),
    combine=combine,
    values={"scatter": kd.SCATTER},
    points={
        "run": RUN,
        "p1": Output(P1.label, "bar abs", 4),
        "dp": Output(DP.label, "bar", 4),
        "w": Output(MASS_FLOW.label, "kg/h", 4),
        "line": Output(Text("On the line", "直线上的值", "Sur la droite"), "kg/h", 4),
        "deviation": Output(_FROM_LINE, "%", 2),
    },
)
