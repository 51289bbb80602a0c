"""Tightness of the packing and the other joints (7.4)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Any

from lims.standards import control_valve as valve
from lims.standards.gb10869 import STANDARD
from lims.standards.gb10869.pressure_hold import POINTS, REQUIRED_DURATION, VALUES, Hold, judge_holds
from lims.standards.method import Method, Result
from lims.standards.needs import needed
from lims.standards.text import Text

_NEEDS_PN = Text(
    "Give the nominal pressure, or else the working pressure.",
    "请给出公称压力，或给出工作压力。",
    "Donnez la pression nominale, ou à défaut la pression de service.",
)
_HOLD = Text(
    "Hold {pressure} bar or more.", "保压压力不低于 {pressure} bar。", "Maintenez au moins {pressure} bar."
)


@dataclass(frozen=True, kw_only=True)
class Parameters:
    pn: Annotated[float | None, valve.PN] = None
    working_pressure: Annotated[float | None, valve.WORKING_PRESSURE] = None
    required_duration: Annotated[float | None, REQUIRED_DURATION] = None

    def __post_init__(self) -> None:
        _required_pressure(self)


def _required_pressure(parameters: Parameters) -> float:
    if parameters.working_pressure is not None:
        return 1.25 * parameters.working_pressure
    [pn] = needed(_NEEDS_PN, pn=parameters.pn)
    return 1.1 * pn


def reduce(readings: Sequence[Hold], parameters: Parameters) -> Result:
    return judge_holds("7.4", readings, _required_pressure(parameters), parameters.required_duration)


def _advise(known: Mapping[str, Any]) -> list[Text]:
    pressures = {name: known[name] for name in ("pn", "working_pressure") if name in known}
    return [_HOLD.format(pressure=_required_pressure(Parameters(**pressures)))] if pressures else []


DECLARATION = Method(
    name="gb10869.packing",
    standard=STANDARD,
    title=Text("Packing and joints", "填料函及其他连接处密封性", "Garniture et assemblages"),
    summary=Text(
        "Hold 1.1 times the nominal pressure, or 1.25 times the working pressure, and look for leaks at "
        "the packing and at every joint.",
        "保持 1.1 倍公称压力或 1.25 倍工作压力，检查填料函及各连接处有无渗漏。",
        "Maintenez 1,1 fois la pression nominale, ou 1,25 fois la pression de service, et cherchez les "
        "fuites à la garniture et à chaque assemblage.",
    ),
    clauses=("7.4",),
    reading=Hold,
    parameters=Parameters,
    reduce=reduce,
    advise=_advise,
    values=VALUES,
    points=POINTS,
)
