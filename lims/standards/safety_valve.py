"""What a manufacturer declares about a range of safety valves, and about one valve of that range."""

import math
from dataclasses import dataclass, replace
from typing import Annotated

from lims.standards.control_valve import BODY_MATERIAL, PN, SIZE
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Choice, Number, Option, Quantity, Rows, SetBy, Words
from lims.standards.limits import at_most, between
from lims.standards.text import Text

_VALVE = SetBy.VALVE
# A drawing rounds both figures; an area further than this from its diameter's is a typing error.
_ROUNDING = 0.02

LOADING = Choice(
    Text("Kind of loading", "加载型式", "Mode de charge"),
    {
        "direct-loaded": Option(Text("Direct-loaded", "直接载荷式", "À action directe")),
        "assisted": Option(Text("Assisted", "带动力辅助装置式", "Commandée")),
        "supplementary-loaded": Option(
            Text("Supplementary-loaded", "带补充载荷式", "À charge additionnelle")
        ),
        "pilot-operated": Option(Text("Pilot-operated", "先导式", "Pilotée")),
    },
    set_by=_VALVE,
)
ENDS = Choice(
    Text("End connections", "端部连接", "Raccords d’extrémité"),
    {
        "flanged": Option(Text("Flanged", "法兰", "À brides")),
        "threaded": Option(Text("Threaded", "螺纹", "Filetés")),
        "welded": Option(Text("Welded", "焊接", "À souder")),
    },
    set_by=_VALVE,
)
FLUID_CLASS = Choice(
    Text("Designed for", "适用介质", "Conçue pour"),
    {
        "steam": Option(Text("Steam", "蒸汽", "Vapeur d’eau")),
        "gas": Option(Text("Air or gas", "空气或其他气体", "Air ou gaz"), ("air", "气体", "gaz")),
        "liquid": Option(Text("Liquid", "液体", "Liquide"), ("water", "水", "eau")),
    },
    set_by=_VALVE,
)
BLOWDOWN = Choice(
    Text("Blowdown", "启闭压差", "Chute de pression à la fermeture"),
    {
        "adjustable": Option(Text("Adjustable", "可调", "Ajustable"), ("réglable",)),
        "fixed": Option(Text("Fixed", "不可调", "Non ajustable"), ("non-adjustable", "固定", "fixe")),
    },
    set_by=_VALVE,
)
OUTLET_SIZE = replace(
    SIZE,
    label=Text("Outlet size DN", "出口公称尺寸 DN", "DN de sortie"),
    aliases=("outlet", "outlet DN", "DN out", "出口通径", "sortie"),
)
OUTLET_PN = replace(PN, label=Text("Outlet PN", "出口公称压力 PN", "PN de sortie"))
FLOW_DIAMETER = Number(
    Text("Flow diameter", "流道直径", "Diamètre d’écoulement"),
    Quantity.LENGTH,
    "mm",
    aliases=("d0", "orifice diameter", "喉径"),
    above=0,
    measured=False,
    set_by=_VALVE,
)
FLOW_AREA = Number(
    Text("Flow area", "流道面积", "Section d’écoulement"),
    Quantity.AREA,
    "mm2",
    aliases=("A", "A0", "area", "orifice area", "喉部面积", "面积", "section"),
    above=0,
    measured=False,
    set_by=_VALVE,
)
LIFT = Number(
    Text("Lift", "开启高度", "Levée"),
    Quantity.LENGTH,
    "mm",
    aliases=("disc lift", "开高", "升程", "levée du clapet"),
    above=0,
    set_by=_VALVE,
)
OVERPRESSURE = Number(
    Text("Overpressure", "超过压力", "Surpression"),
    Quantity.PERCENT,
    "%",
    aliases=("超压",),
    at_least=0,
    measured=False,
    set_by=_VALVE,
)
SPRING = Words(Text("Spring", "弹簧", "Ressort"), set_by=_VALVE)


def _pressure(label: Text, help: Text | None = None) -> Number:
    return Number(label, Quantity.GAUGE_PRESSURE, "bar", above=0, help=help, set_by=_VALVE)


def _temperature(label: Text) -> Number:
    return Number(label, Quantity.TEMPERATURE, "°C", above=-273.15, set_by=_VALVE)


