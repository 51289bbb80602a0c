"""Seat leakage (6)."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any

from lims.standards import control_valve as valve
from lims.standards.checks import Check, Status, holds, within
from lims.standards.columns import DP
from lims.standards.fields import SetBy, YesNo
from lims.standards.gb10869 import leakage as alike
from lims.standards.gb10869 import leakage_inputs as inputs
from lims.standards.gb10869 import table_2
from lims.standards.gb10869.leakage_inputs import Reading
from lims.standards.iec534_1 import STANDARD
from lims.standards.iec60534_2_3.by_travel import UNRECORDED
from lims.standards.margins import breaches_or_tightest
from lims.standards.method import Interpretation, Method, Result
from lims.standards.needs import needed
from lims.standards.section import NOT_RECORDED
from lims.standards.temperature import temperature_check
from lims.standards.text import Text

LOW_LEAKAGE = YesNo(Text("Low leakage (6.3)", "低泄漏（6.3）", "Faible fuite (6.3)"), set_by=SetBy.PLAN)

_PERCENT_OF_RATED_FLOW = {"single": 0.05, "double": 0.5}
_MEDIUM = replace(inputs.MEDIUM, options={name: inputs.MEDIUM.options[name] for name in ("water", "air")})
_AT_WORKING_DP = Interpretation(
    "6.2",
    Text(
        "A test at the working differential takes 95 to 100 % of it.",
        "在工作压差下试验时，压差取其 95%～100%。",
        "Un essai à la pression différentielle de service se fait entre 95 et 100 % de celle-ci.",
    ),
    Text(
        "The standard makes it the ceiling, and gives no tolerance below it.",
        "标准以其为上限，但未给出下偏差。",
        "La norme en fait un plafond, sans tolérance en dessous.",
    ),
)
_NEAR_WORKING_DP = Interpretation(
    "6.3",
    Text(
        "A differential under 95 % of the working one is invalid, and one over 105 % is a deviation.",
        "压差低于工作压差的 95% 时试验无效，高于 105% 时记为偏离。",
        "Sous 95 % de la pression de service l’essai n’est pas valable ; au-delà de 105 %, c’est un écart.",
    ),
    Text(
        "The clause names the pressure without a tolerance.",
        "该条规定了压力而未给出允差。",
        "L’article fixe la pression sans tolérance.",
    ),
)
_GAS_EQUATION = Interpretation(
    "6.1",
    table_2.GAS_EQUATION.decision,
    Text(
        "The clause calls for the appropriate equations and gives none.",
        "条文要求采用适当的公式，但未给出。",
        "L’article renvoie aux équations appropriées sans les donner.",
    ),
)
_NEEDED = Text(
    "The leakage limit cannot be worked out without it.",
    "缺少此项，无法计算泄漏量限值。",
    "Sans cette valeur, la limite de fuite ne peut être calculée.",
)
_YES, _NO = Text("yes", "是", "oui"), Text("no", "否", "non")
_RECORDED = Text("recorded", "须记录", "consigné")
_SET_DP = Text(
    "Set a differential of {low} to {high} kPa.",
    "压差取 {low}～{high} kPa。",
    "Réglez Δp entre {low} et {high} kPa.",
)


@dataclass(frozen=True, kw_only=True)
class Parameters:
    medium: Annotated[str, _MEDIUM]
    seats: Annotated[str | None, valve.SEATS] = None
    limit_percent: Annotated[float | None, valve.LIMIT_PERCENT] = None
    rated_kv: Annotated[float | None, valve.RATED_KV] = None
    fl: Annotated[float | None, valve.FL] = None
    xt: Annotated[float | None, valve.XT] = None
    working_dp: Annotated[float | None, valve.WORKING_DP] = None
    low_leakage: Annotated[bool, LOW_LEAKAGE] = False
    seat_diameter: Annotated[float | None, valve.SEAT_DIAMETER] = None
    closing_load: Annotated[float | None, inputs.CLOSING_LOAD] = None
    steadied: Annotated[bool | None, inputs.STEADIED] = None

    def __post_init__(self) -> None:
        self.limit_rule()

    def limit_rule(self) -> Callable[[Reading], float]:
        """In L/h, at a reading's own conditions. GB/T 10869 has the same rated flow, and 6.3 as class V."""
        figures = {name: getattr(self, name) for name in ("medium", "rated_kv", "fl", "xt", "seat_diameter")}
        as_class_v = inputs.Parameters(leakage_class="V", **figures)
        if self.low_leakage:
            needed(_NEEDED, seat_diameter=self.seat_diameter, working_dp=self.working_dp)
            return table_2.limit_rule(as_class_v)
        if self.limit_percent is None:
            needed(_NEEDED, seats=self.seats)
        # The maker's figure can tighten the standard's, never loosen it.
        stated = [each for each in (_PERCENT_OF_RATED_FLOW.get(self.seats or ""), self.limit_percent) if each]
        [percent] = needed(_NEEDED, limit_percent=min(stated, default=None))
        flow_at = table_2.rated_flow(as_class_v, _NEEDED)
        return lambda reading: percent / 100 * flow_at(reading) * 1000


