"""The tests that a campaign's findings hold. An invalid run says nothing about the valve, and is left out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from lims.standards.iso4126 import flow, operating
from lims.standards.iso4126.kd import Point
from lims.standards.method import Output
from lims.standards.programme import Finding
from lims.standards.repeats import mean_of_repeats
from lims.standards.text import Text

RUN = Output(Text("Run", "试验记录", "N° d’essai"))
SIZE = Output(Text.same("DN"))


@dataclass(frozen=True, kw_only=True)
class OperatingRun:
    run: str
    size: float
    spring: str
    set_pressure: float
    rings: str | None
    lifts: Sequence[float]


@dataclass(frozen=True, kw_only=True)
class FlowRun:
    run: str
    size: float
    set_pressure: float
    medium: str
    rings: str | None
    overpressure: float
    lift_varied: bool
    points: Sequence[Point]


def operating_runs(findings: Sequence[Finding]) -> list[OperatingRun]:
    return [
        OperatingRun(
            run=finding.run,
            size=given["size"],
            spring=given["spring"],
            set_pressure=given["set_pressure"],
            rings=given.get("rings"),
            lifts=[point["lift"] for point in finding.record["points"]],
        )
        for finding, given in _of_method(findings, operating.DECLARATION.name)
    ]


def flow_runs(findings: Sequence[Finding]) -> list[FlowRun]:
    return [
        FlowRun(
            run=finding.run,
            size=given["size"],
            set_pressure=given["set_pressure"],
            medium=given["medium"],
            rings=given.get("rings"),
            overpressure=finding.record["values"]["overpressure"]["value"],
            lift_varied=bool(given.get("lift_varied")),
            points=list(_points(finding)),
        )
        for finding, given in _of_method(findings, flow.DECLARATION.name)
    ]


def rated_runs(findings: Sequence[Finding]) -> list[FlowRun]:
    """The flow tests at the valve's own lift, which give the coefficient."""
    return [run for run in flow_runs(findings) if not run.lift_varied]


def mean_lifts(runs: Sequence[OperatingRun]) -> dict[float, float]:
    sizes = dict.fromkeys(run.size for run in runs)
    return {
        size: mean_of_repeats(lift for run in runs if run.size == size for lift in run.lifts)
        for size in sizes
    }


def _of_method(findings: Sequence[Finding], name: str) -> list[tuple[Finding, Mapping[str, Any]]]:
    found = [
        (finding, finding.record["inputs"]["parameters"])
        for finding in findings
        if finding.record["method"] == name and finding.record["verdict"] != "invalid"
    ]
    planned = [(finding, given) for finding, given in found if given.get("type_test")]
    return sorted(planned, key=lambda pair: (pair[1]["size"], pair[1]["set_pressure"]))


def _points(finding: Finding) -> Iterator[Point]:
    rows = finding.record["points"]
    for row in rows:
        yield Point(
            name=Text.same(
                f"DN {row['size']:g}, {finding.run}" + (f"/{row['test']}" if len(rows) > 1 else "")
            ),
            size=row["size"],
            flow_area=row["flow_area"],
            p1=row.get("p1_corrected", row["p1"]),
            p2=row["p2"],
            w=row.get("w_corrected", row["w"]),
            lift=row["lift"],
            kd=row["kd"],
        )
