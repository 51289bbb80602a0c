"""Solves a flow law for whichever of flow, differential and Kv is unknown.

A method states only the flow from Kv and the differential. Both inverses are found from that one
function, so they cannot disagree with it.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

from lims.standards.checks import typeset
from lims.standards.errors import InputError, Problem
from lims.standards.limits import at_least, significant
from lims.standards.sizing.inputs import refusal
from lims.standards.text import Text

_ROUNDING = 5e-4  # a choked flow that is typed back with four digits may exceed itself by this much
_KV_STEP = 1.02
_WIDEST_SEARCH = 1e5  # times the Kv that turbulent, line-sized flow would need

_TOO_FEW = Text(
    "Give two of flow, differential and Kv.",
    "流量、压差和 Kv 须给出其中两项。",
    "Donnez deux valeurs parmi le débit, la pression différentielle et le Kv.",
)
_TOO_MANY = Text(
    "Flow, differential and Kv are all given. Leave out the one to be found.",
    "流量、压差和 Kv 均已给出，请留空待求的一项。",
    "Débit, pression différentielle et Kv sont tous donnés. Laissez vide la valeur cherchée.",
)
_TOO_MUCH = Text(
    "This Kv passes at most {flow} {unit} from this inlet pressure, whatever the differential.",
    "在此阀前压力下，无论压差多大，该 Kv 最多通过 {flow} {unit}。",
    "À cette pression amont, ce Kv passe au plus {flow} {unit}, quelle que soit la pression aval.",
)
_TOO_SMALL = Text(
    "The valve is too small for the duty: no Kv in this size passes the flow. Choose a larger size.",
    "阀门尺寸过小：该尺寸下任何 Kv 都无法通过此流量。请选用更大的尺寸。",
    "La vanne est trop petite : aucun Kv de ce diamètre ne passe ce débit. Prenez un diamètre supérieur.",
)
_KV_TOO_LARGE = Text(
    "The valve is too small for this Kv: in these pipes, FP exists only below Kv {kv}.",
    "阀门尺寸相对该 Kv 过小：在此管道中，仅当 Kv 小于 {kv} 时 FP 才有解。",
    "La vanne est trop petite pour ce Kv : dans ces tuyaux, FP n’existe que sous Kv {kv}.",
)


@dataclass(frozen=True, kw_only=True)
class Law:
    flow: Callable[[float, float], float]  # from Kv and dp in kPa; it never falls as dp rises
    unit: str
    choking: Callable[[float], float] = lambda kv: math.inf  # the dp from which the flow rises no more
    p1: float = math.inf
    greatest_kv: float = math.inf


@dataclass(frozen=True)
class Point:
    kv: float
    dp: float  # kPa
    flow: float
    unknown: str  # "kv", "dp" or "flow"
    choked: bool


def solve(law: Law, flow_name: str, flow: float | None, dp: float | None, kv: float | None) -> Point:
    """`flow_name` is the parameter that a refusal of the flow is placed on."""
    if kv is not None:
        require_possible(law, kv)
    if flow is None and dp is not None and kv is not None:
        unknown, flow = "flow", law.flow(kv, dp)
    elif dp is None and flow is not None and kv is not None:
        unknown, dp = "dp", _least_dp(law, flow_name, flow, kv)
    elif kv is None and flow is not None and dp is not None:
        unknown, kv = "kv", _least_kv(law, flow, dp)
    else:
        missing = [name for name, value in ((flow_name, flow), ("dp", dp), ("kv", kv)) if value is None]
        problems = [Problem(_TOO_FEW, parameter=name) for name in missing]
        raise InputError(*problems) if problems else refusal("kv", _TOO_MANY)
    return Point(kv, dp, flow, unknown, at_least(dp, law.choking(kv)))


def require_possible(law: Law, kv: float) -> None:
    if kv >= law.greatest_kv:
        raise refusal("size", _KV_TOO_LARGE.format(kv=Text.figure(significant(law.greatest_kv))))


def least(passes: Callable[[float], bool], low: float, high: float, tolerance: float = 1e-13) -> float:
    """The least number that passes, between one that does not and one that does."""
    while high - low > tolerance * high and low < (middle := (low + high) / 2) < high:
        low, high = (low, middle) if passes(middle) else (middle, high)
    return high


def _least_dp(law: Law, flow_name: str, flow: float, kv: float) -> float:
    choking = law.choking(kv)
    high = min(choking, law.p1)
    if math.isinf(high):
        high = 1.0
        while law.flow(kv, high) < flow and math.isfinite(high):
            high *= 4
    elif at_least(flow, most := law.flow(kv, high)):
        if flow > most * (1 + _ROUNDING) or choking >= law.p1:
            shown = Text.figure(significant(most, 4))
            raise refusal(flow_name, _TOO_MUCH.format(flow=shown, unit=typeset(law.unit)))
        return choking
    return least(lambda dp: law.flow(kv, dp) >= flow, 0, high)


def _least_kv(law: Law, flow: float, dp: float) -> float:
    ceiling = law.greatest_kv * (1 - 1e-9)
    trials = (min(10.0**power, ceiling / 2) for power in range(-3, 6))
    guess = flow / max(law.flow(kv, dp) / kv for kv in trials)
    low = min(guess, ceiling)
    if math.isclose(law.flow(low, dp), flow, rel_tol=1e-13):
        return low
    while low > 0 and law.flow(low, dp) >= flow:
        low /= 2
    # Viscous flow can fall again as Kv grows, so walk up in small steps instead of bracketing widely.
    while 0 < low < min(ceiling, guess * _WIDEST_SEARCH):
        high = min(low * _KV_STEP, ceiling)
        if law.flow(high, dp) >= flow:
            return least(lambda kv: law.flow(kv, dp) >= flow, low, high)
        low = high
    raise refusal("size", _TOO_SMALL)
