"""Basic error, hysteresis and rated travel deviation (E.1, E.2, E.4)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Any

from lims.standards import control_valve as valve
from lims.standards.checks import Check
from lims.standards.columns import TRAVEL
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Choice, Option, SetBy, YesNo
from lims.standards.gb10869 import STANDARD
from lims.standards.gb10869.signal_sweep import POINTS, Step, Sweep
from lims.standards.gb10869.table_1 import (
    BASIC_ERROR,
    HYSTERESIS,
    NEARBY_SIGNALS,
    SIGNAL,
    TRAVEL_DEVIATION,
    require_limits,
)
from lims.standards.method import Interpretation, Method, Output, Result
from lims.standards.set_points import none_missing
from lims.standards.text import Text

_FULL = Text("Full stroke", "全行程", "Pleine course")
DIRECTION = Choice(
    Text("Direction", "方向", "Sens"),
    {
        "up": Option(
            Text("Up", "上行", "Montée"), ("rising", "increasing", "上升", "升", "增大", "正行程", "montant")
        ),
        "down": Option(
            Text("Down", "下行", "Descente"),
            ("falling", "decreasing", "下降", "降", "减小", "反行程", "descendant"),
        ),
        "full": Option(_FULL, ("full travel", "全程", "满行程", "course totale", "course complète")),
    },
    aliases=("行程方向", "信号方向"),
    help=Text(
        "Whether the signal was rising or falling, or the row for the whole stroke.",
        "信号增大或减小的方向，或全行程所在行。",
        "Signal croissant ou décroissant, ou ligne de la course entière.",
    ),
)
_FOLLOWS_SIGNAL = YesNo(
    Text("Test against the signal", "按输入信号试验", "Essai en fonction du signal"),
    help=Text(
        "Judges basic error and hysteresis even though the duty is on-off.",
        "即使为切断型，也考核基本误差和回差。",
        "Juge l’erreur de base et l’hystérésis même en tout ou rien.",
    ),
    set_by=SetBy.PLAN,
)
_OVER_RATED_TRAVEL = Interpretation(
    "E.1",
    Text(
        "Errors are a share of the rated travel.",
        "误差以额定行程的百分数表示。",
        "Les erreurs sont rapportées à la course nominale.",
    ),
    Text(
        "Our copy of equation E.1 divides by the ideal travel, which can be zero; 3.3 names the rated one.",
        "所据文本的式（E.1）以理论行程为分母，而其可为零；3.3 规定为额定行程。",
        "Notre copie de E.1 divise par la course théorique, qui peut être nulle ; 3.3 cite la nominale.",
    ),
)
_EITHER_SIGN = Interpretation(
    "5.2",
    Text(
        "The limit on rated travel deviation applies in both directions.",
        "额定行程偏差的限值对正、负偏差均适用。",
        "La limite d’écart de course vaut dans les deux sens.",
    ),
    Text(
        "Table 1 gives it no sign, and a valve that stops short loses capacity.",
        "表 1 未标正负号，而行程不足会降低流通能力。",
        "Le tableau 1 ne lui donne pas de signe, et une course trop courte réduit le débit.",
    ),
)
_NO_SIGNAL = Text(
    "An up or down reading needs its signal.",
    "上行或下行读数须填写输入信号。",
    "Un relevé en montée ou en descente demande son signal.",
)
_ONE_FULL_ROW = Text(
    "a row with the direction “full”", "一行方向为“全行程”的读数", "une ligne « pleine course »"
)
_NOT_JUDGED = Text(
    "The valve is on-off, so its up and down readings were not judged.",
    "该阀为切断型，上行和下行读数未作判定。",
    "La vanne est tout ou rien : les relevés en montée et en descente ne sont pas jugés.",
)


@dataclass(frozen=True, kw_only=True)
class Reading:
    signal: Annotated[float | None, SIGNAL] = None
    direction: Annotated[str, DIRECTION]
    travel: Annotated[float, TRAVEL]

    def __post_init__(self) -> None:
        if self.signal is None and self.direction != "full":
            raise InputError(Problem(_NO_SIGNAL, column="signal"))


@dataclass(frozen=True, kw_only=True)
class Parameters:
    actuator: Annotated[str, valve.ACTUATOR]
    rated_travel: Annotated[float | None, valve.RATED_TRAVEL] = None
    signal_range: Annotated[str | None, valve.SIGNAL_RANGE] = None
    action: Annotated[str, valve.ACTION] = "direct"
    duty: Annotated[str, valve.DUTY] = "modulating"
    follows_signal: Annotated[bool | None, _FOLLOWS_SIGNAL] = None
    basic_error_limit: Annotated[float | None, BASIC_ERROR.agreement] = None
    hysteresis_limit: Annotated[float | None, HYSTERESIS.agreement] = None
    travel_deviation_limit: Annotated[float | None, TRAVEL_DEVIATION.agreement] = None

    def __post_init__(self) -> None:
        require_limits(
            self.actuator,
            basic_error_limit=self.basic_error_limit,
            hysteresis_limit=self.hysteresis_limit,
            travel_deviation_limit=self.travel_deviation_limit,
        )


def reduce(readings: Sequence[Reading], parameters: Parameters) -> Result:
    steps = [
        Step(reading.signal, reading.direction, reading.travel, parameters.action)
        for reading in readings
        if reading.signal is not None and reading.direction != "full"
    ]
    strokes = [reading.travel for reading in readings if reading.direction == "full"]
    swept = _is_swept(parameters.duty, parameters.follows_signal)
    sweep = Sweep(steps if swept else [])
    deviation = max((stroke - 100 for stroke in strokes), key=abs, default=None)

    judged: dict[str, Check] = {}
    values = {}
    for name, value, row, agreed in (
        ("basic_error", sweep.basic_error, BASIC_ERROR, parameters.basic_error_limit),
        ("hysteresis", sweep.hysteresis, HYSTERESIS, parameters.hysteresis_limit),
        ("travel_deviation", deviation, TRAVEL_DEVIATION, parameters.travel_deviation_limit),
    ):
        if value is not None:
            values[name] = value
            judged[name] = row.check(value, parameters.actuator, agreed)

    return Result(
        values=values,
        checks=[
            *judged.values(),
            *(sweep.coverage() if swept else []),
            none_missing("E.4", _FULL, [] if strokes else [_FULL], _ONE_FULL_ROW, TRAVEL_DEVIATION.topic),
        ],
        points=[
            *(_point(step.signal, step.direction, step.travel, step.ideal) for step in sweep.steps),
            *(_point(None, "full", stroke, 100.0) for stroke in strokes),
        ],
        plots=[sweep.plot(judged["basic_error"].high)] if sweep.steps else [],
        interpretations=[
            _OVER_RATED_TRAVEL,
            *([_EITHER_SIGN] if strokes else []),
            *([NEARBY_SIGNALS] if sweep.has_nearby_signals else []),
        ],
        notes=[_NOT_JUDGED] if steps and not swept else [],
    )


def _is_swept(duty: str | None, follows_signal: bool | None) -> bool:
    return duty != "on-off" or bool(follows_signal)


def _point(signal: float | None, direction: str, travel: float, ideal: float) -> dict[str, Any]:
    label = DIRECTION.options[direction].label
    return {"signal": signal, "direction": label, "travel": travel, "ideal": ideal, "error": travel - ideal}


def _suggest_rows(parameters: Mapping[str, Any]) -> list[dict[str, str]]:
    full = {"direction": "full"}
    if not _is_swept(parameters.get("duty"), parameters.get("follows_signal")):
        return [full]
    up = [{"signal": f"{point:g}", "direction": "up"} for point in POINTS]
    down = [{"signal": f"{point:g}", "direction": "down"} for point in reversed(POINTS)]
    return [*up, *down, full]


DECLARATION = Method(
    name="gb10869.travel",
    standard=STANDARD,
    title=Text(
        "Basic error, hysteresis and rated travel",
        "基本误差、回差和额定行程偏差",
        "Erreur de base, hystérésis et course nominale",
    ),
    summary=Text(
        "Raise the signal smoothly through 0, 25, 50, 75 and 100 %, lower it again, and read the travel "
        "at each point. Then measure the whole stroke.",
        "将信号平稳地经 0、25%、50%、75%、100% 增大后再减小，读取各点行程，然后测量全行程。",
        "Montez le signal sans à-coup par 0, 25, 50, 75 et 100 %, redescendez-le et relevez la course à "
        "chaque point. Mesurez ensuite la course entière.",
    ),
    clauses=("5.2", "E.1", "E.2", "E.4"),
    reading=Reading,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=_suggest_rows,
    values={
        "basic_error": Output(BASIC_ERROR.title, "%"),
        "hysteresis": Output(HYSTERESIS.title, "%"),
        "travel_deviation": Output(TRAVEL_DEVIATION.title, "%"),
    },
    points={
        "signal": Output(SIGNAL.label, "%"),
        "direction": Output(DIRECTION.label),
        "travel": Output(TRAVEL.label, "%", 4),
        "ideal": Output(Text("Ideal travel", "理论行程", "Course théorique"), "%", 4, diagnostic=True),
        "error": Output(Text("Error", "误差", "Erreur"), "%"),
    },
    interpretations=(_OVER_RATED_TRAVEL, _EITHER_SIGN, NEARBY_SIGNALS),
)
