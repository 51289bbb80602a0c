"""A relief duty: the coefficient and area that it needs, and the certified sizes that carry it."""

from dataclasses import dataclass, replace
from typing import Annotated

from lims.standards import safety_valve
from lims.standards.columns import BAROMETER, STANDARD_BAROMETER, T1
from lims.standards.fields import fields_of
from lims.standards.iso4126 import STANDARD, capacity
from lims.standards.iso4126.certified_range import Scope, covers
from lims.standards.iso4126.media import Fluid
from lims.standards.limits import at_least, at_most, between
from lims.standards.method import Calculation, Output, Result
from lims.standards.physics import fluids
from lims.standards.safety_valve import SafetySample, SafetyValve, Size
from lims.standards.sizing import inputs
from lims.standards.sizing.methods import number
from lims.standards.text import Text

_FLOW = replace(inputs.W, label=Text("Required relief flow", "所需排量", "Débit à évacuer"))
_TOO_SMALL = Text(
    "It carries only {capacity} kg/h.", "排量仅为 {capacity} kg/h。", "Elle n’évacue que {capacity} kg/h."
)
_OVERPRESSURE = Text(
    "It is certified only from {tested} % overpressure.",
    "仅在超过压力不低于 {tested}% 时获得认证。",
    "Elle n’est certifiée qu’à partir de {tested} % de surpression.",
)
_TEMPERATURE = Text(
    "{t} °C is outside its service temperatures.",
    "{t} °C 超出其使用温度范围。",
    "{t} °C est hors de ses températures de service.",
)


@dataclass(frozen=True, kw_only=True)
class Relief(Fluid):
    w: Annotated[float, _FLOW]
    set_pressure: Annotated[float, safety_valve.SET_PRESSURE]
    overpressure: Annotated[float, safety_valve.OVERPRESSURE]
    t1: Annotated[float | None, T1] = None
    phase: Annotated[str | None, fields_of(capacity.Parameters)["phase"]] = None
    back_pressure: Annotated[float | None, safety_valve.BACK_PRESSURE] = None
    barometer: Annotated[float, BAROMETER] = STANDARD_BAROMETER

    def through_unit_area(self) -> capacity.Parameters:
        """An ideal nozzle of 1 mm²: every capacity is a multiple of its flow."""
        given = {name: getattr(self, name) for name in fields_of(Relief) if name != "w"}
        return capacity.Parameters(kdr=1, flow_area=1, **given)


@dataclass(frozen=True)
class Candidate:
    size: Size
    springs: list[str]  # those that take the set pressure
    capacity: float | None  # kg/h; None where the certificate does not hold for the duty
    obstacle: Text | None


def calculate(relief: Relief) -> Result:
    nozzle = capacity.calculate(relief.through_unit_area())
    return Result(
        values={
            "effective_area": relief.w / number(nozzle.values["capacity"]),
            "relieving_pressure": nozzle.values["relieving_pressure"],
        },
        interpretations=nozzle.interpretations,
    )


def candidates(relief: Relief, scope: Scope, valve: SafetyValve) -> list[Candidate]:
    """Every certified size, from the smallest. `valve` is the type as it is now declared."""
    nozzle = relief.through_unit_area()
    found = capacity.calculate(nozzle).values
    t = relief.t1
    if t is None and relief.medium == "steam":
        t = fluids.saturation_temperature("steam", number(found["relieving_pressure"]) * 100)
    whole_range = None
    if not at_least(relief.overpressure, scope.overpressure):
        whole_range = _OVERPRESSURE.format(tested=scope.overpressure)
    elif t is not None and not between(t, valve.min_temperature, scope.max_temperature):
        whole_range = _TEMPERATURE.format(t=round(t, 1))

    def candidate(size: Size) -> Candidate:
        springs = [
            each.spring for each in scope.range.springs_of(size.size) if each.takes(relief.set_pressure)
        ]
        sample = SafetySample(
            size=size.size,
            set_pressure=relief.set_pressure,
            back_pressure=relief.back_pressure,
            service_medium=nozzle.behaves_as,
        )
        if obstacle := covers(scope, valve, sample) or whole_range:
            return Candidate(size, springs, None, obstacle)
        carried = scope.kdr * size.area * number(found["capacity"])
        too_small = _TOO_SMALL.format(capacity=str(int(carried)))
        return Candidate(size, springs, carried, None if at_most(relief.w, carried) else too_small)

    return [candidate(size) for size in scope.sizes]


DECLARATION = Calculation(
    name="sizing.relief",
    standard=STANDARD,
    title=Text("Sizing a safety valve", "安全阀选型计算", "Dimensionnement d’une soupape"),
    summary=Text(
        "The product of derated coefficient and flow area that a relief flow needs.",
        "所需排量对应的额定排量系数与流道面积之积。",
        "Le produit du coefficient minoré et de la section qu’exige un débit à évacuer.",
    ),
    clauses=capacity.DECLARATION.clauses,
    parameters=Relief,
    calculate=calculate,
    values={
        "effective_area": Output(Text("Kdr·A needed", "所需 Kdr·A", "Kdr·A nécessaire"), "mm2", 4),
        "relieving_pressure": capacity.DECLARATION.values["relieving_pressure"],
    },
    interpretations=capacity.DECLARATION.interpretations,
)
