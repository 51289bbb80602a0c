"""The columns and parameters of a seat leakage test."""

from dataclasses import dataclass, replace
from typing import Annotated

from lims.standards import control_valve as valve
from lims.standards.columns import BAROMETER, DENSITY, DP, DURATION, STANDARD_BAROMETER, T1
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Choice, Number, Option, Quantity, SetBy, YesNo
from lims.standards.text import Text

LEAKAGE = Number(
    Text("Leakage", "泄漏量", "Débit de fuite"),
    Quantity.LEAKAGE,
    "L/h",
    aliases=("leak rate", "leakage rate", "seat leakage", "泄漏率", "泄露量", "fuite"),
    help=Text(
        "Or leave it empty, and give the volume collected and the time taken.",
        "也可不填，改填收集的体积和所用时间。",
        "Ou laissez vide, et donnez le volume recueilli et la durée.",
    ),
    at_least=0,
)
MEDIUM = Choice(
    Text("Test medium", "试验介质", "Fluide d’essai"),
    {
        "water": Option(Text("Water", "水", "Eau")),
        "kerosene": Option(Text("Kerosene", "煤油", "Kérosène")),
        "air": Option(Text("Air", "空气", "Air")),
        "nitrogen": Option(Text("Nitrogen", "氮气", "Azote"), ("N2",)),
    },
)
AT_INLET = YesNo(Text("Medium entered at the inlet", "介质由入口端进入", "Fluide admis par l’entrée"))
CLOSING_LOAD = Number(Text("Closing load", "关闭力", "Effort de fermeture"), Quantity.FORCE, "N", above=0)
LOAD_AS_SPECIFIED = YesNo(Text("Closing load as specified", "关闭力符合规定", "Effort de fermeture conforme"))
STEADIED = YesNo(Text("Leak had steadied", "泄漏量已稳定", "Fuite stabilisée"))

_VOLUME = Number(
    Text("Volume collected", "收集体积", "Volume recueilli"),
    Quantity.VOLUME,
    "mL",
    aliases=("collected volume", "leakage volume", "体积", "泄漏体积"),
    at_least=0,
)
_DENSITY = replace(DENSITY, help=Text("For kerosene only.", "仅用于煤油。", "Pour le kérosène seulement."))
_AGREED_LIMIT = Number(
    Text("Leakage: agreed limit", "泄漏量的协议限值", "Fuite : limite convenue"),
    Quantity.LEAKAGE,
    "L/h",
    above=0,
    set_by=SetBy.AGREEMENT,
)
_AGREED_DP = Number(
    Text("Class V: agreed differential", "V 级的协议试验压差", "Classe V : pression différentielle convenue"),
    Quantity.PRESSURE_DIFFERENCE,
    "kPa",
    above=0,
    set_by=SetBy.AGREEMENT,
)
_NO_LEAKAGE = Text(
    "Give the leakage, or a volume with its duration.",
    "请填写泄漏量，或填写体积及其持续时间。",
    "Donnez le débit de fuite, ou un volume avec sa durée.",
)


@dataclass(frozen=True, kw_only=True)
class Reading:
    dp: Annotated[float, DP]
    t1: Annotated[float, T1]
    leakage: Annotated[float | None, LEAKAGE] = None
    volume: Annotated[float | None, _VOLUME] = None
    duration: Annotated[float | None, DURATION] = None
    # Annex C asks for no calibrated barometer, and the standard atmosphere may stand in for one.
    barometer: Annotated[float, replace(BAROMETER, measured=False)] = STANDARD_BAROMETER

    def __post_init__(self) -> None:
        if not self._rates():
            raise InputError(Problem(_NO_LEAKAGE, column="leakage" if self.volume is None else "duration"))

    @property
    def p1(self) -> float:
        return self.dp + self.barometer

    @property
    def rate(self) -> float:
        """In L/h. A row that gives both forms is judged by the greater, lest a rounded figure pass it."""
        return max(self._rates())

    def _rates(self) -> list[float]:
        rates = [] if self.leakage is None else [self.leakage]
        if self.volume is not None and self.duration is not None:
            rates.append(self.volume / self.duration * 60 / 1000)
        return rates


@dataclass(frozen=True, kw_only=True)
class Parameters:
    leakage_class: Annotated[str, valve.LEAKAGE_CLASS]
    medium: Annotated[str, MEDIUM]
    density: Annotated[float | None, _DENSITY] = None
    rated_kv: Annotated[float | None, valve.RATED_KV] = None
    fl: Annotated[float | None, valve.FL] = None
    xt: Annotated[float | None, valve.XT] = None
    seat_diameter: Annotated[float | None, valve.SEAT_DIAMETER] = None
    allowable_dp: Annotated[float | None, valve.ALLOWABLE_DP] = None
    working_dp: Annotated[float | None, valve.WORKING_DP] = None
    agreed_dp: Annotated[float | None, _AGREED_DP] = None
    leakage_limit: Annotated[float | None, _AGREED_LIMIT] = None
    at_inlet: Annotated[bool | None, AT_INLET] = None
    closing_load: Annotated[float | None, CLOSING_LOAD] = None
    load_as_specified: Annotated[bool | None, LOAD_AS_SPECIFIED] = None
    steadied: Annotated[bool | None, STEADIED] = None
