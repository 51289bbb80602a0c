"""The rated flow of a liquid or of steam (Table 3)."""

import math

from lims.standards.gb10869 import STANDARD
from lims.standards.gb10869.rated_flow_inputs import Parameters
from lims.standards.limits import at_least
from lims.standards.method import Calculation, Interpretation, Output, Result
from lims.standards.needs import needed
from lims.standards.physics import gas, liquid, steam, viscous
from lims.standards.text import Text

_K_OUTSIDE_THE_ROOT = Interpretation(
    "Table 3",
    Text(
        "Both steam equations are divided by K, outside the root.",
        "两个水蒸气公式均在根号外除以 K。",
        "Les deux équations de la vapeur sont divisées par K, hors de la racine.",
    ),
    Text(
        "Our copy has K under the root in the first, and then the two would disagree even for FL = 1.",
        "所据文本第一式的 K 在根号内，如此即使 FL = 1 两式也不衔接。",
        "Notre copie place K sous la racine dans la première ; elles divergeraient alors même pour FL = 1.",
    ),
)
_IEC_VISCOSITY = Interpretation(
    "Table 3",
    Text(
        "The viscosity correction is the factor FR of IEC 60534-2-1.",
        "黏度修正系数采用 IEC 60534-2-1 的 FR。",
        "La correction de viscosité est le facteur FR de la CEI 60534-2-1.",
    ),
    Text(
        "The standard asks for a correction for fuel oil and gives none.",
        "标准要求对燃油作黏度修正，但未给出系数。",
        "La norme demande une correction pour le fioul sans la donner.",
    ),
)
_FOR_LIQUID = Text("A liquid needs it.", "液体须给出此项。", "Un liquide demande cette valeur.")
_FOR_VISCOSITY = Text(
    "The viscosity correction needs it.", "黏度修正须给出此项。", "La correction de viscosité la demande."
)
_FOR_STEAM = Text(
    "Steam needs it; give 0 K if it is saturated.",
    "水蒸气须给出此项，饱和蒸汽取 0 K。",
    "La vapeur la demande ; donnez 0 K si elle est saturée.",
)
_CHOKED = Text(
    "The flow is choked: a lower outlet pressure would not raise it.",
    "已达阻塞流，继续降低阀后压力不会增大流量。",
    "L’écoulement est engorgé : baisser la pression aval ne l’augmenterait pas.",
)
_JUMPS = Text(
    "With FL under 1, Table 3’s steam flow jumps where choking starts. Compare it with the IEC figure.",
    "FL 小于 1 时，表 3 的水蒸气流量在阻塞流起点处不连续，请与 IEC 的结果比较。",
    "Pour FL < 1, le débit de vapeur du tableau 3 saute au seuil d’engorgement. Comparez à la valeur CEI.",
)
_ESTIMATED_XT = Text(
    "xt was not given, so the IEC figure uses the estimate xT = 0.84·FL² = {xt}. Table 3 does not use it.",
    "未给出 xt，IEC 的结果采用估算值 xT = 0.84·FL² = {xt}；表 3 的结果与此无关。",
    "Faute de xt, la valeur CEI prend l’estimation xT = 0,84·FL² = {xt}. Le tableau 3 ne s’en sert pas.",
)
_NO_IEC_FIGURE = Text(
    "There is no IEC figure: the steam’s density is not known near or above the critical point, "
    "or over 800 °C.",
    "无 IEC 结果：临界点附近及以上或高于 800 °C 时，无法确定水蒸气密度。",
    "Pas de valeur CEI : la masse volumique n’est pas connue près ou au-delà du point critique, "
    "ni au-dessus de 800 °C.",
)


def calculate(parameters: Parameters) -> Result:
    return _liquid(parameters) if parameters.medium == "liquid" else _steam(parameters)


def _liquid(given: Parameters) -> Result:
    density, pv, ff = needed(
        _FOR_LIQUID, density=given.density, vapour_pressure=given.vapour_pressure, ff=given.ff
    )
    choking = liquid.choking_dp(given.fl, given.p1, ff, pv)
    q = liquid.flow(given.kv, min(given.dp, choking), density / 1000)
    values = {"q": q, "dp_choked": choking}
    if given.viscosity is not None:
        fd, size = needed(_FOR_VISCOSITY, fd=given.fd, size=given.size)
        turbulent_rev = viscous.reynolds(q, given.viscosity, given.kv, given.fl, fd, size)
        fr = viscous.settled_factor(turbulent_rev, given.kv, given.fl, size)
        values |= {"q": q * fr, "fr": fr, "reynolds": turbulent_rev * fr}
    return Result(
        values=values,
        interpretations=[] if given.viscosity is None else [_IEC_VISCOSITY],
        notes=[_CHOKED] if at_least(given.dp, choking) else [],
    )


def _steam(given: Parameters) -> Result:
    [superheat] = needed(_FOR_STEAM, superheat=given.superheat)
    k = 1 + 0.0013 * superheat
    choking = 0.5 * given.fl**2 * given.p1
    choked = at_least(given.dp, choking)
    p1, p2 = given.p1 / 1000, given.p2 / 1000  # the table's constants are for MPa
    w = given.kv / k * (119 * p1 if choked else 136.7 * math.sqrt((p1 - p2) * (p1 + p2)))

    values = {"w": w, "dp_choked": choking}
    notes = [_CHOKED] if choked else []
    saturation = steam.saturation_temperature(given.p1)
    density = None if saturation is None else steam.density(given.p1, saturation + superheat)
    if density is None:
        notes.append(_NO_IEC_FIGURE)
    else:
        xt = given.xt or 0.84 * given.fl**2
        values["w_iec"] = gas.mass_flow(given.kv, xt, given.p1, given.dp, density, steam.GAMMA)
        if given.fl < 1:
            notes.append(_JUMPS)
        if given.xt is None:
            notes.append(_ESTIMATED_XT.format(xt=round(xt, 3)))
    return Result(values=values, interpretations=[] if choked else [_K_OUTSIDE_THE_ROOT], notes=notes)


DECLARATION = Calculation(
    name="gb10869.rated-flow",
    standard=STANDARD,
    title=Text("Rated flow", "额定流量", "Débit nominal"),
    summary=Text(
        "The flow of a liquid or of steam through the fully open valve, with choking.",
        "液体或水蒸气通过全开阀门的流量，计入阻塞流。",
        "Le débit d’un liquide ou de vapeur dans la vanne grande ouverte, engorgement compris.",
    ),
    clauses=("Table 3",),
    parameters=Parameters,
    calculate=calculate,
    values={
        "q": Output(Text("Rated flow", "液体额定流量", "Débit nominal"), "m3/h", 4),
        "w": Output(Text("Rated steam flow", "水蒸气额定流量", "Débit nominal de vapeur"), "kg/h", 4),
        "w_iec": Output(Text("By IEC 60534-2-1", "按 IEC 60534-2-1", "Selon la CEI 60534-2-1"), "kg/h", 4),
        "dp_choked": Output(Text("Choking differential", "阻塞流压差", "Δp d’engorgement"), "kPa", 4),
        "fr": Output(Text("Viscosity factor FR", "黏度修正系数 FR", "Facteur de viscosité FR")),
        "reynolds": Output(Text("Valve Reynolds number", "阀门雷诺数", "Nombre de Reynolds de la vanne")),
    },
    interpretations=(_K_OUTSIDE_THE_ROOT, _IEC_VISCOSITY),
)
