"""Liquid pressure recovery factor FL (D.8)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated

from lims.standards import choking
from lims.standards import control_valve as valve
from lims.standards.checks import Check, Status, within
from lims.standards.columns import DP, LIQUID_FLOW, P1, T1, TRAVEL
from lims.standards.fields import Number, Quantity
from lims.standards.gb10869 import STANDARD
from lims.standards.limits import at_most
from lims.standards.margins import tightest
from lims.standards.method import Interpretation, Method, Output, Reported, Result
from lims.standards.physics import liquid, water
from lims.standards.physics.choked_pair import choked_pair
from lims.standards.set_points import SAME_POINT, same_point
from lims.standards.temperature import temperature_check
from lims.standards.text import Text

_KV = Number(
    Text("Kv measured at rated travel", "额定行程下的实测 Kv", "Kv mesuré à la course nominale"),
    Quantity.FLOW_COEFFICIENT,
    "m3/h",
    above=0,
)
_IEC_EQUATION = Interpretation(
    "D.8.4",
    Text(
        "FL follows the equation of IEC 60534-2-3, with pressures in kPa and FF = 0.96.",
        "FL 按 IEC 60534-2-3 的公式计算，压力以 kPa 计，FF = 0.96。",
        "FL suit l’équation de la CEI 60534-2-3, avec les pressions en kPa et FF = 0,96.",
    ),
    Text(
        "Our copy of equation D.2 pairs the constant for kPa with MPa, a factor of 31.6, and has 0.9 for FF.",
        "所据文本的式（D.2）将 kPa 的常数与 MPa 并用，相差 31.6 倍，且 FF 印为 0.9。",
        "Notre copie de D.2 associe la constante des kPa aux MPa, soit un facteur 31,6, et donne FF = 0,9.",
    ),
)
_ABOUT_NINETY = choking.about_ninety("D.8.3")
_PART_TRAVEL = Text(
    "Readings at other travels than 100 % were left out.",
    "非 100% 行程的读数未采用。",
    "Les relevés à une autre course que 100 % sont écartés.",
)


@dataclass(frozen=True, kw_only=True)
class Reading:
    travel: Annotated[float | None, replace(TRAVEL, measured=False)] = None
    p1: Annotated[float, P1]
    dp: Annotated[float, DP]
    t1: Annotated[float, T1]
    q: Annotated[float, replace(LIQUID_FLOW, above=0)]

    def __post_init__(self) -> None:
        choking.require_water(self.p1, self.dp, self.t1)


@dataclass(frozen=True, kw_only=True)
class Parameters:
    kv: Annotated[float, _KV]
    rated_travel: Annotated[float | None, valve.RATED_TRAVEL] = None
    fl: Annotated[float | None, valve.FL] = None  # for the set points only


def reduce(readings: Sequence[Reading], parameters: Parameters) -> Result:
    used = [r for r in readings if r.travel is None or same_point(r.travel, 100)] or readings
    pair = choked_pair(used)
    checks = [
        *_travel_checks(used),
        temperature_check("D.4", (reading.t1 for reading in used)),
        choking.pair_check("D.8.3", pair),
    ]
    points = [{"p1": r.p1, "dp": r.dp, "t1": r.t1, "q": r.q} for r in used]
    notes = [_PART_TRAVEL] if len(used) < len(readings) else []
    if pair is None:
        return Result(checks=checks, points=points, interpretations=[_ABOUT_NINETY], notes=notes)

    first = pair.first
    fl = liquid.recovery_factor(first.q, parameters.kv, first.p1, water.FF, water.vapour_pressure(first.t1))
    choked = choking.choked_check("D.8.3", pair.flow_change, 2, Status.INVALID)
    return Result(
        values={"fl": fl if choked.met else Reported.lower_bound(fl), "q_max": first.q},
        checks=[*checks, choked],
        points=points,
        plots=[choking.plot(used, first.q, parameters.kv)],
        interpretations=[_IEC_EQUATION, _ABOUT_NINETY],
        notes=notes if at_most(fl, 1) else [*notes, choking.OVER_ONE],
    )


def _travel_checks(readings: Sequence[Reading]) -> list[Check]:
    low, high = 100 - SAME_POINT, 100 + SAME_POINT
    checks = [
        within("D.8.1", TRAVEL.label, r.travel, "%", low=low, high=high, otherwise=Status.INVALID, digits=4)
        for r in readings
        if r.travel is not None
    ]
    return [tightest(checks)] if checks else []


DECLARATION = Method(
    name="gb10869.fl",
    standard=STANDARD,
    title=valve.FL.label,
    summary=Text(
        "At rated travel, open the downstream throttle fully and read the flow. Read it again at 90 % of "
        "that differential, with the same inlet pressure.",
        "在额定行程下全开阀后节流阀，读取流量；保持阀前压力不变，在该压差的 90% 处再读一次。",
        "À la course nominale, ouvrez en grand la vanne aval et relevez le débit. Relevez-le de nouveau à "
        "90 % de cette pression différentielle, à la même pression amont.",
    ),
    clauses=("D.8",),
    reading=Reading,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=lambda parameters: [{"travel": "100"}, {"travel": "100"}],
    advise=choking.liquid_advice,
    values={"fl": Output(valve.FL.label), "q_max": Output(choking.Q_MAX, "m3/h", 4)},
    points={
        "p1": Output(Text("Absolute inlet pressure", "阀前绝对压力", "Pression amont absolue"), "kPa"),
        "dp": Output(DP.label, "kPa"),
        "t1": Output(T1.label, "°C"),
        "q": Output(LIQUID_FLOW.label, "m3/h", 4),
    },
    interpretations=(_IEC_EQUATION, _ABOUT_NINETY),
)
