"""Flow tests must have the lift and the rings of their size's operating tests (6.3.2)."""

from collections.abc import Sequence
from typing import Any

from lims.standards.checks import Check, Status, holds, within
from lims.standards.iso4126 import STANDARD
from lims.standards.iso4126.editions import LIMITS
from lims.standards.iso4126.findings import (
    RUN,
    SIZE,
    FlowRun,
    OperatingRun,
    mean_lifts,
    operating_runs,
    rated_runs,
)
from lims.standards.iso4126.flow_plots import LIFT_AXIS
from lims.standards.iso4126.operating import MEAN_LIFT
from lims.standards.iso4126.operating_inputs import RINGS
from lims.standards.iso4126.suggestion import SafetyBrief
from lims.standards.iso4126.wording import named, of
from lims.standards.margins import breaches_or_tightest
from lims.standards.method import Interpretation, Output, Reported, Result
from lims.standards.plots import Band, Plot, Series
from lims.standards.programme import Combination, Finding
from lims.standards.safety_valve import LIFT
from lims.standards.text import Text

_SAME_LIFT = Interpretation(
    "6.3.2",
    Text(
        "The same lift is within 5 % of the operating tests’ mean or, without them, of the declared lift.",
        "“相同的开启高度”指与动作性能试验平均值（无此试验时为声明值）相差不超过 5 %。",
        "La levée est la même à 5 % près de la moyenne en fonctionnement, sinon de la levée déclarée.",
    ),
    Text(
        "The clause allows mean values within the tolerances of 6.2.1, and gives none of its own.",
        "该条允许在 6.2.1 的允差内取平均值，本身未规定允差。",
        "L’article admet des moyennes dans les tolérances de 6.2.1, sans en donner d’autre.",
    ),
)
_REFERENCE = Text("Lift to be matched", "应达到的开启高度", "Levée à reproduire")
_DECLARED = Text(
    "The plate states the declared lift, which the tests do not bear out.",
    "铭牌标注的是声明的开启高度，而试验结果与之不符。",
    "La plaque porte la levée déclarée, que les essais ne confirment pas.",
)
_BY_DECLARED = Text(
    "DN {size} has no operating result, so its flow tests are compared with the declared lift.",
    "DN {size} 没有动作性能试验结果，其排量试验与声明的开启高度比较。",
    "Le DN {size} n’a pas de résultat de fonctionnement : la levée déclarée sert de référence.",
)
_REPEAT = Text("Repeat the flow test.", "请重做排量试验。", "Refaites l’essai de débit.")
_NONE = Text("none", "无", "aucune")
_BAND = Text.same("±{share} %").format(share=LIMITS.lift_tolerance)


def combine(brief: SafetyBrief, findings: Sequence[Finding]) -> Result | None:
    flows, operated = rated_runs(findings), operating_runs(findings)
    if not (brief.is_type_test and flows):
        return None
    means, declared = mean_lifts(operated), {each.size: each.lift for each in brief.valve.sizes}
    checks, series, notes, references = [], [], [], []
    points: list[dict[str, Any]] = []
    for size in dict.fromkeys(run.size for run in flows):
        runs, reference = [run for run in flows if run.size == size], means.get(size, declared[size])
        lifts = [(run, point.name, point.lift or 0) for run in runs for point in run.points]
        checks += breaches_or_tightest(
            _same_lift("6.3.2", of(LIFT.label, name), lift, reference, Status.INVALID, _REPEAT)
            for _, name, lift in lifts
        )
        if size in means:
            checks += [_same_rings(run, operated) for run in runs if brief.valve.blowdown == "adjustable"]
            checks.append(
                _same_lift(
                    "8.2", of(MEAN_LIFT, named(size)), reference, declared[size], Status.DEVIATION, _DECLARED
                )
            )
        else:
            notes.append(_BY_DECLARED.format(size=size))
        points += [
            {
                "size": Reported(size, f"{size:g}"),
                "run": run.run,
                "lift": lift,
                "reference": reference,
                "rings": run.rings,
            }
            for run, _, lift in lifts
        ]
        series.append(Series(named(size), [(reference, lift) for _, _, lift in lifts], "points"))
        references.append(reference)
    band = Band(_BAND, [(x, *_around(x)) for x in (0.8 * min(references), 1.1 * max(references))])
    plot = Plot(
        title=COMBINATION.title,
        x_label=Text.same("{what} (mm)").format(what=_REFERENCE),
        y_label=LIFT_AXIS,
        series=series,
        band=band,
    )
    return Result(checks=checks, points=points, plots=[plot], interpretations=[_SAME_LIFT], notes=notes)


def _around(lift: float) -> tuple[float, float]:
    return lift * (1 - LIMITS.lift_tolerance / 100), lift * (1 + LIMITS.lift_tolerance / 100)


def _same_lift(
    clause: str, subject: Text, lift: float, reference: float, otherwise: Status, advice: Text
) -> Check:
    low, high = _around(reference)
    return within(clause, subject, lift, "mm", low=low, high=high, otherwise=otherwise, advice=advice)


def _same_rings(flow: FlowRun, operated: Sequence[OperatingRun]) -> Check:
    """Those of the operating test at the same setting; without one, of any operating test of the size."""
    of_size = [run for run in operated if run.size == flow.size]
    positions = [
        run.rings or "" for run in [r for r in of_size if r.set_pressure == flow.set_pressure] or of_size
    ]
    return holds(
        "6.3.2",
        of(RINGS.label, Text.same(f"DN {flow.size:g}, {flow.run}")),
        _plain(flow.rings or "") in map(_plain, positions),
        found=Text.same(flow.rings) if flow.rings else _NONE,
        required=Text.join([Text.same(each) for each in dict.fromkeys(positions)]),
        otherwise=Status.INVALID,
        advice=_REPEAT,
    )


def _plain(position: str) -> str:
    return "".join(position.casefold().split())


COMBINATION: Combination = Combination(
    name="iso4126.configuration",
    standard=STANDARD,
    title=Text(
        "Lift and rings of the flow tests",
        "排量试验的开启高度和调节圈位置",
        "Levée et bagues des essais de débit",
    ),
    summary=Text(
        "Each flow test against the lift and the rings of its size’s operating tests.",
        "各次排量试验与该规格动作性能试验的开启高度和调节圈位置的比较。",
        "Chaque essai de débit, comparé à la levée et aux bagues de sa dimension en fonctionnement.",
    ),
    clauses=("6.3.2",),
    combine=combine,
    points={
        "size": SIZE,
        "run": RUN,
        "lift": Output(LIFT.label, "mm"),
        "reference": Output(_REFERENCE, "mm"),
        "rings": Output(RINGS.label),
    },
    interpretations=[_SAME_LIFT],
)
