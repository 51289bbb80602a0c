"""The theoretical flow (clause 7), in kg/h for each mm2 of flow area. Pressures are in bar absolute."""

import math
from dataclasses import dataclass, field

from lims.standards.checks import Check, Status, within
from lims.standards.iso4126.editions import LIMITS
from lims.standards.iso4126.media import DENSITY, KAPPA, MOLAR_MASS, Fluid, Z
from lims.standards.method import Interpretation, Output
from lims.standards.needs import needed
from lims.standards.physics import fluids, steam
from lims.standards.physics.water import ZERO_CELSIUS
from lims.standards.text import Text

KPA_A_BAR = 100
SATURATED_WITHIN = 2  # K

CRITICAL_ONLY = Interpretation(
    "7.3",
    Text(
        "The equations for steam and gas are used for critical flow only. Z is the real gas’s at the inlet.",
        "蒸汽和气体的公式仅用于临界流；Z 取进口状态下实际气体的值。",
        "Vapeur et gaz ne sont calculés qu’en régime critique. Z est celui du gaz réel à l’entrée.",
    ),
    Text(
        "They have no term for the outlet pressure, and our copy lacks the chart of Z.",
        "公式不含出口压力项，且所据文本缺少 Z 的线图。",
        "Elles ignorent la pression aval, et l’abaque de Z manque dans notre copie.",
    ),
)
SATURATED = Interpretation(
    "7.2",
    Text(
        "Steam within 2 K of its saturation temperature counts as dry saturated. A flow test outside "
        "that band is a deviation, and in a type test a colder one is invalid.",
        "与饱和温度相差不超过 2 K 的蒸汽视为干饱和蒸汽。"
        "排量试验超出此范围记为偏离；型式试验中温度偏低则试验无效。",
        "Une vapeur à 2 K près de sa température de saturation est tenue pour sèche et saturée. Au-delà, "
        "l’essai de débit est un écart ; plus froid, il n’est pas valable dans un essai de type.",
    ),
    Text(
        "The clause gives no tolerance, and no thermometer reads saturation exactly.",
        "该条未规定允差，而温度计不可能恰好读得饱和温度。",
        "L’article ne donne pas de tolérance, et aucun thermomètre ne lit exactement la saturation.",
    ),
)
NO_FLASHING = Interpretation(
    "7.4",
    Text(
        "The equation for liquids is not used for one that would boil at the outlet.",
        "液体公式不用于在出口处会汽化的液体。",
        "L’équation des liquides ne sert pas pour un liquide qui se vaporiserait en sortie.",
    ),
    Text(
        "It assumes one density throughout, and overstates a flashing flow.",
        "该公式假定密度不变，会高估闪蒸流的排量。",
        "Elle suppose une masse volumique constante et surestime un écoulement qui se vaporise.",
    ),
)
INTERPRETATIONS = {"steam": (SATURATED, CRITICAL_ONLY), "gas": (CRITICAL_ONLY,), "liquid": (NO_FLASHING,)}

THEORETICAL = Text("Theoretical flow", "理论排量", "Débit théorique")
PROPERTIES = {
    "superheat": Output(Text("Superheat", "过热度", "Surchauffe"), "K", 2, diagnostic=True),
    "molar_mass": Output(MOLAR_MASS.label, "kg/kmol", 4),
    "kappa": Output(KAPPA.label, "", 4),
    "c": Output(Text("Constant C", "常数 C", "Constante C"), "", 4, diagnostic=True),
    "z": Output(Z.label, "", 4, diagnostic=True),
    "density": Output(DENSITY.label, "kg/m3", 4, diagnostic=True),
}

_RATIO = Text("Outlet over inlet pressure", "出口与进口压力之比", "Rapport des pressions aval et amont")
_NOT_CRITICAL = Text("The flow is not critical.", "流动不是临界流。", "L’écoulement n’est pas critique.")
_STEAM_PRESSURE = Text("Absolute steam pressure", "蒸汽绝对压力", "Pression absolue de la vapeur")
_WET = Text(
    "Below its saturation temperature the fluid is not dry steam.",
    "低于饱和温度时介质不是干蒸汽。",
    "Sous sa température de saturation, le fluide n’est pas de la vapeur sèche.",
)
_VAPOUR_PRESSURE = Text("Vapour pressure", "饱和蒸气压", "Pression de vapeur")
_FLASHES = Text(
    "The liquid would boil at the outlet.", "液体在出口处会汽化。", "Le liquide se vaporiserait en sortie."
)
_NEEDS_TEMPERATURE = Text(
    "The flow of this fluid depends on its temperature.",
    "该介质的排量与温度有关。",
    "Le débit de ce fluide dépend de sa température.",
)


