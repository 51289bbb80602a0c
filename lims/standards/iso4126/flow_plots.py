"""The plots of flow tests (6.3.3)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from lims.standards.iso4126 import kd
from lims.standards.iso4126.editions import LIMITS
from lims.standards.iso4126.kd import Point
from lims.standards.iso4126.wording import named
from lims.standards.plots import Band, Plot, Series
from lims.standards.repeats import mean_of_repeats
from lims.standards.text import Text

LIFT_AXIS = Text("Lift (mm)", "开启高度（mm）", "Levée (mm)")
KD_AGAINST_LIFT = Text("Kd against lift", "Kd 与开启高度的关系", "Kd en fonction de la levée")
FLOW_AGAINST_PRESSURE = Text("Flow against pressure", "排量与压力的关系", "Débit en fonction de la pression")
MEAN = Text("Mean", "平均值", "Moyenne")

_BAND = Text.same("±{share} %").format(share=LIMITS.scatter)
_P1 = Text("Inlet pressure (bar abs)", "进口压力（bar，绝压）", "Pression amont (bar abs)")
_DP = Text("Differential pressure (bar)", "压差（bar）", "Pression différentielle (bar)")
_FLOW = Text("Flow (kg/h)", "排量（kg/h）", "Débit (kg/h)")
_LINE = Text("Fitted line", "拟合直线", "Droite ajustée")


@dataclass(frozen=True)
class Line:
    """Flow in proportion to the absolute pressure; for a liquid, to the root of the pressure drop."""

    points: Sequence[Point]
    on_liquid: bool

    def pressure(self, point: Point) -> float:
        return point.p1 - point.p2 if self.on_liquid else point.p1

    @property
    def slope(self) -> float:
        return mean_of_repeats(point.w / self._driving(self.pressure(point)) for point in self.points)

    def flow_at(self, pressure: float) -> float:
        return self.slope * self._driving(pressure)

    def _driving(self, pressure: float) -> float:
        return math.sqrt(pressure) if self.on_liquid else pressure

    def plot(self) -> Plot:
        pressures = [self.pressure(point) for point in self.points]
        ends = (0.9 * min(pressures) if self.on_liquid else 0, 1.1 * max(pressures))
        line = [(x, self.flow_at(x)) for x in ends]
        measured = [(self.pressure(point), point.w) for point in self.points]
        return Plot(
            title=FLOW_AGAINST_PRESSURE,
            x_label=_DP if self.on_liquid else _P1,
            y_label=_FLOW,
            series=[Series(named(self.points[0].size), measured, "points"), Series(_LINE, line, "line")],
            band=_band(line),
            log_x=self.on_liquid,
            log_y=self.on_liquid,
        )


def scatter_plot(points: Sequence[Point], mean: float) -> Plot:
    pressures = [point.p1 for point in points]
    line = [(0.0, mean), (1.1 * max(pressures), mean)]
    sizes = kd.by_size(points).items()
    return Plot(
        title=kd.KD.label,
        x_label=_P1,
        y_label=Text.same("Kd"),
        series=[
            *(Series(named(size), [(p.p1, p.kd) for p in own], "points") for size, own in sizes),
            Series(MEAN, line, "line"),
        ],
        band=_band(line),
    )


def lift_plot(points: Sequence[Point]) -> Plot:
    return Plot(
        title=KD_AGAINST_LIFT,
        x_label=LIFT_AXIS,
        y_label=Text.same("Kd"),
        series=[Series(named(size), kd.curve(own)) for size, own in kd.by_size(points).items()],
    )


def _band(line: Sequence[tuple[float, float]]) -> Band:
    share = LIMITS.scatter / 100
    return Band(_BAND, [(x, y * (1 - share), y * (1 + share)) for x, y in line])
