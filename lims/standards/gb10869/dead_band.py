"""Dead band (E.3)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from lims.standards import control_valve as valve
from lims.standards.fields import Number, Quantity
from lims.standards.gb10869 import STANDARD
from lims.standards.gb10869.table_1 import DEAD_BAND, NEARBY_SIGNALS, SIGNAL, require_limits
from lims.standards.limits import between
from lims.standards.method import Method, Output, Result
from lims.standards.plots import Plot, Series
from lims.standards.set_points import grouped, none_missing, percentages
from lims.standards.text import Text

_POINTS = (25.0, 50.0, 75.0)
_UP = Number(
    Text("Signal at first change, rising", "上行动作信号", "Signal de réaction en montée"),
    Quantity.SIGNAL,
    "%",
    aliases=("rising signal", "up", "上行信号", "上升信号", "增大信号", "signal montant", "signal croissant"),
)
_DOWN = Number(
    Text("Signal at first change, falling", "下行动作信号", "Signal de réaction en descente"),
    Quantity.SIGNAL,
    "%",
    aliases=(
        "falling signal",
        "down",
        "下行信号",
        "下降信号",
        "减小信号",
        "signal descendant",
        "signal décroissant",
    ),
)
_TEST_POINTS = Text("Test points", "试验点", "Points d’essai")


@dataclass(frozen=True, kw_only=True)
class Reading:
    signal: Annotated[float, SIGNAL]
    signal_up: Annotated[float, _UP]
    signal_down: Annotated[float, _DOWN]

    @property
    def gap(self) -> float:
        return abs(self.signal_up - self.signal_down)


@dataclass(frozen=True, kw_only=True)
class Parameters:
    actuator: Annotated[str, valve.ACTUATOR]
    signal_range: Annotated[str | None, valve.SIGNAL_RANGE] = None
    dead_band_limit: Annotated[float | None, DEAD_BAND.agreement] = None

    def __post_init__(self) -> None:
        require_limits(self.actuator, dead_band_limit=self.dead_band_limit)


def reduce(readings: Sequence[Reading], parameters: Parameters) -> Result:
    dead_band = max(reading.gap for reading in readings)
    check = DEAD_BAND.check(dead_band, parameters.actuator, parameters.dead_band_limit)
    by_signal = grouped(readings, lambda reading: reading.signal, _POINTS)
    missing = percentages(point for point in _POINTS if point not in by_signal)
    nearby = any(not between(r.signal, point, point) for point in _POINTS for r in by_signal.get(point, []))
    return Result(
        values={"dead_band": dead_band},
        checks=[
            check,
            none_missing("E.3", _TEST_POINTS, missing, Text.join(percentages(_POINTS)), DEAD_BAND.topic),
        ],
        points=[
            {"signal": r.signal, "signal_up": r.signal_up, "signal_down": r.signal_down, "dead_band": r.gap}
            for r in readings
        ],
        plots=[_plot(readings, check.high)],
        interpretations=[NEARBY_SIGNALS] if nearby else [],
    )


def _plot(readings: Sequence[Reading], limit: float | None) -> Plot:
    series = [Series(DEAD_BAND.title, sorted((r.signal, r.gap) for r in readings), "points")]
    if limit is not None:
        series.append(Series(Text("Limit", "限值", "Limite"), [(0, limit), (100, limit)], "limit"))
    return Plot(
        title=DEAD_BAND.title,
        x_label=Text("Signal (%)", "输入信号（%）", "Signal (%)"),
        y_label=Text("Dead band (% of span)", "死区（量程的 %）", "Zone morte (% de l’étendue)"),
        series=series,
    )


DECLARATION = Method(
    name="gb10869.dead-band",
    standard=STANDARD,
    title=DEAD_BAND.title,
    summary=Text(
        "At 25, 50 and 75 %, move the signal slowly each way and note where the flow first changes. "
        "For an actuator alone, watch the travel.",
        "在 25%、50%、75% 处向两个方向缓慢改变信号，记下流量开始变化时的信号值；单独的执行机构则观察行程。",
        "À 25, 50 et 75 %, variez lentement le signal dans chaque sens et notez où le débit commence à "
        "changer. Pour un actionneur seul, observez la course.",
    ),
    clauses=("5.2", "E.3"),
    reading=Reading,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=lambda parameters: [{"signal": f"{point:g}"} for point in _POINTS],
    values={"dead_band": Output(DEAD_BAND.title, "%")},
    points={
        "signal": Output(SIGNAL.label, "%"),
        "signal_up": Output(_UP.label, "%", 4),
        "signal_down": Output(_DOWN.label, "%", 4),
        "dead_band": Output(DEAD_BAND.title, "%"),
    },
    interpretations=(NEARBY_SIGNALS,),
)