DESIGN_PRESSURE = _pressure(Text("Design pressure", "设计压力", "Pression de calcul"))
SET_PRESSURE = _pressure(Text("Set pressure", "整定压力", "Pression de début d’ouverture"))
COLD_SET_PRESSURE = _pressure(
    Text("Cold set pressure", "冷态试验差压力", "Pression de réglage"),
    Text(
        "The set pressure on the bench, corrected for service temperature and back pressure (3.2.4). "
        "Left empty, it is the set pressure.",
        "试验台上的整定压力，含对使用温度和背压的修正（3.2.4）。不填则等于整定压力。",
        "La pression de réglage au banc, corrigée de la température et de la contre-pression de service "
        "(3.2.4). À défaut, c’est la pression de début d’ouverture.",
    ),
)
BACK_PRESSURE = replace(
    _pressure(
        Text("Back pressure", "背压", "Contre-pression"),
        Text(
            "The greatest that is imposed, or met in a closed system. Leave it empty for a free discharge.",
            "附加背压或封闭系统中的最大背压。直接向大气排放时不填。",
            "La plus forte, imposée ou en système clos. Laissez vide pour un échappement libre.",
        ),
    ),
    above=None,
    at_least=0,
)
SET_MIN = _pressure(Text("Lowest set pressure", "最低整定压力", "Tarage minimal"))
SET_MAX = _pressure(Text("Highest set pressure", "最高整定压力", "Tarage maximal"))
MIN_TEMPERATURE = _temperature(Text("Lowest service temperature", "最低工作温度", "Température minimale"))
MAX_TEMPERATURE = _temperature(Text("Highest service temperature", "最高工作温度", "Température maximale"))
SERVICE_MEDIUM = replace(
    FLUID_CLASS,
    label=Text("Service medium", "使用介质", "Fluide de service"),
    help=Text(
        "Left empty, it is what the type is designed for.",
        "不填则为该型号的适用介质。",
        "À défaut, celui pour lequel le type est conçu.",
    ),
)

_NO_BORE = Text(
    "Give the flow diameter or the flow area.",
    "请给出流道直径或流道面积。",
    "Donnez le diamètre ou la section d’écoulement.",
)
_TWO_BORES = Text(
    "A flow diameter of {diameter} mm has an area of {computed} mm², not {area} mm².",
    "流道直径 {diameter} mm 对应的面积为 {computed} mm²，而非 {area} mm²。",
    "Un diamètre d’écoulement de {diameter} mm donne une section de {computed} mm², et non {area} mm².",
)
_REVERSED = Text(
    "The upper limit {high} is below the lower limit {low}.",
    "上限 {high} 低于下限 {low}。",
    "La limite haute {high} est inférieure à la limite basse {low}.",
)
_TWICE = Text("{name} is listed twice.", "{name} 重复列出。", "{name} figure deux fois.")
_NO_SUCH_SIZE = Text(
    "The range has no DN {size}.", "该系列没有 DN {size}。", "La gamme n’a pas de DN {size}."
)


def area_of(flow_diameter: float | None, flow_area: float | None) -> float:
    """In mm2, from either figure. Two that disagree are refused."""
    if flow_diameter is None:
        if flow_area is None:
            raise InputError(Problem(_NO_BORE, parameter="flow_area"))
        return flow_area
    computed = math.pi * flow_diameter**2 / 4
    if flow_area is not None and not math.isclose(flow_area, computed, rel_tol=_ROUNDING):
        message = _TWO_BORES.format(diameter=flow_diameter, computed=round(computed, 1), area=flow_area)
        raise InputError(Problem(message, parameter="flow_area"))
    return flow_area or computed


def diameter_of(flow_area: float) -> float:
    return math.sqrt(4 * flow_area / math.pi)


@dataclass(frozen=True, kw_only=True)
class Size:
    size: Annotated[float, replace(SIZE, aliases=(*SIZE.aliases, "inlet", "inlet DN", "DN in", "进口通径"))]
    outlet_size: Annotated[float, OUTLET_SIZE]
    flow_diameter: Annotated[float | None, FLOW_DIAMETER] = None
    flow_area: Annotated[float | None, FLOW_AREA] = None
    lift: Annotated[float, LIFT]

    def __post_init__(self) -> None:
        area_of(self.flow_diameter, self.flow_area)

    @property
    def area(self) -> float:
        return area_of(self.flow_diameter, self.flow_area)

    @property
    def diameter(self) -> float:
        return self.flow_diameter or diameter_of(self.area)

    @property
    def area_ratios(self) -> tuple[float, float]:
        """Inlet over flow area, and flow area over outlet, with each end's bore taken as its DN."""
        return (self.size / self.diameter) ** 2, (self.diameter / self.outlet_size) ** 2


