"""What the tests of the flow coefficient share, whatever the fluid."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Annotated, Any

from lims.standards import control_valve as valve
from lims.standards.advice import expected_kv
from lims.standards.checks import Check, Status, within
from lims.standards.choking import MEASURED
from lims.standards.fields import CurvePoints
from lims.standards.iec60534_2_3.by_travel import TRAVEL_OUTPUT, travel_plot
from lims.standards.iec60534_2_3.conditions import R, each, under
from lims.standards.iec60534_2_3.inputs import FITTINGS, FULL, KV, Run
from lims.standards.limits import significant
from lims.standards.method import Output, Reported, Result
from lims.standards.physics.viscous import N18
from lims.standards.plots import Series
from lims.standards.repeats import mean_of_repeats
from lims.standards.text import Text

FP = Text("Piping geometry factor FP", "管道几何形状系数 FP", "Facteur de géométrie de la tuyauterie FP")
REYNOLDS = Text("Valve Reynolds number", "阀门雷诺数", "Nombre de Reynolds de la vanne")
KV_AXIS = Text.same("Kv (m³/h)")
COEFFICIENTS = {"kv": Output(Text.same("Kv"), "m3/h"), "cv": Output(Text.same("Cv"))}
VALUES = {
    **COEFFICIENTS,
    "rated_kv": Output(Text("Rated Kv, as measured", "实测额定 Kv", "Kv nominal mesuré"), "m3/h"),
}
POINTS = {
    **TRAVEL_OUTPUT,
    **COEFFICIENTS,
    "spread": Output(
        Text("Furthest from the mean", "与平均值的最大偏差", "Plus grand écart à la moyenne"),
        "%",
        2,
        diagnostic=True,
    ),
    "reynolds": Output(Text("Least Rev", "最小 Rev", "Plus petit Rev"), diagnostic=True),
}

_BARE_KV = replace(KV, label=Text("Kv without fittings", "不带管件的 Kv", "Kv sans raccords"), help=None)
_SPREAD = Text("Departure of Kv from its mean", "Kv 与平均值的偏差", "Écart du Kv à sa moyenne")
_NOT_CLAIMED = Text(
    "The standard’s accuracy of ±5 % is not claimed.",
    "不能保证标准给出的 ±5% 准确度。",
    "L’exactitude de ±5 % de la norme n’est pas revendiquée.",
)
_NOT_TURBULENT = Text(
    "Raise the differential or the inlet pressure, or see Annex D.",
    "应提高压差或阀前压力，或参见附录 D。",
    "Augmentez Δp ou la pression amont, ou voyez l’annexe D.",
)
_DECLARED = Text("Declared", "规定值", "Déclaré")


@dataclass(frozen=True, kw_only=True)
class Declared(Run):
    """FL and Fd serve the checks, so estimates will do. The rest serves the set points and the plot."""

    fl: Annotated[float, valve.FL]
    fd: Annotated[float, valve.FD]
    rated_kv: Annotated[float | None, valve.RATED_KV] = None
    characteristic: Annotated[str | None, valve.CHARACTERISTIC] = None
    rangeability: Annotated[float | None, valve.RANGEABILITY] = None
    declared_kv: Annotated[CurvePoints | None, valve.DECLARED_KV] = None


@dataclass(frozen=True, kw_only=True)
class Specimen(Declared):
    size: Annotated[float, valve.SIZE]
    xt: Annotated[float | None, valve.XT] = None
    fittings: Annotated[bool, FITTINGS] = False
    bare_kv: Annotated[float | None, _BARE_KV] = None

    @property
    def is_bare(self) -> bool:
        return not self.fittings and self.bare_kv is None


def three_figures(value: float) -> Reported:
    return Reported(value, significant(float(f"{value:.3g}") if value >= 1000 else value))


def coefficients(kv: float) -> dict[str, float | Reported]:
    return {"kv": three_figures(kv), "cv": three_figures(kv / N18)}


def at_one_travel(
    readings: Sequence[R],
    specimen: Specimen,
    kv_of: Callable[[R], float],
    reynolds_of: Callable[[R, float], float],
    clauses: tuple[str, str],
) -> tuple[dict[str, float | Reported], dict[str, float], list[Check]]:
    """The values, the point and the checks. `clauses` are those of the Reynolds number and of the spread."""
    kv = mean_of_repeats(map(kv_of, readings))

    def departure(reading: R) -> float:
        return (kv_of(reading) / kv - 1) * 100

    def turbulent(reading: R) -> Check:
        rev = reynolds_of(reading, kv)
        return within(
            clauses[0], REYNOLDS, rev, "", low=1e5, otherwise=Status.DEVIATION, advice=_NOT_TURBULENT
        )

    def agrees(reading: R) -> Check:
        return within(
            clauses[1], _SPREAD, departure(reading), "%", low=-2.5, high=2.5, otherwise=Status.DEVIATION
        )

    capacity = kv / (N18 * specimen.size**2)
    checks = [
        *each(readings, turbulent),
        *each(readings, agrees),
        under("6", Text.same("C/(N18·d²)"), capacity, 0.047, Status.DEVIATION, _NOT_CLAIMED),
    ]
    if specimen.xt is not None:
        checks.append(under("6", Text.same("xT"), specimen.xt, 0.84, Status.DEVIATION, _NOT_CLAIMED))
    point = {
        "spread": max(map(departure, readings), key=abs),
        "reynolds": min(reynolds_of(reading, kv) for reading in readings),
    }
    return coefficients(kv), point, checks


def completed(
    result: Result, declared: Declared, *, is_bare: bool = True, bare_kv: float | None = None
) -> Result:
    """Adds what concerns the whole run: the rated Kv, FP at the greatest travel, and the characteristic."""
    points: list[dict[str, Any]] = [dict(point) for point in result.points]
    values, greatest = dict(result.values), points[-1]
    if is_bare and greatest["travel"] == FULL:
        values["rated_kv"] = values["kv"]
    if bare_kv:
        values["fp"] = greatest["fp"] = greatest["kv"].value / bare_kv
    measured = [(point["travel"], point["kv"].value) for point in points if point["travel"] is not None]
    figures = asdict(declared) if is_bare else {}
    expected = [(travel, kv) for travel in range(101) if (kv := expected_kv(figures, travel))]
    series = [Series(_DECLARED, expected if len(expected) > 1 else [], "line"), Series(MEASURED, measured)]
    plots = [travel_plot(valve.CHARACTERISTIC.label, KV_AXIS, series)] if len(measured) > 1 else []
    return replace(result, values=values, points=points, plots=plots)
