"""The parameters of Table 3."""

from dataclasses import dataclass
from typing import Annotated

from lims.standards import control_valve as valve
from lims.standards.columns import DENSITY, P1, P2
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Choice, Number, Option, Quantity
from lims.standards.text import Text

_MEDIUM = Choice(
    Text("Medium", "介质", "Fluide"),
    {
        "liquid": Option(Text("Liquid", "液体", "Liquide")),
        "steam": Option(Text("Steam", "水蒸气", "Vapeur d’eau"), ("蒸汽", "vapeur")),
    },
)
_VAPOUR_PRESSURE = Number(
    Text("Vapour pressure", "饱和蒸汽压力", "Pression de vapeur"), Quantity.FLUID_PRESSURE, "kPa", at_least=0
)
_FF = Number(
    Text("Critical pressure ratio factor FF", "临界压力比系数 FF", "Facteur de pression critique FF"),
    Quantity.FACTOR,
    help=Text("0.96 for cold water.", "冷水取 0.96。", "0,96 pour l’eau froide."),
    above=0,
    at_most=1,
)
_VISCOSITY = Number(
    Text("Kinematic viscosity", "运动黏度", "Viscosité cinématique"),
    Quantity.VISCOSITY,
    "m2/s",
    help=Text(
        "For fuel oil, with Fd and DN.", "用于燃油，须同时给出 Fd 和 DN。", "Pour le fioul, avec Fd et DN."
    ),
    above=0,
)
_SUPERHEAT = Number(
    Text("Superheat", "过热度", "Surchauffe"),
    Quantity.TEMPERATURE_DIFFERENCE,
    "K",
    help=Text("0 K for saturated steam.", "饱和蒸汽取 0 K。", "0 K pour la vapeur saturée."),
    at_least=0,
)
_NO_DROP = Text(
    "The outlet pressure, {p2} kPa, must be below the inlet pressure, {p1} kPa.",
    "阀后压力 {p2} kPa 须低于阀前压力 {p1} kPa。",
    "La pression aval, {p2} kPa, doit être inférieure à la pression amont, {p1} kPa.",
)
_BOILS = Text(
    "A vapour pressure of {pv} kPa is above the inlet pressure, so the medium is not a liquid there.",
    "饱和蒸汽压力 {pv} kPa 高于阀前压力，介质在入口处不是液体。",
    "Une pression de vapeur de {pv} kPa dépasse la pression amont : le fluide n’y est pas liquide.",
)


@dataclass(frozen=True, kw_only=True)
class Parameters:
    medium: Annotated[str, _MEDIUM]
    kv: Annotated[float, valve.RATED_KV]
    fl: Annotated[float, valve.FL]
    p1: Annotated[float, P1]
    p2: Annotated[float, P2]
    density: Annotated[float | None, DENSITY] = None
    vapour_pressure: Annotated[float | None, _VAPOUR_PRESSURE] = None
    ff: Annotated[float | None, _FF] = None
    viscosity: Annotated[float | None, _VISCOSITY] = None
    fd: Annotated[float | None, valve.FD] = None
    size: Annotated[float | None, valve.SIZE] = None
    superheat: Annotated[float | None, _SUPERHEAT] = None
    xt: Annotated[float | None, valve.XT] = None

    def __post_init__(self) -> None:
        if self.p2 >= self.p1:
            raise InputError(Problem(_NO_DROP.format(p1=self.p1, p2=self.p2), parameter="p2"))
        if self.medium == "liquid" and self.vapour_pressure is not None and self.vapour_pressure > self.p1:
            raise InputError(Problem(_BOILS.format(pv=self.vapour_pressure), parameter="vapour_pressure"))

    @property
    def dp(self) -> float:
        return self.p1 - self.p2
