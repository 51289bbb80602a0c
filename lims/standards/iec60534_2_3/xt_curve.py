"""xT and xTP from the line of YC against x, for a rig that cannot choke the valve (10.2.6)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from statistics import linear_regression
from typing import Annotated, Any

from lims.standards import advice
from lims.standards import control_valve as valve
from lims.standards.checks import Check, Status, within
from lims.standards.choking import MEASURED
from lims.standards.iec60534_2_3 import STANDARD, xt
from lims.standards.iec60534_2_3.by_travel import TRAVEL_OUTPUT, reduce_by_travel, rows_at_each_travel
from lims.standards.iec60534_2_3.coefficient import COEFFICIENTS, three_figures
from lims.standards.iec60534_2_3.conditions import counted, each, under
from lims.standards.iec60534_2_3.gases import CHOKED_Y, GasReading, GasRun
from lims.standards.iec60534_2_3.inputs import FITTINGS
from lims.standards.method import Interpretation, Method, Output, Result
from lims.standards.plots import Plot, Series
from lims.standards.set_points import count_spaced
from lims.standards.text import Text

_SAME = 0.02

_OVER_F_GAMMA = Interpretation(
    "10.2.6",
    Text(
        "xT is the x at which the line falls to 0.667 of Kv, divided by Fγ. A reading repeats another when "
        "both its x and its YC are within 2 % of that one’s.",
        "xT 取直线降至 0.667 Kv 处的 x 除以 Fγ。两读数的 x 和 YC 均相差 2% 以内时视为重复测量。",
        "xT est le x où la droite tombe à 0,667 Kv, divisé par Fγ. Un relevé en répète un autre si son x et "
        "son YC en sont à 2 % près.",
    ),
    Text(
        "Equation 17 has Fγ where the clause has none, and 2 % is the accuracy asked of the instruments.",
        "条文未提及 Fγ，而式（17）含有该项；2% 为对仪表的精度要求。",
        "L’équation 17 comporte Fγ là où l’article l’omet, et 2 % est l’exactitude exigée des instruments.",
    ),
)
_ALTERNATIVE = Text(
    "The alternative procedure of 10.2.6 was used, which does not need choked flow.",
    "采用了 10.2.6 的替代方法，该方法无需达到阻塞流。",
    "La procédure alternative de 10.2.6, qui n’exige pas l’engorgement, a été suivie.",
)
_RATIOS = Text("Different pressure ratios", "不同压差比的个数", "Rapports de pression distincts")
_OFF_LINE = Text("Departure of YC from the line", "YC 与直线的偏差", "Écart de YC à la droite")
_REPEAT = Text("Repeat this point.", "应重测该点。", "Refaites ce point.")
_CONFIRMED = Text("A repeat confirms it.", "重复测量已证实。", "Un second relevé le confirme.")
_HIGHEST = Text("Highest YC over Kv", "最大 YC 与 Kv 之比", "Plus grand YC sur Kv")
_LOWEST = Text("Lowest YC over Kv", "最小 YC 与 Kv 之比", "Plus petit YC sur Kv")
_SMALLER_X = Text(
    "Add a reading at a smaller x.", "应在更小的 x 下加测。", "Ajoutez un relevé à plus faible x."
)
_LARGER_X = Text("Add a reading at a larger x.", "应在更大的 x 下加测。", "Ajoutez un relevé à plus fort x.")
_SLOPE = Text("Slope of the line", "直线的斜率", "Pente de la droite")
_SET_POINTS = Text(
    "With xT near {xt}, set Δp/p1 to about {xs}.",
    "xT 约为 {xt} 时，Δp/p1 约取 {xs}。",
    "Avec xT voisin de {xt}, réglez Δp/p1 vers {xs}.",
)
_SPAN = Text(
    "Begin under a tenth of the expected xT, and go beyond half of it.",
    "压差比应从预计 xT 的十分之一以下起，至其一半以上。",
    "Commencez sous le dixième du xT attendu, et dépassez sa moitié.",
)


@dataclass(frozen=True, kw_only=True)
class Parameters(GasRun):
    fittings: Annotated[bool, FITTINGS] = False
    xt: Annotated[float | None, valve.XT] = None  # for the set points only


def reduce(readings: Sequence[GasReading], parameters: Parameters) -> Result:
    return reduce_by_travel(readings, parameters, lambda group, travel: _at_one_travel(group, parameters))


def _at_one_travel(readings: Sequence[GasReading], given: Parameters) -> Result:
    xs, ycs = [reading.x for reading in readings], [given.yc(reading) for reading in readings]
    ratios = count_spaced(xs, ratio=1 + _SAME)
    result = Result(
        checks=[counted("10.2.6", _RATIOS, ratios, 5), *given.gas_checks()],
        points=[{"x": x, "yc": yc} for x, yc in zip(xs, ycs, strict=True)],
        interpretations=[_OVER_F_GAMMA],
        notes=[_ALTERNATIVE],
    )
    if ratios < 2:
        return result
    slope, kv = linear_regression(xs, ycs)
    falls = under("10.2.6", _SLOPE, slope, 0, Status.INVALID)
    if not falls.met:
        return replace(result, checks=[*result.checks, falls])

    def on_line(reading: GasReading) -> Check:
        yc = given.yc(reading)
        alike = sum(
            max(abs(x / reading.x - 1), abs(y / yc - 1)) <= _SAME for x, y in zip(xs, ycs, strict=True)
        )
        status, advice = (Status.DEVIATION, _CONFIRMED) if alike > 1 else (Status.INVALID, _REPEAT)
        departure = (yc / (kv + slope * reading.x) - 1) * 100
        return within("10.2.6", _OFF_LINE, departure, "%", low=-5, high=5, otherwise=status, advice=advice)

    choking_x = (CHOKED_Y - 1) * kv / slope
    return replace(
        result,
        values={"kv": three_figures(kv), "xtp" if given.fittings else "xt": choking_x / given.f_gamma},
        checks=[
            *result.checks,
            *each(readings, on_line),
            within(
                "10.2.6", _HIGHEST, max(ycs) / kv, "", low=0.97, otherwise=Status.INVALID, advice=_SMALLER_X
            ),
            within(
                "10.2.6", _LOWEST, min(ycs) / kv, "", high=0.83, otherwise=Status.INVALID, advice=_LARGER_X
            ),
        ],
        plots=[_plot(list(zip(xs, ycs, strict=True)), kv, choking_x)],
    )


def _plot(measured: Sequence[tuple[float, float]], kv: float, choking_x: float) -> Plot:
    end = (choking_x, CHOKED_Y * kv)
    return Plot(
        title=Text("YC against x", "YC 与 x 的关系", "YC en fonction de x"),
        x_label=Text.same("x = Δp/p1"),
        y_label=Text.same("YC (m³/h)"),
        series=[
            Series(Text("Fitted line", "拟合直线", "Droite ajustée"), [(0, kv), end], "line"),
            Series(Text.figure("0.667 Kv"), [(0, end[1]), end], "limit"),
            Series(MEASURED, measured, "points"),
        ],
    )


def _advise(parameters: Mapping[str, Any]) -> list[Text]:
    if not (expected := parameters.get("xt")):
        return [_SPAN]
    xs = [round(share * expected, 3) for share in (0.04, 0.15, 0.3, 0.45, 0.6, 0.75)]
    return [_SET_POINTS.format(xt=expected, xs=advice.figures(xs))]


DECLARATION = Method(
    name="iec60534-2-3.xt-curve",
    standard=STANDARD,
    title=Text("xT by the alternative procedure", "xT（替代方法）", "xT par la procédure alternative"),
    summary=Text(
        "At one inlet pressure, read the flow of gas at five or more well-spaced pressure ratios.",
        "保持阀前压力不变，在五个以上间隔较大的压差比下测量气体流量。",
        "À pression amont constante, relevez le débit de gaz à au moins cinq rapports bien espacés.",
    ),
    clauses=("10.2.6",),
    reading=GasReading,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=rows_at_each_travel(6),
    advise=_advise,
    values={"kv": COEFFICIENTS["kv"], **xt.VALUES},
    points={
        **TRAVEL_OUTPUT,
        "x": Output(Text.same("x")),
        "yc": Output(Text.same("YC"), "m3/h"),
        "kv": COEFFICIENTS["kv"],
        **xt.POINTS,
    },
    interpretations=(_OVER_F_GAMMA,),
)
