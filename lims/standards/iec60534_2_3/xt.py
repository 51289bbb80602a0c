"""xT and xTP from a pair of readings (10.2, 11.3, 11.4)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Any

from lims.standards import choking
from lims.standards import control_valve as valve
from lims.standards.advice import rounded
from lims.standards.checks import Status
from lims.standards.columns import STANDARD_BAROMETER
from lims.standards.fields import CurvePoints, Number, Quantity, SetBy
from lims.standards.iec60534_2_3 import STANDARD
from lims.standards.iec60534_2_3.by_travel import TRAVEL_OUTPUT, reduce_with_kv, rows_at_each_travel
from lims.standards.iec60534_2_3.coefficient import FP
from lims.standards.iec60534_2_3.gases import CHOKED_Y, GasReading, GasRun
from lims.standards.iec60534_2_3.inputs import FITTINGS, KV, KV_CURVE
from lims.standards.method import Method, Output, Result
from lims.standards.needs import needed
from lims.standards.physics import gas
from lims.standards.physics.choked_pair import choked_pair
from lims.standards.text import Text

XTP = Text("Pressure ratio factor with fittings xTP", "带管件的压差比系数 xTP", "Facteur xTP, avec raccords")
VALUES = {"xt": Output(valve.XT.label), "xtp": Output(XTP)}
POINTS = {"xt": Output(Text.same("xT")), "xtp": Output(Text.same("xTP"))}

_ABOUT_NINETY = choking.about_ninety("10.2.4")
_FP = Number(FP, Quantity.FACTOR, above=0, set_by=SetBy.PLAN)
_Z = Number(Text("Compressibility Z", "压缩系数 Z", "Facteur de compressibilité Z"), Quantity.FACTOR, above=0)
_NEEDS_FP = Text(
    "xTP needs FP at the same travel.", "xTP 须给出同一行程下的 FP。", "xTP demande FP à la même course."
)
_NOT_CHOKED = Text(
    "The flow is not shown to be choked. Raise the inlet pressure, or use the alternative of 10.2.6.",
    "未能证明已达到阻塞流。应提高阀前压力，或采用 10.2.6 的替代方法。",
    "L’engorgement n’est pas démontré. Augmentez la pression amont, ou suivez la variante de 10.2.6.",
)
_EXPECT = Text(
    "With xT near {xt}, go beyond Δp/p1 = {x}.",
    "xT 约为 {xt} 时，Δp/p1 应超过 {x}。",
    "Avec xT voisin de {xt}, dépassez Δp/p1 = {x}.",
)
_LEAST_P1 = Text(
    "Venting to the air, that takes at least {p1} kPa abs at the inlet.",
    "出口通大气时，阀前绝对压力至少为 {p1} kPa。",
    "En sortie libre, il faut au moins {p1} kPa abs en amont.",
)
_FLOW = Text(
    "With air at {p1} kPa abs, expect {q} Nm³/h.",
    "空气在 {p1} kPa（绝压）下的预计流量为 {q} Nm³/h。",
    "Avec de l’air à {p1} kPa abs, attendez {q} Nm³/h.",
)
_Q_MAX = Output(choking.Q_MAX, "Nm3/h", 4)


@dataclass(frozen=True, kw_only=True)
class Parameters(GasRun):
    kv: Annotated[float, KV]
    kv_curve: Annotated[CurvePoints | None, KV_CURVE] = None
    fittings: Annotated[bool, FITTINGS] = False
    fp: Annotated[float | None, _FP] = None
    z: Annotated[float, _Z] = 1.0
    xt: Annotated[float | None, valve.XT] = None  # for the set points only

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.fittings:
            needed(_NEEDS_FP, fp=self.fp)


def reduce(readings: Sequence[GasReading], given: Parameters) -> Result:
    def at_one_travel(group: Sequence[GasReading], travel: float | None, kv: float) -> Result:
        pair = choked_pair(group)
        checks = [choking.pair_check("10.2.4", pair), *given.gas_checks()]
        if pair is None:
            return Result(checks=checks, interpretations=[_ABOUT_NINETY])
        top = pair.first
        root = top.q / (CHOKED_Y * gas.N9 * (given.fp or 1) * kv * top.p1)
        xt = root**2 * given.m * top.kelvin * given.z / given.f_gamma
        return Result(
            values={"xtp" if given.fp else "xt": xt, "q_max": top.q, "flow_change": pair.flow_change},
            checks=[
                *checks,
                choking.choked_check("10.2.4", pair.flow_change, 0.5, Status.INVALID, _NOT_CHOKED),
            ],
            interpretations=[_ABOUT_NINETY],
        )

    # FP holds at one travel only.
    return reduce_with_kv(readings, given, given.kv, None if given.fp else given.kv_curve, at_one_travel)


def _advise(parameters: Mapping[str, Any]) -> list[Text]:
    xt, kv, advice = parameters.get("xt"), parameters.get("kv"), [choking.PAIR_ADVICE]
    if xt and (x := xt / 0.9) < 1:
        advice += [
            _EXPECT.format(xt=xt, x=rounded(x)),
            _LEAST_P1.format(p1=rounded(STANDARD_BAROMETER / (1 - x))),
        ]
    if xt and kv:
        p1 = choking.EXAMPLE_P1
        advice.append(_FLOW.format(p1=p1, q=rounded(gas.normal_flow(kv, xt, p1, p1, 20, gas.AIR))))
    return advice


DECLARATION = Method(
    name="iec60534-2-3.xt",
    standard=STANDARD,
    title=valve.XT.label,
    summary=Text(
        "Lock the valve at the travel of its Kv, open the downstream throttle fully and read the flow of "
        "gas. Read it again at 90 % of that differential, with the same inlet pressure.",
        "将阀门锁定在测量 Kv 时的行程，全开阀后节流阀，读取气体流量；"
        "保持阀前压力不变，在该压差的 90% 处再读一次。",
        "Bloquez la vanne à la course de son Kv, ouvrez en grand la vanne aval et relevez le débit de gaz. "
        "Relevez-le de nouveau à 90 % de ce Δp, à la même pression amont.",
    ),
    clauses=("10.2", "11.3", "11.4"),
    reading=GasReading,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=rows_at_each_travel(2),
    advise=_advise,
    values={**VALUES, "q_max": _Q_MAX, "flow_change": Output(choking.CHANGE, "%", 2, diagnostic=True)},
    points={**TRAVEL_OUTPUT, **POINTS, "q_max": _Q_MAX},
    interpretations=(_ABOUT_NINETY,),
)
