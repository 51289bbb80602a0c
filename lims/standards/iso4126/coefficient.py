"""The range's coefficient: each Kd against the mean of all (6.3.3, 6.5)."""

from collections.abc import Sequence

from lims.standards.columns import P1
from lims.standards.iso4126 import STANDARD, kd
from lims.standards.iso4126.findings import RUN, SIZE, rated_runs
from lims.standards.iso4126.flow_inputs import MASS_FLOW
from lims.standards.iso4126.flow_plots import scatter_plot
from lims.standards.iso4126.suggestion import SafetyBrief
from lims.standards.iso4126.wording import of
from lims.standards.margins import breaches_or_tightest
from lims.standards.method import Output, Reported, Result
from lims.standards.programme import Combination, Finding
from lims.standards.safety_valve import LIFT, SET_PRESSURE
from lims.standards.text import Text


def combine(brief: SafetyBrief, findings: Sequence[Finding]) -> Result | None:
    runs = rated_runs(findings)
    if not (brief.is_type_test and runs):
        return None
    points = [point for run in runs for point in run.points]
    mean = kd.mean_kd(points)
    certified = kd.derated(mean).text  # capacities are worked from the printed figure
    return Result(
        values={
            "kd": mean,
            "kdr": Reported(float(certified), certified),
            "scatter": max((kd.off(point.kd, mean) for point in points), key=abs),
            "overpressure": max(run.overpressure for run in runs),
            "tests": len(points),
        },
        checks=breaches_or_tightest(
            kd.scatter_check(of(kd.FROM_MEAN.label, point.name), kd.off(point.kd, mean)) for point in points
        ),
        points=[
            {
                "size": Reported(run.size, f"{run.size:g}"),
                "set_pressure": run.set_pressure,
                "run": run.run,
                "lift": point.lift,
                "p1": point.p1,
                "w": point.w,
                "kd": point.kd,
                "deviation": kd.off(point.kd, mean),
            }
            for run in runs
            for point in run.points
        ],
        plots=[scatter_plot(points, mean)],
        interpretations=[kd.ROUNDED_DOWN],
    )


COMBINATION = Combination(
    name="iso4126.coefficient",
    standard=STANDARD,
    title=Text("Coefficient of discharge", "排量系数", "Coefficient de débit"),
    summary=Text(
        "The mean Kd of all flow tests, each test against it, and the derated coefficient.",
        "全部排量试验的 Kd 平均值、各次试验对它的偏差，以及额定排量系数。",
        "Le Kd moyen de tous les essais de débit, l’écart de chacun, et le coefficient minoré.",
    ),
    clauses=("6.3.3", "6.5"),
    combine=combine,
    uncertain="kd",
    rating="kdr",
    values={
        "kd": kd.KD,
        "kdr": kd.KDR,
        "scatter": kd.SCATTER,
        "overpressure": kd.TESTED_OVERPRESSURE,
        "tests": Output(Text("Flow tests", "排量试验次数", "Essais de débit")),
    },
    points={
        "size": SIZE,
        "set_pressure": Output(SET_PRESSURE.label, "bar"),
        "run": RUN,
        "lift": Output(LIFT.label, "mm"),
        "p1": Output(P1.label, "bar abs", 4),
        "w": Output(MASS_FLOW.label, "kg/h", 4),
        "kd": Output(Text.same("Kd"), "", 4),
        "deviation": kd.FROM_MEAN,
    },
    interpretations=[kd.ROUNDED_DOWN],
)
