"""What the planner of a type test chooses, and the independent body then approves (6.1.4)."""

from dataclasses import dataclass, replace
from typing import Annotated

from lims.standards import safety_valve
from lims.standards.fields import Choice, Number, Option, Quantity, Rows, SetBy, Words, YesNo
from lims.standards.iso4126 import media
from lims.standards.iso4126.matrix import RATINGS
from lims.standards.text import Text

_PLAN = SetBy.PLAN
_VALVE = Words(
    Text("Valve", "样品", "Soupape"),
    aliases=("serial", "specimen"),
    help=Text(
        "Its number or serial. Left empty, it is the campaign’s first valve of that size.",
        "样品编号或出厂编号。不填则为本次试验中该规格的第一台阀门。",
        "Son numéro ou son numéro de série. À défaut, la première soupape de cette dimension.",
    ),
)


@dataclass(frozen=True, kw_only=True)
class OperatingCell:
    size: Annotated[float, safety_valve.SIZE]
    spring: Annotated[str, safety_valve.SPRING]
    set_pressure: Annotated[float, safety_valve.SET_PRESSURE]
    valve: Annotated[str | None, _VALVE] = None


@dataclass(frozen=True, kw_only=True)
class FlowCell:
    size: Annotated[float, safety_valve.SIZE]
    set_pressure: Annotated[float, safety_valve.SET_PRESSURE]
    valve: Annotated[str | None, _VALVE] = None


Cell = OperatingCell | FlowCell

OPERATING = Rows(
    Text("Operating tests", "动作性能试验", "Essais de fonctionnement"),
    OperatingCell,
    help=Text(
        "One row a setting, lifted at least three times. Test each spring at its lowest set pressure.",
        "每个弹簧整定一行，各至少动作三次。弹簧应在其最低整定压力下试验。",
        "Une ligne par tarage, répété au moins trois fois. Essayez chaque ressort à son tarage minimal.",
    ),
    set_by=_PLAN,
)
FLOW = Rows(
    Text("Flow tests", "排量试验", "Essais de débit"),
    FlowCell,
    help=Text(
        "One row a test. The valve flows at this set pressure plus its overpressure.",
        "每次试验一行。阀门在该整定压力加超过压力下排放。",
        "Une ligne par essai. La soupape débite à ce tarage majoré de sa surpression.",
    ),
    set_by=_PLAN,
)
_FLUID = replace(media.MEDIUM, label=Text("Test fluid", "试验介质", "Fluide d’essai"))
_FLOW_FLUID = replace(
    media.MEDIUM,
    label=Text("Fluid of the flow tests", "排量试验介质", "Fluide des essais de débit"),
    help=Text(
        "Only if it differs. A steam valve may flow a gas, with its disc held at the lift found on steam.",
        "仅在不同时填写。蒸汽阀可用气体做排量试验，阀瓣须固定在蒸汽试验测得的开启高度。",
        "S’il diffère. Une soupape à vapeur peut débiter un gaz, clapet tenu à sa levée sur vapeur.",
    ),
)
_SOURCE = Words(
    Text("Source of the test fluid", "试验介质的来源", "Provenance du fluide d’essai"),
    help=Text(
        "With the flow, pressure and temperature that it can supply.",
        "含其可提供的流量、压力和温度。",
        "Avec le débit, la pression et la température qu’elle peut fournir.",
    ),
    set_by=_PLAN,
)
_RIG_LIMIT = Number(
    Text(
        "Highest set pressure that the rig can flow",
        "试验台可排放的最高整定压力",
        "Tarage maximal du banc en débit",
    ),
    Quantity.GAUGE_PRESSURE,
    "bar",
    above=0,
    help=Text(
        "Only if it is below the top of the range.",
        "仅在低于系列的最高压力时填写。",
        "Seulement s’il est inférieur au haut de la gamme.",
    ),
    set_by=_PLAN,
)
_SPECIAL_DESIGN = YesNo(
    Text(
        "New or special design in one size",
        "仅一个规格的新型或特殊设计",
        "Modèle nouveau ou spécial, en une dimension",
    ),
    set_by=_PLAN,
)
TOO_LARGE = Choice(
    Text(
        "If the valve is too large for the rig",
        "阀门超出试验台能力时",
        "Si la soupape est trop grosse pour le banc",
    ),
    {
        "on-site": Option(
            Text("Test the largest size on site", "最大规格在现场试验", "Essayer la plus grosse sur site")
        ),
        "models": Option(
            Text("Test three similar models", "用三个几何相似的模型试验", "Essayer trois modèles semblables")
        ),
    },
    help=Text(
        "Models are three of the declared sizes, geometrically similar to the others.",
        "模型为已声明规格中的三个，且与其余规格几何相似。",
        "Les modèles sont trois des dimensions déclarées, géométriquement semblables aux autres.",
    ),
    set_by=_PLAN,
)
_JUSTIFICATION = Words(
    Text("Why the body should accept this", "提请独立机构认可的理由", "Motif soumis à l’organisme"),
    help=Text(
        "Needed for a special design, or a valve too large for the rig.",
        "特殊设计或阀门超出试验台能力时须填写。",
        "Requis pour un modèle spécial ou une soupape trop grosse pour le banc.",
    ),
    set_by=_PLAN,
)


@dataclass(frozen=True, kw_only=True)
class Options:
    """A factory test needs none of these."""

    operating: Annotated[tuple[OperatingCell, ...], OPERATING] = ()
    flow: Annotated[tuple[FlowCell, ...], FLOW] = ()
    fluid: Annotated[str | None, _FLUID] = None
    fluid_source: Annotated[str | None, _SOURCE] = None
    flow_fluid: Annotated[str | None, _FLOW_FLUID] = None
    molar_mass: Annotated[float | None, media.MOLAR_MASS] = None
    kappa: Annotated[float | None, media.KAPPA] = None
    z: Annotated[float | None, media.Z] = None
    density: Annotated[float | None, media.DENSITY] = None
    rig_limit: Annotated[float | None, _RIG_LIMIT] = None
    ratings: Annotated[str, RATINGS] = "several"
    special_design: Annotated[bool | None, _SPECIAL_DESIGN] = None
    too_large: Annotated[str | None, TOO_LARGE] = None
    justification: Annotated[str | None, _JUSTIFICATION] = None