@dataclass(frozen=True, kw_only=True)
class Spring:
    spring: Annotated[str, SPRING]
    size: Annotated[float | None, SIZE] = None  # empty where every size has this spring
    set_min: Annotated[float, SET_MIN]
    set_max: Annotated[float, SET_MAX]

    def __post_init__(self) -> None:
        if not at_most(self.set_min, self.set_max):
            raise InputError(Problem(_REVERSED.format(low=self.set_min, high=self.set_max), column="set_max"))

    def takes(self, set_pressure: float) -> bool:
        return between(set_pressure, self.set_min, self.set_max)


SIZES = Rows(
    Text("Sizes", "规格", "Dimensions"),
    Size,
    help=Text(
        "One row a size, with its flow diameter or its flow area.",
        "每个规格一行，给出流道直径或流道面积。",
        "Une ligne par dimension, avec son diamètre ou sa section d’écoulement.",
    ),
    set_by=_VALVE,
)
SPRINGS = Rows(
    Text("Springs", "弹簧", "Ressorts"),
    Spring,
    help=Text(
        "One row a spring. Leave its size empty if every size has it.",
        "每种弹簧一行。各规格通用时，公称尺寸留空。",
        "Une ligne par ressort. Laissez le DN vide s’il existe dans toutes les dimensions.",
    ),
    set_by=_VALVE,
)


@dataclass(frozen=True, kw_only=True)
class SafetyValve:
    loading: Annotated[str, LOADING] = "direct-loaded"
    ends: Annotated[str | None, ENDS] = None
    fluid_class: Annotated[str | None, FLUID_CLASS] = None
    pn: Annotated[float | None, PN] = None
    outlet_pn: Annotated[float | None, OUTLET_PN] = None
    design_pressure: Annotated[float | None, DESIGN_PRESSURE] = None
    body_material: Annotated[str | None, BODY_MATERIAL] = None
    min_temperature: Annotated[float | None, MIN_TEMPERATURE] = None
    max_temperature: Annotated[float | None, MAX_TEMPERATURE] = None
    blowdown: Annotated[str | None, BLOWDOWN] = None
    overpressure: Annotated[float | None, OVERPRESSURE] = None  # at which the sizes reach their lift
    sizes: Annotated[tuple[Size, ...], SIZES] = ()
    springs: Annotated[tuple[Spring, ...], SPRINGS] = ()

    def __post_init__(self) -> None:
        problems = []
        low, high = self.min_temperature, self.max_temperature
        if low is not None and high is not None and not at_most(low, high):
            problems.append(Problem(_REVERSED.format(low=low, high=high), parameter="max_temperature"))
        numbers = [each.size for each in self.sizes]
        for number in dict.fromkeys(numbers):
            if numbers.count(number) > 1:
                problems.append(Problem(_TWICE.format(name=f"DN {number:g}"), parameter="sizes"))
            names = [each.spring for each in self.springs_of(number)]
            twice = [name for name in names if names.count(name) > 1]
            problems += [Problem(_TWICE.format(name=name), parameter="springs") for name in twice]
        strays = [each.size for each in self.springs if each.size is not None and each.size not in numbers]
        problems += [Problem(_NO_SUCH_SIZE.format(size=size), parameter="springs") for size in strays]
        if problems:
            raise InputError(*dict.fromkeys(problems))

    def size_of(self, size: float | None) -> Size | None:
        return next((each for each in self.sizes if each.size == size), None)

    def springs_of(self, size: float | None) -> list[Spring]:
        """From the weakest to the strongest."""
        fitting = (each for each in self.springs if each.size in (None, size))
        return sorted(fitting, key=lambda each: (each.set_min, each.set_max))


@dataclass(frozen=True, kw_only=True)
class SafetySample:
    """A valve for a type test needs only its size."""

    size: Annotated[float, SIZE]
    spring: Annotated[str | None, SPRING] = None
    set_pressure: Annotated[float | None, SET_PRESSURE] = None
    cold_set_pressure: Annotated[float | None, COLD_SET_PRESSURE] = None
    back_pressure: Annotated[float | None, BACK_PRESSURE] = None
    service_medium: Annotated[str | None, SERVICE_MEDIUM] = None


def figures_for(valve: SafetyValve, sample: SafetySample) -> dict[str, str]:
    """What the range declares for this valve's size, as parameter text. Refuses a size that it lacks."""
    size = valve.size_of(sample.size)
    if size is None:
        raise InputError(Problem(_NO_SUCH_SIZE.format(size=sample.size), parameter="size"))
    return {
        "size": typed(size.size),
        "outlet_size": typed(size.outlet_size),
        "flow_diameter": typed(size.diameter, "mm"),
        "flow_area": typed(size.area, "mm2"),
        "lift": typed(size.lift, "mm"),
    }


def typed(number: float, unit: str = "") -> str:
    """As a user would type it."""
    return f"{number:.10g} {unit}".strip()
