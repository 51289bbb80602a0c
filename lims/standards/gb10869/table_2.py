"""The seat leakage that Table 2 allows each class, in L/h at the open outlet."""

from collections.abc import Callable
from functools import partial

from lims.standards.errors import InputError, Problem
from lims.standards.gb10869.leakage_inputs import Parameters, Reading
from lims.standards.method import Interpretation
from lims.standards.needs import needed
from lims.standards.physics import gas, liquid, water
from lims.standards.text import Text

GASES = {"air": gas.AIR, "nitrogen": gas.NITROGEN}
_SHARE_OF_RATED_FLOW = {"II": 0.5e-2, "III": 0.1e-2, "IV": 0.01e-2}
_CLASS_V = 5e-12 * 3.6e6  # from m3/s to L/h, for each mm of seat and each bar

GAS_EQUATION = Interpretation(
    "5.5",
    Text(
        "The rated flow of a gas follows IEC 60534-2-1 with the valve’s xT, as a volume at the open outlet.",
        "气体的额定流量按 IEC 60534-2-1 及阀门的 xT 计算，并换算为出口大气状态下的体积。",
        "Le débit nominal d’un gaz suit la CEI 60534-2-1 avec le xT de la vanne, en volume à la sortie.",
    ),
    Text(
        "C.1.1 allows air and nitrogen, yet Table 3 covers only liquids and steam.",
        "C.1.1 允许使用空气和氮气，但表 3 仅有液体和水蒸气的公式。",
        "C.1.1 admet l’air et l’azote, mais le tableau 3 ne traite que les liquides et la vapeur.",
    ),
)
KEROSENE_DOES_NOT_BOIL = Interpretation(
    "5.5",
    Text(
        "Kerosene’s vapour pressure is taken as zero.",
        "煤油的饱和蒸汽压力按零计。",
        "La pression de vapeur du kérosène est prise nulle.",
    ),
    Text(
        "The standard gives none, and at 5 to 40 °C it is negligible beside the inlet pressure.",
        "标准未给出该值，且在 5～40 °C 时与阀前压力相比可忽略。",
        "La norme n’en donne pas, et de 5 à 40 °C elle est négligeable devant la pression amont.",
    ),
)
_NEEDED = Text(
    "The limit for class {name} with this medium cannot be worked out without it.",
    "缺少此项，无法计算 {name} 级在该介质下的限值。",
    "Sans cette valeur, la limite de la classe {name} avec ce fluide ne peut être calculée.",
)
_CLASS_I = Text(
    "Class I has no leakage limit and no test.",
    "I 级无泄漏量限值，不做泄漏试验。",
    "La classe I n’a ni limite de fuite ni essai.",
)
_BOILS = Text(
    "Water at {t1} °C would boil at the inlet.",
    "{t1} °C 的水在入口处会汽化。",
    "L’eau à {t1} °C bouillirait à l’entrée.",
)


def limit_rule(parameters: Parameters) -> Callable[[Reading], float]:
    """The limit at a reading's own conditions. Raises `InputError` for a figure that it would need."""
    agreed, name = parameters.leakage_limit, parameters.leakage_class
    if agreed is not None:
        return lambda reading: agreed
    if name == "I":
        raise InputError(Problem(_CLASS_I, parameter="leakage_class"))
    why = _NEEDED.format(name=name)
    if name == "V":
        [seat_diameter] = needed(why, seat_diameter=parameters.seat_diameter)
        return lambda reading: _CLASS_V * seat_diameter * reading.dp / 100
    flow_at = rated_flow(parameters, why)
    return lambda reading: _SHARE_OF_RATED_FLOW[name] * flow_at(reading) * 1000


def interpretations(parameters: Parameters) -> list[Interpretation]:
    if parameters.leakage_limit is not None or parameters.leakage_class == "V":
        return []
    if parameters.medium in GASES:
        return [GAS_EQUATION]
    return [KEROSENE_DOES_NOT_BOIL] if parameters.medium == "kerosene" else []


def rated_flow(parameters: Parameters, why: Text) -> Callable[[Reading], float]:
    """In m3/h at the open outlet, at a reading's own conditions."""
    if parameters.medium in GASES:
        kv, xt = needed(why, rated_kv=parameters.rated_kv, xt=parameters.xt)
        return partial(_gas_flow, kv, xt, GASES[parameters.medium])
    if parameters.medium == "water":
        kv, fl = needed(why, rated_kv=parameters.rated_kv, fl=parameters.fl)
        return partial(_water_flow, kv, fl)
    kv, fl, density = needed(why, rated_kv=parameters.rated_kv, fl=parameters.fl, density=parameters.density)
    return partial(_kerosene_flow, kv, fl, density)


def _gas_flow(kv: float, xt: float, medium: gas.Gas, reading: Reading) -> float:
    normal = gas.normal_flow(kv, xt, reading.p1, reading.dp, reading.t1, medium)
    return gas.actual_volume(normal, reading.barometer, reading.t1)


def _water_flow(kv: float, fl: float, reading: Reading) -> float:
    choking = liquid.choking_dp(fl, reading.p1, water.FF, water.vapour_pressure(reading.t1))
    if choking <= 0:
        raise InputError(Problem(_BOILS.format(t1=reading.t1), column="t1"))
    return liquid.flow(kv, min(reading.dp, choking))


def _kerosene_flow(kv: float, fl: float, density: float, reading: Reading) -> float:
    choking = liquid.choking_dp(fl, reading.p1, ff=1, vapour_pressure=0)
    return liquid.flow(kv, min(reading.dp, choking), density / 1000)
