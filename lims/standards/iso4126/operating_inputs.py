"""The columns and parameters of an operating test."""

from dataclasses import dataclass, replace
from typing import Annotated

from lims.standards import safety_valve
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Number, Quantity, SetBy, Words, YesNo
from lims.standards.iso4126.media import MEDIUM, class_of
from lims.standards.iso4126.opening import OPENING_PRESSURE
from lims.standards.limits import at_most
from lims.standards.needs import needed
from lims.standards.text import Text

RESEAT_PRESSURE = Number(
    Text("Reseat pressure", "回座压力", "Pression de fermeture"),
    Quantity.GAUGE_PRESSURE,
    "bar",
    aliases=("reseat", "reseating pressure", "closing pressure", "关闭压力", "pression de refermeture"),
    at_least=0,
)
RELIEVING_PRESSURE = Number(
    Text("Relieving pressure", "排放压力", "Pression d’ouverture"),
    Quantity.GAUGE_PRESSURE,
    "bar",
    aliases=("relieving", "flowing pressure", "pression d'écoulement"),
    above=0,
)
BEHAVIOUR = Words(
    Text("Behaviour", "机械特性", "Comportement"),
    aliases=("behavior", "mechanical behaviour", "动作情况", "动作状态", "现象", "fonctionnement"),
    help=Text(
        "Write ok, or what was seen: chatter, flutter, sticking, vibration.",
        "填写“正常”，或所见现象：频跳、颤振、卡阻、振动。",
        "Écrivez ok, ou le défaut constaté : battement, flottement, blocage, vibration.",
    ),
)
RINGS = Words(
    Text("Position of the blowdown rings", "调节圈位置", "Position des bagues de réglage"),
    help=Text(
        "Write it the same way in the operating and the flow tests.",
        "动作性能试验与排量试验中的写法须一致。",
        "Écrivez-la de la même façon aux essais de fonctionnement et de débit.",
    ),
)
TYPE_TEST = YesNo(
    Text("Part of a type test", "属于型式试验", "Fait partie d’un essai de type"), set_by=SetBy.PLAN
)

_SOUND = {
    *("ok", "normal", "good", "satisfactory"),
    *("正常", "良好", "合格", "无异常"),
    *("bon", "correct", "conforme", "satisfaisant", "ras"),
}
_RESEATS_HIGHER = Text(
    "The reseat pressure, {reseat} bar, is above the opening pressure, {opening} bar.",
    "回座压力 {reseat} bar 高于开启压力 {opening} bar。",
    "La pression de fermeture, {reseat} bar, dépasse celle de début d’ouverture, {opening} bar.",
)
_RELIEVES_LOWER = Text(
    "The relieving pressure, {relieving} bar, is below the opening pressure, {opening} bar.",
    "排放压力 {relieving} bar 低于开启压力 {opening} bar。",
    "La pression d’ouverture, {relieving} bar, est sous celle de début d’ouverture, {opening} bar.",
)
_NEEDS_BLOWDOWN = Text(
    "On steam or gas the limit depends on whether the blowdown is adjustable or fixed.",
    "蒸汽或气体介质下，限值取决于启闭压差是否可调（adjustable 或 fixed）。",
    "À la vapeur ou au gaz, la limite dépend de la chute de pression : adjustable ou fixed.",
)
_NEEDS_RINGS = Text(
    "A type test records the position of the blowdown rings (6.3.2).",
    "型式试验须记录调节圈的位置（6.3.2）。",
    "Un essai de type consigne la position des bagues de réglage (6.3.2).",
)


def require_rings(type_test: bool | None, blowdown: str | None, rings: str | None) -> None:
    if type_test and blowdown == "adjustable":
        needed(_NEEDS_RINGS, rings=rings)


@dataclass(frozen=True, kw_only=True)
class Lifting:
    opening_pressure: Annotated[float, OPENING_PRESSURE]
    reseat_pressure: Annotated[float, RESEAT_PRESSURE]
    # A disc that stuck is a reading, not a typing error.
    lift: Annotated[float, replace(safety_valve.LIFT, above=None, at_least=0)]
    behaviour: Annotated[str, BEHAVIOUR]
    relieving_pressure: Annotated[float | None, RELIEVING_PRESSURE] = None

    def __post_init__(self) -> None:
        opening, relieving = self.opening_pressure, self.relieving_pressure
        if not at_most(self.reseat_pressure, opening):
            message = _RESEATS_HIGHER.format(reseat=self.reseat_pressure, opening=opening)
            raise InputError(Problem(message, column="reseat_pressure"))
        if relieving is not None and not at_most(opening, relieving):
            message = _RELIEVES_LOWER.format(relieving=relieving, opening=opening)
            raise InputError(Problem(message, column="relieving_pressure"))

    @property
    def drop(self) -> float:
        return self.opening_pressure - self.reseat_pressure

    @property
    def overpressure(self) -> float | None:
        return self.relieving_pressure and 100 * (self.relieving_pressure / self.opening_pressure - 1)

    @property
    def is_sound(self) -> bool:
        return self.behaviour.casefold().replace(".", "").strip(" 。") in _SOUND


@dataclass(frozen=True, kw_only=True)
class Parameters:
    set_pressure: Annotated[float, replace(safety_valve.SET_PRESSURE, set_by=SetBy.PLAN)]
    medium: Annotated[str, MEDIUM]
    flow_diameter: Annotated[float, safety_valve.FLOW_DIAMETER]
    blowdown: Annotated[str | None, safety_valve.BLOWDOWN] = None
    fluid_class: Annotated[str | None, safety_valve.FLUID_CLASS] = None
    overpressure: Annotated[float | None, safety_valve.OVERPRESSURE] = None
    size: Annotated[float | None, safety_valve.SIZE] = None
    spring: Annotated[str | None, replace(safety_valve.SPRING, set_by=SetBy.PLAN)] = None
    rings: Annotated[str | None, RINGS] = None
    type_test: Annotated[bool | None, TYPE_TEST] = None

    def __post_init__(self) -> None:
        if class_of(self.medium) != "liquid":
            needed(_NEEDS_BLOWDOWN, blowdown=self.blowdown)
        require_rings(self.type_test, self.blowdown, self.rings)
