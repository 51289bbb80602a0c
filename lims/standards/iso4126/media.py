"""The fluids that a valve is tested on or rated for, and which of them suit which test."""

from dataclasses import dataclass
from typing import Annotated

from lims.standards.checks import Check, Status, holds
from lims.standards.fields import Choice, Number, Option, Quantity, SetBy
from lims.standards.needs import needed
from lims.standards.physics.fluid_names import OPTIONS
from lims.standards.text import Text

_PLAN = SetBy.PLAN
# A named fluid is taken in the phase that it has in the open air, unless the user says otherwise.
_LIQUIDS = {"liquid", "water", "methanol", "ethanol", "acetone", "benzene", "toluene", "hexane", "octane"}

MEDIUM = Choice(
    Text("Fluid", "介质", "Fluide"),
    {
        **OPTIONS,
        "gas": Option(Text("Another gas", "其他气体", "Autre gaz"), ("气体", "gaz")),
        "liquid": Option(Text("Another liquid", "其他液体", "Autre liquide"), ("液体", "liquide")),
    },
    set_by=_PLAN,
)
_FOR_GAS = Text(
    "Needed for another gas. For a named gas it replaces the built-in figure.",
    "其他气体须给出；对已列名的气体，则取代内置数值。",
    "Requis pour un autre gaz. Pour un gaz nommé, remplace la valeur intégrée.",
)
_FOR_LIQUID = Text(
    "Needed for another liquid. For a named liquid it replaces the built-in figure.",
    "其他液体须给出；对已列名的液体，则取代内置数值。",
    "Requise pour un autre liquide. Pour un liquide nommé, remplace la valeur intégrée.",
)
MOLAR_MASS = Number(
    Text("Molar mass", "摩尔质量", "Masse molaire"),
    Quantity.MOLAR_MASS,
    "kg/kmol",
    above=0,
    help=_FOR_GAS,
    set_by=_PLAN,
)
KAPPA = Number(
    Text("Isentropic exponent κ", "等熵指数 κ", "Coefficient isentropique κ"),
    Quantity.FACTOR,
    above=0,
    at_most=3,
    help=_FOR_GAS,
    set_by=_PLAN,
)
Z = Number(
    Text("Compressibility Z", "压缩系数 Z", "Compressibilité Z"),
    Quantity.FACTOR,
    above=0,
    help=_FOR_GAS,
    set_by=_PLAN,
)
DENSITY = Number(
    Text("Density", "密度", "Masse volumique"),
    Quantity.DENSITY,
    "kg/m3",
    above=0,
    help=_FOR_LIQUID,
    set_by=_PLAN,
)

_UNNAMED = Text(
    "A fluid that is not chosen by name needs its properties.",
    "未列名的介质须给出其物性。",
    "Un fluide qui n’est pas choisi par son nom doit avoir ses propriétés.",
)
_STEAM = Text("steam", "蒸汽", "de la vapeur d’eau")
_COMPRESSIBLE = Text(
    "steam, air or another gas", "蒸汽、空气或其他气体", "de la vapeur, de l’air ou un autre gaz"
)
_LIQUID = Text("water or another liquid", "水或其他液体", "de l’eau ou un autre liquide")


def class_of(medium: str) -> str:
    """`steam`, `gas` or `liquid`."""
    if medium == "steam":
        return "steam"
    return "liquid" if medium in _LIQUIDS else "gas"


def label_of(medium: str) -> Text:
    return MEDIUM.options[medium].label


@dataclass(frozen=True, kw_only=True)
class Fluid:
    medium: Annotated[str, MEDIUM]
    molar_mass: Annotated[float | None, MOLAR_MASS] = None
    kappa: Annotated[float | None, KAPPA] = None
    z: Annotated[float | None, Z] = None
    density: Annotated[float | None, DENSITY] = None

    def __post_init__(self) -> None:
        if self.medium == "gas":
            needed(_UNNAMED, molar_mass=self.molar_mass, kappa=self.kappa, z=self.z)
        if self.medium == "liquid":
            needed(_UNNAMED, density=self.density)

    @property
    def behaves_as(self) -> str:
        return class_of(self.medium)


def medium_check(test: str, fluid_class: str | None, medium: str) -> list[Check]:
    """Whether the fluid suits an `operating` or a `flow` test of a valve designed for `fluid_class`."""
    if fluid_class is None:
        return []
    if fluid_class == "liquid":
        allowed, required = {"liquid"}, _LIQUID
    elif fluid_class == "steam" and test == "operating":
        allowed, required = {"steam"}, _STEAM
    else:
        allowed, required = {"steam", "gas"}, _COMPRESSIBLE
    clause, suits = "6.2.1" if test == "operating" else "6.3.1", class_of(medium) in allowed
    return [
        holds(
            clause, MEDIUM.label, suits, found=label_of(medium), required=required, otherwise=Status.INVALID
        )
    ]
