"""The Reynolds number factor FR with a viscous liquid (8.5, 9.7)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any

from lims.standards import control_valve as valve
from lims.standards.advice import rounded
from lims.standards.checks import Status, holds
from lims.standards.fields import CurvePoints
from lims.standards.iec60534_2_3 import STANDARD, non_turbulent
from lims.standards.iec60534_2_3.by_travel import reduce_with_kv, rows_at_each_travel
from lims.standards.iec60534_2_3.inputs import KV_CURVE, Reading
from lims.standards.limits import at_least
from lims.standards.method import Interpretation, Method, Result
from lims.standards.physics import viscous
from lims.standards.text import Text

_WHOLE_RANGE = Interpretation(
    "8.5",
    Text(
        "A series is whole if it has a reading at Rev 10 000 or more, and one with FR < 0.26 or Rev < 100.",
        "读数中既有 Rev ≥ 10 000 的，又有 FR < 0.26 或 Rev < 100 的，即覆盖全范围。",
        "Une série est complète avec un relevé à Rev ≥ 10 000, et un autre à FR < 0,26 ou Rev < 100.",
    ),
    Text(
        "The clause names no figures. These are the limits of IEC 60534-2-1 and of 9.8.",
        "条文未给出数值，此处取 IEC 60534-2-1 及 9.8 的界限。",
        "L’article ne donne pas de chiffres. Ce sont les limites de la CEI 60534-2-1 et de 9.8.",
    ),
)
_RANGE = Text("Range of the series", "读数的覆盖范围", "Étendue de la série")
_FOUND = Text("Rev {low} to {high}", "Rev {low}～{high}", "Rev de {low} à {high}")
_REQUIRED = Text("from turbulent to laminar flow", "从紊流到层流", "du turbulent au laminaire")
_FLOWS = Text(
    "Flow is laminar under {laminar} m³/h, and turbulent from {turbulent} m³/h.",
    "流量低于 {laminar} m³/h 时为层流，达到 {turbulent} m³/h 时为紊流。",
    "L’écoulement est laminaire sous {laminar} m³/h, et turbulent dès {turbulent} m³/h.",
)
_AIM = Text(
    "Span Rev from under 100 to over 10 000, without vaporising the liquid.",
    "Rev 应覆盖 100 以下至 10 000 以上，且液体不得汽化。",
    "Couvrez Rev de moins de 100 à plus de 10 000, sans vaporiser le liquide.",
)


@dataclass(frozen=True, kw_only=True)
class Parameters(non_turbulent.LiquidRun, non_turbulent.Valve):
    fd: Annotated[float, valve.FD]
    kv_curve: Annotated[CurvePoints | None, KV_CURVE] = None


def reduce(readings: Sequence[Reading], given: Parameters) -> Result:
    def at_one_travel(group: Sequence[Reading], travel: float | None, kv: float) -> Result:
        flows = non_turbulent.liquid_flows(group, given, kv)
        revs = [flow.reynolds(kv, given, given.fd) for flow in flows]
        has_laminar = non_turbulent.is_laminar(min(flow.fr for flow in flows), min(revs))
        whole = has_laminar and at_least(max(revs), viscous.TURBULENT)
        found = _FOUND.format(low=rounded(min(revs)), high=rounded(max(revs)))
        return replace(
            non_turbulent.reynolds_factors(flows, kv, given, given.fd),
            checks=[holds("8.5", _RANGE, whole, found=found, required=_REQUIRED, otherwise=Status.DEVIATION)],
            interpretations=[_WHOLE_RANGE],
        )

    return reduce_with_kv(readings, given, given.kv, given.kv_curve, at_one_travel)


def regime_advice(parameters: Mapping[str, Any]) -> list[Text]:
    viscosity, kv, fl, fd, size = (parameters.get(name) for name in ("viscosity", "kv", "fl", "fd", "size"))
    if not (viscosity and kv and fl and fd and size):
        return []
    flow = 1 / viscous.reynolds(1, viscosity * 1e-6, kv, fl, fd, size)
    laminar, turbulent = non_turbulent.LAMINAR_REV * flow, viscous.TURBULENT * flow
    return [_FLOWS.format(laminar=rounded(laminar), turbulent=rounded(turbulent))]


DECLARATION = Method(
    name="iec60534-2-3.fr-liquid",
    standard=STANDARD,
    title=Text(
        "Reynolds number factor FR, with a liquid", "雷诺数系数 FR（液体）", "Facteur FR, avec un liquide"
    ),
    summary=Text(
        "With a viscous Newtonian liquid, vary the differential so that flow goes from turbulent to laminar.",
        "用黏性牛顿液体，改变压差，使流动从紊流变到层流。",
        "Avec un liquide newtonien visqueux, faites varier Δp pour passer du turbulent au laminaire.",
    ),
    clauses=("8.5", "9.7"),
    reading=Reading,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=rows_at_each_travel(8),
    advise=lambda parameters: [_AIM, *regime_advice(parameters)],
    values=non_turbulent.FR_VALUES,
    points=non_turbulent.FR_POINTS,
    interpretations=(_WHOLE_RANGE,),
)
