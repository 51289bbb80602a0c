"""One set of fields for a duty, whichever method sizes it."""

from dataclasses import dataclass
from typing import Annotated

from lims.standards import control_valve as valve
from lims.standards.columns import DENSITY, DP, P1, P2, T1
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Choice, Option, fields_of
from lims.standards.needs import needed
from lims.standards.physics import fluids
from lims.standards.sizing import inputs
from lims.standards.text import Text

SERVICE = Choice(
    Text("Service", "介质类别", "Service"),
    {
        "heat": Option(Text("Water as a heat carrier", "载热水", "Eau caloporteuse")),
        "liquid": Option(Text("Liquid", "液体", "Liquide")),
        "steam": Option(Text("Steam", "水蒸气", "Vapeur d’eau"), ("蒸汽", "vapeur")),
        "gas": Option(Text("Gas", "气体", "Gaz")),
    },
)
MEDIA = {"liquid": fluids.LIQUID, "gas": fluids.GAS}
# The services that a field is for. Any other is for all of them.
ONLY_FOR = {
    **dict.fromkeys(("power", "dt"), ("heat",)),
    **dict.fromkeys(("q", "density", "vapour_pressure", "critical_pressure", "viscosity", "fd"), ("liquid",)),
    **dict.fromkeys(("dp_closed", "rangeability", "cavitation_z"), ("heat", "liquid")),
    **dict.fromkeys(("qn", "molar_mass", "gamma", "z"), ("gas",)),
    "medium": ("liquid", "gas"),
    "w": ("liquid", "steam", "gas"),
    "fl": ("heat", "liquid", "steam"),
    "xt": ("steam", "gas"),
}

NOT_FOR_SERVICE = Text(
    "This does not apply to the service “{service}”.",
    "此项不适用于“{service}”。",
    "Cela ne s’applique pas au service « {service} ».",
)
_SERVICE_NEEDS = Text("This service needs it.", "此类介质须给出此项。", "Ce service la demande.")


def applies(name: str, service: str) -> bool:
    return service in ONLY_FOR.get(name, (service,))


@dataclass(frozen=True, kw_only=True)
class Duty:
    service: Annotated[str, SERVICE]
    medium: Annotated[str | None, fluids.FLUID] = None
    power: Annotated[float | None, inputs.POWER] = None
    dt: Annotated[float | None, inputs.DT] = None
    q: Annotated[float | None, inputs.Q] = None
    qn: Annotated[float | None, inputs.QN] = None
    w: Annotated[float | None, inputs.W] = None
    dp: Annotated[float | None, DP] = None
    p2: Annotated[float | None, P2] = None
    kv: Annotated[float | None, inputs.KV] = None
    p1: Annotated[float | None, P1] = None
    t1: Annotated[float | None, T1] = None
    density: Annotated[float | None, DENSITY] = None
    vapour_pressure: Annotated[float | None, inputs.VAPOUR_PRESSURE] = None
    critical_pressure: Annotated[float | None, inputs.CRITICAL_PRESSURE] = None
    viscosity: Annotated[float | None, inputs.VISCOSITY] = None
    molar_mass: Annotated[float | None, inputs.MOLAR_MASS] = None
    gamma: Annotated[float | None, inputs.GAMMA] = None
    z: Annotated[float | None, inputs.Z] = None
    fl: Annotated[float | None, valve.FL] = None
    xt: Annotated[float | None, valve.XT] = None
    fd: Annotated[float | None, inputs.FD] = None
    cavitation_z: Annotated[float | None, inputs.CAVITATION_Z] = None
    size: Annotated[float | None, valve.SIZE] = None
    inlet_diameter: Annotated[float | None, inputs.INLET_DIAMETER] = None
    outlet_diameter: Annotated[float | None, inputs.OUTLET_DIAMETER] = None
    dp_closed: Annotated[float | None, inputs.DP_CLOSED] = None
    rangeability: Annotated[float | None, valve.RANGEABILITY] = None

    def __post_init__(self) -> None:
        strays = [n for n in fields_of(Duty) if getattr(self, n) is not None and not applies(n, self.service)]
        if self.medium and self.service in MEDIA and self.medium not in MEDIA[self.service].options:
            strays.append("medium")
        if strays:
            message = NOT_FOR_SERVICE.format(service=SERVICE.options[self.service].label)
            raise InputError(*(Problem(message, parameter=name) for name in strays))
        inputs.differential(self.p1, self.p2, self.dp)
        inputs.one_flow(q=self.q, qn=self.qn, w=self.w)
        if self.service == "heat":
            needed(_SERVICE_NEEDS, dt=self.dt)
        elif self.service == "steam":
            needed(_SERVICE_NEEDS, p1=self.p1)
        elif self.service == "gas":
            needed(_SERVICE_NEEDS, p1=self.p1, t1=self.t1)
            if not self.medium:
                needed(inputs.NAME_OR_GIVE, molar_mass=self.molar_mass)
        self._require_phase()

    @property
    def is_liquid(self) -> bool:
        return self.service in ("heat", "liquid")

    @property
    def fluid(self) -> str | None:
        """A liquid with neither a name nor a density is water."""
        if self.service == "steam":
            return "steam"
        return self.medium or ("water" if self.is_liquid and self.density is None else None)

    @property
    def drop(self) -> float | None:
        return inputs.differential(self.p1, self.p2, self.dp)

    def _require_phase(self) -> None:
        if self.p1 is None:
            return
        if self.vapour_pressure is not None:
            inputs.require_liquid(self.p1, self.vapour_pressure)
        if self.fluid and not self.is_liquid:
            fluids.gas(self.fluid, self.p1, self.t1)
        elif self.fluid and self.t1 is not None:
            fluids.liquid(self.fluid, self.p1, self.t1)
