"""The fields of a duty, and the rules between them that every sizing method has."""

from dataclasses import replace

from lims.standards import columns
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Number, Quantity
from lims.standards.text import Text

CENTISTOKES = 1e-6  # m2/s

Q = Number(Text("Volume flow", "体积流量", "Débit volumique"), Quantity.LIQUID_FLOW, "m3/h", above=0)
QN = Number(Text("Normal flow", "标准体积流量", "Débit normal"), Quantity.GAS_FLOW, "Nm3/h", above=0)
W = Number(Text("Mass flow", "质量流量", "Débit massique"), Quantity.MASS_FLOW, "kg/h", above=0)
KV = Number(
    Text("Flow coefficient Kv", "流量系数 Kv", "Coefficient de débit Kv"),
    Quantity.FLOW_COEFFICIENT,
    "m3/h",
    above=0,
)
POWER = Number(Text("Heat flow", "热功率", "Puissance thermique"), Quantity.POWER, "kW", above=0)
DT = Number(
    Text("Temperature difference", "供回水温差", "Écart départ-retour"),
    Quantity.TEMPERATURE_DIFFERENCE,
    "K",
    above=0,
)
DP_CLOSED = Number(
    Text("Differential when closed", "关闭时压差", "Δp vanne fermée"),
    Quantity.PRESSURE_DIFFERENCE,
    "kPa",
    above=0,
)
STEAM_T1 = replace(
    columns.T1, help=Text("Empty for saturated steam.", "饱和蒸汽不填。", "Vide pour la vapeur saturée.")
)
VAPOUR_PRESSURE = Number(
    Text("Vapour pressure", "饱和蒸汽压力", "Pression de vapeur"), Quantity.FLUID_PRESSURE, "kPa", at_least=0
)
CRITICAL_PRESSURE = Number(
    Text("Critical pressure", "临界压力", "Pression critique"), Quantity.FLUID_PRESSURE, "kPa", above=0
)
VISCOSITY = Number(
    Text("Kinematic viscosity", "运动黏度", "Viscosité cinématique"), Quantity.VISCOSITY, "cSt", above=0
)
MOLAR_MASS = Number(Text("Molar mass", "摩尔质量", "Masse molaire"), Quantity.MOLAR_MASS, "kg/kmol", above=0)
GAMMA = Number(
    Text("Ratio of specific heats γ", "比热比 γ", "Rapport des chaleurs massiques γ"),
    Quantity.FACTOR,
    at_least=1,
)
Z = Number(Text("Compressibility Z", "压缩系数 Z", "Facteur de compressibilité Z"), Quantity.FACTOR, above=0)
FD = Number(
    Text("Valve style modifier Fd", "控制阀类型修正系数 Fd", "Coefficient de correction Fd"),
    Quantity.FACTOR,
    above=0,
    at_most=1,
)
CAVITATION_Z = Number(
    Text("Cavitation factor z", "空化系数 z", "Facteur de cavitation z"),
    Quantity.FACTOR,
    help=Text(
        "0.35 to 0.65; 0.5 is a first guess.",
        "0.35～0.65，初算取 0.5。",
        "De 0,35 à 0,65 ; 0,5 en première approche.",
    ),
    above=0,
    at_most=1,
)
INLET_DIAMETER = Number(
    Text("Inlet pipe bore", "入口管道内径", "Diamètre intérieur amont"), Quantity.LENGTH, "mm", above=0
)
OUTLET_DIAMETER = Number(
    Text("Outlet pipe bore", "出口管道内径", "Diamètre intérieur aval"), Quantity.LENGTH, "mm", above=0
)

SOLVES = Text(
    "Leave out one of flow, differential and Kv, and it is found.",
    "流量、压差和 Kv 中留空一项，即求该项。",
    "Laissez vide le débit, la pression différentielle ou le Kv : cette valeur est calculée.",
)
NAME_OR_GIVE = Text(
    "Give it, or choose a fluid by name.", "请给出此项，或按名称选择介质。", "Donnez-la, ou nommez un fluide."
)
FOR_NAMED_FLUID = Text(
    "The fluid’s properties depend on it.", "介质的物性取决于此项。", "Les propriétés du fluide en dépendent."
)

_NO_DROP = Text(
    "The outlet pressure must be below the inlet pressure.",
    "阀后压力须低于阀前压力。",
    "La pression aval doit être inférieure à la pression amont.",
)
_BEYOND_VACUUM = Text(
    "The differential must be less than the absolute inlet pressure, {p1} kPa.",
    "压差须小于阀前绝对压力 {p1} kPa。",
    "La pression différentielle doit rester sous la pression amont absolue, {p1} kPa.",
)
_DP_OR_P2 = Text(
    "Give the outlet pressure or the differential, not both.",
    "阀后压力和压差只能给出一项。",
    "Donnez la pression aval ou la pression différentielle, pas les deux.",
)
_P2_NEEDS_P1 = Text(
    "An outlet pressure needs the inlet pressure.",
    "给出阀后压力时须给出阀前压力。",
    "Une pression aval demande la pression amont.",
)
_ONE_FLOW = Text("Give the flow in one way only.", "流量只能按一种方式给出。", "Ne donnez qu’un seul débit.")
_BOILS = Text(
    "A vapour pressure of {pv} kPa is above the inlet pressure, so the fluid is not a liquid there.",
    "饱和蒸汽压力 {pv} kPa 高于阀前压力，介质在入口处不是液体。",
    "Une pression de vapeur de {pv} kPa dépasse la pression amont : le fluide n’y est pas liquide.",
)


def refusal(parameter: str, message: Text) -> InputError:
    return InputError(Problem(message, parameter=parameter))


def differential(p1: float | None, p2: float | None, dp: float | None) -> float | None:
    """From whichever was given; None if it is the unknown. All are in kPa."""
    if p2 is None:
        if p1 is not None and dp is not None and dp >= p1:
            raise refusal("dp", _BEYOND_VACUUM.format(p1=p1))
        return dp
    if dp is not None:
        raise refusal("dp", _DP_OR_P2)
    if p1 is None:
        raise refusal("p1", _P2_NEEDS_P1)
    if p2 >= p1:
        raise refusal("p2", _NO_DROP)
    return p1 - p2


def one_flow(**flows: float | None) -> tuple[str, float | None]:
    """The name and value of the flow that was given, or the first name with None."""
    given = [(name, flow) for name, flow in flows.items() if flow is not None]
    if len(given) > 1:
        raise refusal(given[1][0], _ONE_FLOW)
    return given[0] if given else (next(iter(flows)), None)


def require_liquid(p1: float, vapour_pressure: float) -> None:
    if vapour_pressure > p1:
        raise refusal("vapour_pressure", _BOILS.format(pv=vapour_pressure))
