"""How a sizing shows its working, and its plot of flow against differential."""

from collections.abc import Mapping

from lims.standards.checks import typeset
from lims.standards.limits import significant
from lims.standards.method import Output, Reported
from lims.standards.plots import Plot, Series
from lims.standards.sizing.solving import Law, Point
from lims.standards.text import Text

Step = dict[str, float | Reported | str | Text | None]

COLUMNS = {
    "equation": Output(Text("Working", "计算过程", "Calcul")),
    "value": Output(Text("Value", "数值", "Valeur"), digits=4),
    "unit": Output(Text("Unit", "单位", "Unité")),
}

_TITLE = Text("Flow against differential", "流量与压差的关系", "Débit selon la pression différentielle")
_DP_AXIS = Text("Differential (kPa)", "压差（kPa）", "Pression différentielle (kPa)")
_FLOW_AXIS = Text("Flow ({unit})", "流量（{unit}）", "Débit ({unit})")
_DUTY = Text("Duty", "工况点", "Point de service")
_LEGEND = Text.same("{method}, Kv {kv}")
_SEGMENTS = 40


def step(equation: str, value: float, unit: str = "") -> Step:
    return {"equation": equation, "value": value, "unit": typeset(unit)}


def flow_plot(laws: Mapping[Text, Law], point: Point) -> Plot:
    """Each law for the same Kv, far enough to show where it chokes."""
    first = next(iter(laws.values()))
    chokes = [dp for law in laws.values() if (dp := law.choking(point.kv)) < law.p1]
    # A small differential would vanish in the corner of a plot that ran on to choking.
    end = min(max(1.25 * max([point.dp, *chokes]), 2 * point.dp), 6 * point.dp)
    end = min(end, *(law.p1 for law in laws.values()))
    evenly = [end * (n / _SEGMENTS) ** 2 for n in range(1, _SEGMENTS + 1)]
    knees = [dp * side for dp in chokes if dp < end for side in (0.999, 1)]
    kv = Text.figure(significant(point.kv))
    curves = [
        Series(
            _LEGEND.format(method=method, kv=kv),
            [(0, 0), *((dp, law.flow(point.kv, dp)) for dp in sorted({*evenly, *knees}))],
            "line",
        )
        for method, law in laws.items()
    ]
    return Plot(
        title=_TITLE,
        x_label=_DP_AXIS,
        y_label=_FLOW_AXIS.format(unit=typeset(first.unit)),
        series=[*curves, Series(_DUTY, [(point.dp, point.flow)], "points")],
    )
