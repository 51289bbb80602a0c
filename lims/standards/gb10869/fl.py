"""Liquid pressure recovery factor FL (D.8)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated

from lims.standards import control_valve as valve
from lims.standards.checks import Check, Status, holds, within
from lims.standards.columns import DP, LIQUID_FLOW, P1, T1, TRAVEL
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Number, Quantity
from lims.standards.gb10869 import STANDARD
from lims.standards.gb10869.temperature import temperature_check
from lims.standards.limits import at_most
from lims.standards.margins import tightest
from lims.standards.method import Interpretation, Method, Output, Reported, Result
from lims.standards.physics import liquid, water
from lims.standards.physics.choked_pair import Pair, choked_pair
from lims.standards.plots import Plot, Series
from lims.standards.set_points import SAME_POINT, same_point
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
_ABOUT_NINETY = Interpretation(
    "D.8.3",
    Text(
        "The second differential may be 85 to 92 % of the first, with the inlet pressure within 2 %.",
        "第二次压差可为第一次的 85%～92%，阀前压力相差不超过 2%。",
        "La seconde pression différentielle peut valoir 85 à 92 % de la première, à p1 égale à 2 % près.",
    ),
    Text(
        "The clause asks for 90 % at a fixed inlet pressure, and gives no tolerance on either.",
        "条文要求阀前压力固定、压差为 90%，但均未给出允差。",
        "L’article demande 90 % à pression amont fixe, sans tolérance sur l’un ni l’autre.",
    ),
)
_SECOND = Text("Second reading", "第二次试验", "Second relevé")
_PRESENT, _ABSENT = Text("present", "有", "présent"), Text("none", "无", "absent")
_SECOND_NEEDS = Text(
    "85 to 92 % of the greatest differential, at the same inlet pressure within 2 %",
    "压差为最大压差的 85%～92%，阀前压力相差不超过 2%",
    "85 à 92 % de la plus forte pression différentielle, à la même pression amont à 2 % près",
)
_CHANGE = Text("Change of flow between the two", "两次试验的流量差", "Variation de débit entre les deux")
_NOT_CHOKED = Text(
    "The flow is not shown to be choked. Repeat at a higher inlet pressure.",
    "未能证明已达到阻塞流，应提高阀前压力重新试验。",
    "L’écoulement n’est pas démontré engorgé. Recommencez à une pression amont plus élevée.",
)
_OVER_P1 = Text(
    "A differential of {dp} kPa exceeds the absolute inlet pressure, {p1} kPa.",
    "压差 {dp} kPa 大于阀前绝对压力 {p1} kPa。",
    "Une pression différentielle de {dp} kPa dépasse la pression amont absolue, {p1} kPa.",
)
_BOILS = Text(
    "Water at {t1} °C would boil at {p1} kPa.",
    "{t1} °C 的水在 {p1} kPa 下会汽化。",
    "L’eau à {t1} °C bouillirait à {p1} kPa.",
)
_PART_TRAVEL = Text(
    "Readings at other travels than 100 % were left out.",
    "非 100% 行程的读数未采用。",
    "Les relevés à une autre course que 100 % sont écartés.",
)
_OVER_ONE = Text(
    "FL cannot exceed 1. Check that Kv was measured on this valve at rated travel.",
    "FL 不可能大于 1，请核实 Kv 是否为该阀在额定行程下的实测值。",
    "FL ne peut dépasser 1. Vérifiez que le Kv a été mesuré sur cette vanne à la course nominale.",
)
_Q_MAX = Text("Greatest flow", "最大流量", "Débit maximal")


@dataclass(frozen=True, kw_only=True)
class Reading:
    travel: Annotated[float | None, replace(TRAVEL, measured=False)] = None
    p1: Annotated[float, P1]
    dp: Annotated[float, DP]
    t1: Annotated[float, T1]
    q: Annotated[float, replace(LIQUID_FLOW, above=0)]

    def __post_init__(self) -> None:
        if self.dp > self.p1:
            raise InputError(Problem(_OVER_P1.format(dp=self.dp, p1=self.p1), column="dp"))
        if self.p1 <= water.vapour_pressure(self.t1):
            raise InputError(Problem(_BOILS.format(t1=self.t1, p1=self.p1), column="t1"))


@dataclass(frozen=True, kw_only=True)
class Parameters:
    kv: Annotated[float, _KV]
    rated_travel: Annotated[float | None, valve.RATED_TRAVEL] = None


def reduce(readings: Sequence[Reading], parameters: Parameters) -> Result:
    used = [r for r in readings if r.travel is None or same_point(r.travel, 100)] or readings
    pair = choked_pair(used)
    checks = [
        *_travel_checks(used),
        temperature_check("D.4", (reading.t1 for reading in used)),
        holds(
            "D.8.3",
            _SECOND,
            pair is not None,
            found=_PRESENT if pair else _ABSENT,
            required=_SECOND_NEEDS,
            otherwise=Status.INVALID,
        ),
    ]
    points = [{"p1": r.p1, "dp": r.dp, "t1": r.t1, "q": r.q} for r in used]
    notes = [_PART_TRAVEL] if len(used) < len(readings) else []
    if pair is None:
        return Result(checks=checks, points=points, interpretations=[_ABOUT_NINETY], notes=notes)

    first = pair.first
    fl = liquid.recovery_factor(first.q, parameters.kv, first.p1, water.FF, water.vapour_pressure(first.t1))
    choked = within(
        "D.8.3", _CHANGE, pair.flow_change, "%", low=-2, high=2, otherwise=Status.INVALID, advice=_NOT_CHOKED
    )
    # A lower bound is rounded down, so that it stays true.
    lower_bound = Reported(fl, f"> {math.floor(fl * 100) / 100:.2f}")
    return Result(
        values={"fl": fl if choked.met else lower_bound, "q_max": first.q},
        checks=[*checks, choked],
        points=points,
        plots=[_plot(used, pair, parameters.kv)],
        interpretations=[_IEC_EQUATION, _ABOUT_NINETY],
        notes=notes if at_most(fl, 1) else [*notes, _OVER_ONE],
    )


def _travel_checks(readings: Sequence[Reading]) -> list[Check]:
    low, high = 100 - SAME_POINT, 100 + SAME_POINT
    checks = [
        within("D.8.1", TRAVEL.label, r.travel, "%", low=low, high=high, otherwise=Status.INVALID, digits=4)
        for r in readings
        if r.travel is not None
    ]
    return [tightest(checks)] if checks else []


def _plot(readings: Sequence[Reading], pair: Pair[Reading], kv: float) -> Plot:
    q_max, end = pair.first.q, math.sqrt(pair.first.dp)
    unchoked = [(0, 0), (end, liquid.flow(kv, pair.first.dp))]
    return Plot(
        title=Text("Choked flow", "阻塞流", "Écoulement engorgé"),
        x_label=Text.same("√Δp (√kPa)"),
        y_label=Text("Flow (m³/h)", "流量（m³/h）", "Débit (m³/h)"),
        series=[
            Series(Text("Without choking", "非阻塞流", "Sans engorgement"), unchoked, "line"),
            Series(_Q_MAX, [(0, q_max), (end, q_max)], "limit"),
            Series(Text("Measured", "实测", "Mesuré"), [(math.sqrt(r.dp), r.q) for r in readings], "points"),
        ],
    )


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
    values={"fl": Output(valve.FL.label), "q_max": Output(_Q_MAX, "m3/h", 4)},
    points={
        "p1": Output(Text("Absolute inlet pressure", "阀前绝对压力", "Pression amont absolue"), "kPa"),
        "dp": Output(DP.label, "kPa"),
        "t1": Output(T1.label, "°C"),
        "q": Output(LIQUID_FLOW.label, "m3/h", 4),
    },
    interpretations=(_IEC_EQUATION, _ABOUT_NINETY),
)