@dataclass(frozen=True)
class Discharge:
    per_area: float
    properties: dict[str, float] = field(default_factory=dict)  # by the names of `PROPERTIES`
    # What the equation assumes, by the figure that would break it: p1, p2 or t1.
    conditions: dict[str, Check] = field(default_factory=dict)


def gas_constant(kappa: float) -> float:
    """C, by equation 4."""
    return 3.949 * math.sqrt(kappa * math.exp(-(kappa + 1) * _log_ratio(kappa)))


def critical_ratio(kappa: float) -> float:
    return math.exp(-kappa * _log_ratio(kappa))


def _log_ratio(kappa: float) -> float:
    """ln((κ + 1)/2)/(κ − 1), which tends to ½ at κ = 1."""
    return 0.5 if kappa == 1 else math.log1p((kappa - 1) / 2) / (kappa - 1)


def of_gas(p1: float, t1: float, molar_mass: float, kappa: float, z: float) -> float:
    return p1 * gas_constant(kappa) * math.sqrt(molar_mass / (z * (t1 + ZERO_CELSIUS)))


def discharge(fluid: Fluid, p1: float, p2: float, t1: float | None) -> Discharge:
    """Raises `InputError` for a named fluid that is in another phase at the inlet."""
    if fluid.behaves_as == "steam":
        return _steam(p1, p2, t1)
    return _gas(fluid, p1, p2, t1) if fluid.behaves_as == "gas" else _liquid(fluid, p1, p2, t1)


def _critical(p1: float, p2: float, kappa: float) -> Check:
    return within(
        "7.3", _RATIO, p2 / p1, "", high=critical_ratio(kappa), otherwise=Status.INVALID, advice=_NOT_CRITICAL
    )


def _steam(p1: float, p2: float, t1: float | None) -> Discharge:
    highest = LIMITS.greatest_steam_pressure
    held = min(p1, highest)  # beyond it the equation soon has a pole, and the check below refuses the result
    factor = 1 if p1 <= LIMITS.plain_steam_up_to else (2.7644 * held - 1000) / (3.3242 * held - 1061)
    conditions = {
        "p1": within("7.2", _STEAM_PRESSURE, p1, "bar", high=highest, otherwise=Status.INVALID),
        "p2": _critical(p1, p2, steam.GAMMA),
    }
    properties = {}
    saturation = steam.saturation_temperature(held * KPA_A_BAR)
    if t1 is not None and saturation is not None:
        properties["superheat"] = superheat = t1 - saturation
        label = PROPERTIES["superheat"].label
        conditions["t1"] = within(
            "7.2", label, superheat, "K", low=-SATURATED_WITHIN, otherwise=Status.INVALID, advice=_WET
        )
    return Discharge(0.525 * p1 * factor, properties, conditions)


def _gas(fluid: Fluid, p1: float, p2: float, t1: float | None) -> Discharge:
    (t1,) = needed(_NEEDS_TEMPERATURE, t1=t1)
    molar_mass, kappa, z = fluid.molar_mass, fluid.kappa, fluid.z
    if fluid.medium != "gas":
        state = fluids.gas(fluid.medium, p1 * KPA_A_BAR, t1)
        molar_mass, z = molar_mass or state.molar_mass, z or state.z
        kappa = kappa or fluids.reference_kappa(fluid.medium)
    assert molar_mass and kappa and z
    properties = {"molar_mass": molar_mass, "kappa": kappa, "c": gas_constant(kappa), "z": z}
    return Discharge(of_gas(p1, t1, molar_mass, kappa, z), properties, {"p2": _critical(p1, p2, kappa)})


def _liquid(fluid: Fluid, p1: float, p2: float, t1: float | None) -> Discharge:
    density, conditions = fluid.density, {}
    if fluid.medium != "liquid":
        state = fluids.liquid(fluid.medium, p1 * KPA_A_BAR, *needed(_NEEDS_TEMPERATURE, t1=t1))
        density, boils_at = density or state.density, (state.vapour_pressure or 0) / KPA_A_BAR
        conditions["t1"] = within(
            "7.4", _VAPOUR_PRESSURE, boils_at, "bar", high=p2, otherwise=Status.INVALID, advice=_FLASHES
        )
    assert density
    return Discharge(math.sqrt((p1 - p2) * density) / 0.6211, {"density": density}, conditions)