def reduce(readings: Sequence[Reading], given: Parameters) -> Result:
    clause, dp_clause = ("6.3", "6.3") if given.low_leakage else ("6.1", "6.2")
    result = alike.judged(readings, given.limit_rule(), clause, alike.DECLARATION.title)
    working_dp = _working_dp(vars(given))
    low, high = _dp_range(working_dp)
    ceiling = None if given.low_leakage else high
    checks = [
        *result.checks,
        *breaches_or_tightest(
            within(dp_clause, DP.label, r.dp, "kPa", low=low, high=ceiling, otherwise=Status.INVALID)
            for r in readings
        ),
        *(_low_leakage_checks(readings, given) if given.low_leakage else []),
    ]
    if given.steadied is not None:
        found = _YES if given.steadied else _NO
        checks.append(
            holds(
                "6.2",
                inputs.STEADIED.label,
                given.steadied,
                found=found,
                required=_YES,
                otherwise=Status.INVALID,
            )
        )
    by_gas_equation = given.medium == "air" and not given.low_leakage
    return replace(
        result,
        checks=checks,
        interpretations=[
            *([_NEAR_WORKING_DP if given.low_leakage else _AT_WORKING_DP] if working_dp else []),
            *([_GAS_EQUATION] if by_gas_equation else []),
        ],
        notes=[UNRECORDED.format(what=inputs.STEADIED.label)] if given.steadied is None else [],
    )


def _working_dp(parameters: Mapping[str, Any]) -> float | None:
    """Where the test is made at it."""
    dp = parameters.get("working_dp")
    return dp if dp and (parameters.get("low_leakage") or dp < 200) else None


def _dp_range(working_dp: float | None) -> tuple[float, float]:
    return (0.95 * working_dp, working_dp) if working_dp else (200, 400)


def _low_leakage_checks(readings: Sequence[Reading], given: Parameters) -> list[Check]:
    medium, water = _MEDIUM.options[given.medium].label, _MEDIUM.options["water"].label
    load = given.closing_load
    found = NOT_RECORDED if load is None else Text.same("{load} N").format(load=load)
    return [
        holds("6.3", _MEDIUM.label, medium == water, found=medium, required=water, otherwise=Status.INVALID),
        temperature_check("6.3", (reading.t1 for reading in readings)),
        holds(
            "6.3",
            inputs.CLOSING_LOAD.label,
            load is not None,
            found=found,
            required=_RECORDED,
            otherwise=Status.DEVIATION,
        ),
        within(
            "6.3",
            DP.label,
            max(r.dp for r in readings),
            "kPa",
            high=1.05 * (given.working_dp or 0),
            otherwise=Status.DEVIATION,
        ),
    ]


def _advise(parameters: Mapping[str, Any]) -> list[Text]:
    low, high = _dp_range(_working_dp(parameters))
    return [_SET_DP.format(low=low, high=high)]


DECLARATION = Method(
    name="iec534-1.leakage",
    standard=STANDARD,
    title=alike.DECLARATION.title,
    summary=Text(
        "Close the valve, feed water or air to the inlet with the outlet open, and measure the steady leak.",
        "关闭阀门，由入口通入水或空气，出口通大气，待泄漏稳定后测量。",
        "Fermez la vanne, alimentez l’entrée en eau ou en air, sortie libre, et mesurez la fuite stabilisée.",
    ),
    clauses=("6",),
    reading=Reading,
    parameters=Parameters,
    reduce=reduce,
    advise=_advise,
    values={name: alike.DECLARATION.values[name] for name in ("leakage", "limit")},
    points=alike.DECLARATION.points,
    interpretations=(_AT_WORKING_DP, _NEAR_WORKING_DP, _GAS_EQUATION),
)
