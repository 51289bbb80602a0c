"""The fluids that can be chosen by name. Nothing here needs the property library."""

from dataclasses import dataclass

from lims.standards.fields import Choice, Option
from lims.standards.text import Text


@dataclass(frozen=True)
class Fluid:
    label: Text
    library_name: str
    molar_mass: float  # kg/kmol
    aliases: tuple[str, ...] = ()


_ONLY_LIQUID = {"water": Fluid(Text("Water", "水", "Eau"), "Water", 18.015, ("清水", "热水", "hot water"))}
_ONLY_GAS = {
    "steam": Fluid(Text("Steam", "水蒸气", "Vapeur d’eau"), "Water", 18.015, ("蒸汽", "水蒸汽", "vapeur")),
    "air": Fluid(Text("Air", "空气", "Air"), "Air", 28.965, ("压缩空气", "compressed air", "air comprimé")),
}
_EITHER = {
    "nitrogen": Fluid(Text("Nitrogen", "氮气", "Azote"), "Nitrogen", 28.013, ("N2", "氮")),
    "oxygen": Fluid(Text("Oxygen", "氧气", "Oxygène"), "Oxygen", 31.999, ("O2", "氧")),
    "argon": Fluid(Text("Argon", "氩气", "Argon"), "Argon", 39.948, ("Ar", "氩")),
    "helium": Fluid(Text("Helium", "氦气", "Hélium"), "Helium", 4.0026, ("He", "氦")),
    "hydrogen": Fluid(Text("Hydrogen", "氢气", "Hydrogène"), "Hydrogen", 2.0159, ("H2", "氢")),
    "carbon-dioxide": Fluid(
        Text("Carbon dioxide", "二氧化碳", "Dioxyde de carbone"), "CarbonDioxide", 44.010, ("CO2",)
    ),
    "carbon-monoxide": Fluid(
        Text("Carbon monoxide", "一氧化碳", "Monoxyde de carbone"), "CarbonMonoxide", 28.010, ("CO",)
    ),
    "methane": Fluid(Text("Methane", "甲烷", "Méthane"), "Methane", 16.043, ("CH4",)),
    "ethane": Fluid(Text("Ethane", "乙烷", "Éthane"), "Ethane", 30.069, ("C2H6",)),
    "ethylene": Fluid(Text("Ethylene", "乙烯", "Éthylène"), "Ethylene", 28.054, ("C2H4", "ethene")),
    "propane": Fluid(Text("Propane", "丙烷", "Propane"), "n-Propane", 44.096, ("C3H8",)),
    "propylene": Fluid(Text("Propylene", "丙烯", "Propylène"), "Propylene", 42.080, ("C3H6", "propene")),
    "butane": Fluid(Text("Butane", "丁烷", "Butane"), "n-Butane", 58.122, ("n-butane", "正丁烷")),
    "isobutane": Fluid(Text("Isobutane", "异丁烷", "Isobutane"), "IsoButane", 58.122),
    "ammonia": Fluid(Text("Ammonia", "氨", "Ammoniac"), "Ammonia", 17.031, ("NH3", "氨气", "液氨")),
    "chlorine": Fluid(Text("Chlorine", "氯气", "Chlore"), "Chlorine", 70.906, ("Cl2", "氯")),
    "sulphur-dioxide": Fluid(
        Text("Sulphur dioxide", "二氧化硫", "Dioxyde de soufre"),
        "SulfurDioxide",
        64.064,
        ("SO2", "sulfur dioxide"),
    ),
    "hydrogen-sulphide": Fluid(
        Text("Hydrogen sulphide", "硫化氢", "Sulfure d’hydrogène"),
        "HydrogenSulfide",
        34.081,
        ("H2S", "hydrogen sulfide"),
    ),
    "r134a": Fluid(Text.same("R134a"), "R134a", 102.03),
    "methanol": Fluid(Text("Methanol", "甲醇", "Méthanol"), "Methanol", 32.042),
    "ethanol": Fluid(Text("Ethanol", "乙醇", "Éthanol"), "Ethanol", 46.068),
    "acetone": Fluid(Text("Acetone", "丙酮", "Acétone"), "Acetone", 58.079),
    "benzene": Fluid(Text("Benzene", "苯", "Benzène"), "Benzene", 78.112),
    "toluene": Fluid(Text("Toluene", "甲苯", "Toluène"), "Toluene", 92.138),
    "hexane": Fluid(Text("Hexane", "己烷", "Hexane"), "n-Hexane", 86.175, ("n-hexane", "正己烷")),
    "octane": Fluid(Text("Octane", "辛烷", "Octane"), "n-Octane", 114.23, ("n-octane", "正辛烷")),
}

FLUIDS = _ONLY_LIQUID | _ONLY_GAS | _EITHER
OPTIONS = {name: Option(fluid.label, fluid.aliases) for name, fluid in FLUIDS.items()}

_LABEL = Text("Fluid", "介质", "Fluide")
FLUID = Choice(_LABEL, OPTIONS)
LIQUID = Choice(_LABEL, {name: OPTIONS[name] for name in _ONLY_LIQUID | _EITHER})
GAS = Choice(_LABEL, {name: OPTIONS[name] for name in _ONLY_GAS | _EITHER})
