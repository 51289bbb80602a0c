"""Travel against a rising and a falling signal (E.1, E.2). Both are in %."""

from collections.abc import Sequence
from dataclasses import dataclass

from lims.standards.checks import Check
from lims.standards.gb10869.table_1 import BASIC_ERROR, HYSTERESIS
from lims.standards.limits import between
from lims.standards.plots import Band, Plot, Series
from lims.standards.set_points import grouped, none_missing, percentages
from lims.standards.text import Text

POINTS = (0.0, 25.0, 50.0, 75.0, 100.0)
_ENDS, _INNER = (POINTS[0], POINTS[-1]), POINTS[1:-1]

_WAYS = {
    "up": Text("rising signal", "信号增大", "signal croissant"),
    "down": Text("falling signal", "信号减小", "signal décroissant"),
}
_ONE_WAY = Text("{point} % ({way})", "{point}%（{way}）", "{point} % ({way})")
_POINTS_FOR = Text("{title}, test points", "{title}试验点", "{title}, points d’essai")
_REQUIRED = Text(
    "0, 25, 50, 75 and 100 %, the inner three both ways",
    "0、25%、50%、75%、100%，中间三点须有正、反两个方向",
    "0, 25, 50, 75 et 100 %, les trois du milieu dans les deux sens",
)
_REQUIRED_BOTH_WAYS = Text(
    "25, 50 and 75 % both ways", "25%、50%、75% 的正、反两个方向", "25, 50 et 75 % dans les deux sens"
)


@dataclass(frozen=True)
class Step:
    signal: float
    direction: str
    travel: float
    action: str

    @property
    def ideal(self) -> float:
        return 100 - self.signal if self.action == "reverse" else self.signal

    @property
    def error(self) -> float:
        return self.travel - self.ideal


class Sweep:
    def __init__(self, steps: Sequence[Step]) -> None:
        self.steps = steps
        self._by_signal = grouped(steps, lambda step: step.signal, POINTS)

    @property
    def basic_error(self) -> float | None:
        return max((step.error for step in self.steps), key=abs, default=None)

    @property
    def hysteresis(self) -> float | None:
        # Errors are compared, so that two slightly different signals add nothing to the gap.
        gaps = (
            abs(up.error - down.error)
            for steps in self._by_signal.values()
            for up in steps
            for down in steps
            if (up.direction, down.direction) == ("up", "down")
        )
        return max(gaps, default=None)

    @property
    def has_nearby_signals(self) -> bool:
        return any(
            not between(step.signal, point, point)
            for point, steps in self._by_signal.items()
            for step in steps
        )

    def coverage(self) -> list[Check]:
        """One check for each item, so that waiving one item does not excuse the other's points."""
        ends = percentages(point for point in _ENDS if point not in self._by_signal)
        inner = [
            _ONE_WAY.format(point=point, way=way)
            for point in _INNER
            for direction, way in _WAYS.items()
            if all(step.direction != direction for step in self._by_signal.get(point, []))
        ]
        return [
            none_missing("E.1", _POINTS_FOR.format(title=row.title), missing, required, row.topic)
            for row, missing, required in (
                (BASIC_ERROR, ends + inner, _REQUIRED),
                (HYSTERESIS, inner, _REQUIRED_BOTH_WAYS),
            )
        ]

    def plot(self, limit: float | None) -> Plot:
        series = [
            Series(way, sorted((s.signal, s.error) for s in self.steps if s.direction == direction))
            for direction, way in _WAYS.items()
        ]
        allowed = Text("Allowed error", "允许误差", "Erreur admise")
        return Plot(
            title=Text("Travel error", "行程误差", "Erreur de course"),
            x_label=Text("Signal (%)", "输入信号（%）", "Signal (%)"),
            y_label=Text("Error (% of rated travel)", "误差（额定行程的 %）", "Erreur (% de la course)"),
            series=[each for each in series if each.points],
            band=None if limit is None else Band(allowed, [(end, -limit, limit) for end in _ENDS]),
        )
