"""The readings, the properties and the equations of a test with a gas. Flows are in Nm3/h."""

import math
from dataclasses import dataclass, replace
from typing import Annotated

from lims.standards.checks import Check, Status, within
from lims.standards.columns import LIQUID_FLOW, STANDARD_BAROMETER
from lims.standards.fields import Choice, Number, Option, Quantity
from lims.standards.iec60534_2_3.inputs import Reading, Run
from lims.standards.needs import needed
from lims.standards.physics import gas
from lims.standards.physics.water import ZERO_CELSIUS
from lims.standards.section import NOT_RECORDED
from lims.standards.text import Text

N22 = 17.3
CHOKED_Y = 0.667

_GASES = {"air": gas.AIR, "nitrogen": gas.NITROGEN}
_MEDIUM = Choice(
    Text("Test gas", "试验气体", "Gaz d’essai"),
    {
        "air": Option(Text("Air", "空气", "Air")),
        "nitrogen": Option(Text("Nitrogen", "氮气", "Azote"), ("N2",)),
        "other": Option(Text("Another gas", "其他气体", "Autre gaz")),
    },
)
_ANOTHER = Text("For another gas.", "用于其他气体。", "Pour un autre gaz.")
_MOLAR_MASS = Number(
    Text("Molar mass", "摩尔质量", "Masse molaire"), Quantity.MOLAR_MASS, "kg/kmol", help=_ANOTHER, above=0
)
_GAMMA = Number(
    Text("Ratio of specific heats γ", "比热比 γ", "Rapport des chaleurs massiques γ"),
    Quantity.FACTOR,
    help=_ANOTHER,
    at_least=1,
)
_VISCOSITY = Number(
    Text(
        "Kinematic viscosity at 101.325 kPa",
        "101.325 kPa 下的运动黏度",
        "Viscosité cinématique à 101,325 kPa",
    ),
    Quantity.VISCOSITY,
    "mm2/s",
    help=Text(
        "For a gas other than air, at the test’s temperature.",
        "用于空气以外的气体，取试验温度下的值。",
        "Pour un gaz autre que l’air, à la température d’essai.",
    ),
    above=0,
)
_AS_AIR = Text(
    "No viscosity was given, so the Reynolds number uses air’s dynamic viscosity.",
    "未给出黏度，雷诺数按空气的动力黏度计算。",
    "Faute de viscosité, le nombre de Reynolds utilise la viscosité dynamique de l’air.",
)
_NEEDED = Text("Another gas needs it.", "其他气体须给出此项。", "Un autre gaz demande cette valeur.")


@dataclass(frozen=True, kw_only=True)
class GasReading(Reading):
    q: Annotated[float, replace(LIQUID_FLOW, quantity=Quantity.GAS_FLOW, unit="Nm3/h", above=0)]

    @property
    def x(self) -> float:
        return self.dp / self.p1

    @property
    def kelvin(self) -> float:
        return self.t1 + ZERO_CELSIUS

    @property
    def inlet_volume(self) -> float:
        return gas.actual_volume(self.q, self.p1, self.t1)


@dataclass(frozen=True, kw_only=True)
class GasRun(Run):
    medium: Annotated[str, _MEDIUM] = "air"
    molar_mass: Annotated[float | None, _MOLAR_MASS] = None
    gamma: Annotated[float | None, _GAMMA] = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.medium not in _GASES:
            needed(_NEEDED, molar_mass=self.molar_mass, gamma=self.gamma)

    @property
    def m(self) -> float:
        return self.molar_mass or _GASES[self.medium].molar_mass

    @property
    def f_gamma(self) -> float:
        return (self.gamma or gas.AIR.gamma) / gas.AIR.gamma

    def is_gas(self, name: str) -> bool:
        return self.medium == name and math.isclose(self.m, _GASES[name].molar_mass, abs_tol=0.05)

    def yc(self, reading: GasReading) -> float:
        """The product of the expansion factor and Kv."""
        return reading.q / (gas.N9 * reading.p1) * math.sqrt(self.m * reading.kelvin / reading.x)

    def apparent_kv(self, reading: GasReading) -> float:
        """FR·Kv, for flow that is not turbulent."""
        p2 = reading.p1 - reading.dp
        return reading.q / N22 * math.sqrt(self.m * reading.kelvin / (reading.dp * (reading.p1 + p2)))

    def gas_checks(self) -> list[Check]:
        if self.gamma is None and any(map(self.is_gas, _GASES)):
            return []
        check = within("7.2", _GAMMA.label, self.gamma or 0, "", low=1.2, high=1.6, otherwise=Status.INVALID)
        return [check if self.gamma else replace(check, found=NOT_RECORDED, value=None)]


@dataclass(frozen=True, kw_only=True)
class ViscousGasRun(GasRun):
    viscosity: Annotated[float | None, _VISCOSITY] = None

    def inlet_viscosity(self, reading: GasReading) -> float:
        """Kinematic, in m2/s."""
        if self.viscosity:
            return self.viscosity * 1e-6 * STANDARD_BAROMETER / reading.p1
        return gas.air_viscosity(reading.t1) / gas.ideal_density(self.m, reading.p1, reading.t1)

    def viscosity_notes(self) -> list[Text]:
        return [] if self.viscosity or self.is_gas("air") else [_AS_AIR]
