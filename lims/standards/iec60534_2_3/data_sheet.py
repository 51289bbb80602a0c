"""The data sheet: a campaign's coefficients by travel, as a table and as curves."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from lims.standards import control_valve as valve
from lims.standards.iec60534_2_3 import STANDARD
from lims.standards.iec60534_2_3.by_travel import TRAVEL_OUTPUT, travel_plot
from lims.standards.iec60534_2_3.coefficient import COEFFICIENTS, KV_AXIS, coefficients
from lims.standards.limits import trimmed
from lims.standards.method import Output, Reported, Result
from lims.standards.plots import Plot, Series
from lims.standards.programme import Brief, Combination, Finding
from lims.standards.set_points import grouped
from lims.standards.text import Text

_SYMBOLS = {"fl": "FL", "xt": "xT", "fd": "Fd", "fp": "FP", "flp": "FLP", "xtp": "xTP"}
# What each method gives the sheet. Where two give one figure, the first here is preferred.
_SOURCES = {
    "iec60534-2-3.c-liquid": ("kv", "fp"),
    "iec60534-2-3.c-gas": ("kv", "fp"),
    "iec60534-2-3.small-flow": ("kv",),
    "iec534-1.flow": ("kv",),
    "iec60534-2-3.fl": ("fl", "flp"),
    "iec60534-2-3.fl-long": ("fl", "flp", "kv"),
    "iec60534-2-3.xt": ("xt", "xtp"),
    "iec60534-2-3.xt-curve": ("xt", "xtp", "kv"),
    "iec60534-2-3.fd": ("fd",),
    "iec60534-2-3.fd-gas": ("fd",),
    "iec60534-2-3.fd-trim": ("fd",),
}
_MAY_BE_BOUNDS = ("fl", "fd", "flp")
_METHOD_NOTES = {
    "iec60534-2-3.small-flow": Text(
        "Kv is by the small-flow procedure, whose equation is unconfirmed (11.8).",
        "Kv 按小流量方法测得，其公式未经核实（11.8）。",
        "Kv suit la procédure de microdébit, dont l’équation n’est pas confirmée (11.8).",
    ),
    "iec60534-2-3.xt-curve": Text(
        "xT is by the alternative procedure of 10.2.6.",
        "xT 按 10.2.6 的替代方法测得。",
        "xT suit la procédure alternative de 10.2.6.",
    ),
    "iec60534-2-3.fd-trim": Text(
        "Fd is worked out from the trim’s geometry (Annex C), not measured.",
        "Fd 由阀内件的几何形状算得（附录 C），并非实测。",
        "Fd est calculé d’après la géométrie (annexe C), et non mesuré.",
    ),
}
_BOUNDS = Text(
    "A figure marked > is a lower bound: the rig could not choke the valve (8.2.3).",
    "标有 > 的数值为下限：试验装置未能使阀门达到阻塞流（8.2.3）。",
    "Une valeur marquée > est une borne inférieure : le banc n’a pu engorger la vanne (8.2.3).",
)
_LOWER_BOUND = Text("Lower bound", "下限", "Borne inférieure")
_FACTORS = Text("Factors by travel", "各行程的系数", "Facteurs selon la course")
_OF_SAMPLE = Text("{title}: {sample}", "{title}：{sample}", "{title} : {sample}")


@dataclass(frozen=True)
class _Figure:
    name: str
    travel: float
    value: float
    is_bound: bool
    finding: Finding


def combine(brief: Brief[Any, Any], findings: Sequence[Finding]) -> Result | None:
    usable = [
        f
        for method in _SOURCES
        for f in findings
        if f.record["method"] == method and f.record["verdict"] != "invalid"
    ]
    samples = sorted({finding.sample for finding in usable})
    points: list[dict[str, Any]] = []
    plots: list[Plot] = []
    used: list[_Figure] = []
    for sample in samples:
        figures = [figure for f in usable if f.sample == sample for figure in _figures(f)]
        rows = {
            travel: {figure.name: figure for figure in sorted(group, key=figures.index, reverse=True)}
            for travel, group in grouped(figures, lambda f: f.travel, [f.travel for f in figures]).items()
        }
        used += [figure for row in rows.values() for figure in row.values()]
        points += [{"sample": sample, **_point(travel, row)} for travel, row in rows.items()]
        plots += [
            replace(plot, title=_OF_SAMPLE.format(title=plot.title, sample=sample)) if samples[1:] else plot
            for plot in _plots(rows)
        ]
    if not points:
        return None
    methods = {figure.finding.record["method"] for figure in used}
    notes = [note for method, note in _METHOD_NOTES.items() if method in methods]
    return Result(
        points=points, plots=plots, notes=[_BOUNDS, *notes] if any(f.is_bound for f in used) else notes
    )


def _figures(finding: Finding) -> Iterator[_Figure]:
    parameters = finding.record["inputs"]["parameters"]
    has_fittings = parameters.get("fittings") or parameters.get("bare_kv")
    for point in finding.record["points"]:
        for name in _SOURCES[finding.record["method"]]:
            if (
                point.get(name) is not None
                and point["travel"] is not None
                and not (name == "kv" and has_fittings)
            ):
                is_bound = name in _MAY_BE_BOUNDS and bool(point.get("lower_bound"))
                yield _Figure(name, point["travel"], point[name], is_bound, finding)


def _point(travel: float, row: Mapping[str, _Figure]) -> dict[str, Any]:
    point: dict[str, Any] = dict.fromkeys(("travel", "kv", "cv", *_SYMBOLS))
    point["travel"] = Reported(travel, trimmed(travel, 3))
    point |= {name: Reported.lower_bound(f.value) if f.is_bound else f.value for name, f in row.items()}
    point |= coefficients(row["kv"].value) if "kv" in row else {}
    point |= {f"{name}_lower_bound": name in row and row[name].is_bound for name in _MAY_BE_BOUNDS}
    runs = dict.fromkeys(row[name].finding.run for name in ("kv", *_SYMBOLS) if name in row)
    return point | {"runs": ", ".join(runs)}


def _plots(rows: Mapping[float, Mapping[str, _Figure]]) -> list[Plot]:
    def curve(name: str) -> list[tuple[float, float]]:
        return [(travel, row[name].value) for travel, row in rows.items() if name in row]

    factors = [Series(Text.same(symbol), curve(name)) for name, symbol in _SYMBOLS.items()]
    bounds = [(travel, f.value) for travel, row in rows.items() for f in row.values() if f.is_bound]
    plots = [
        travel_plot(valve.CHARACTERISTIC.label, KV_AXIS, [Series(Text.same("Kv"), curve("kv"))]),
        travel_plot(
            _FACTORS, Text("Factor", "系数", "Facteur"), [*factors, Series(_LOWER_BOUND, bounds, "flagged")]
        ),
    ]
    return [plot for plot in plots if len({x for series in plot.series for x, _ in series.points}) > 1]


COMBINATION = Combination(
    name="iec60534-2-3.data-sheet",
    standard=STANDARD,
    title=Text("Data sheet", "数据表", "Fiche technique"),
    summary=Text(
        "The valve’s coefficients at each travel, from the runs that decide them.",
        "由各判定性试验得出的阀门在各行程下的系数。",
        "Les coefficients de la vanne à chaque course, d’après les essais retenus.",
    ),
    clauses=("8.1.4",),
    combine=combine,
    points={
        "sample": Output(Text("Valve", "样品", "Vanne")),
        **TRAVEL_OUTPUT,
        **COEFFICIENTS,
        **{name: Output(Text.same(symbol)) for name, symbol in _SYMBOLS.items()},
        "runs": Output(Text("From runs", "所据试验", "Essais")),
    },
)
