"""From the unit that was observed to the one that a method receives."""

from dataclasses import dataclass, field

from lims.readings.faults import Fault, quoted
from lims.readings.units.names import Unit, own_unit
from lims.readings.units.scales import ZERO_CELSIUS, Datum, Dimension
from lims.standards import limits
from lims.standards.checks import typeset
from lims.standards.columns import STANDARD_BAROMETER
from lims.standards.fields import Number, Quantity
from lims.standards.physics import water
from lims.standards.physics.fluid_names import FLUIDS
from lims.standards.text import Text

_NORMAL_PRESSURE = 101.325  # kPa
_MOLAR_VOLUME = 22.41397  # Nm3/kmol, of an ideal gas
_MOLAR_MASSES = {"air": 28.97, "nitrogen": 28.013}  # kg/kmol
_LIQUID_WATER = (0, 100)  # °C

_DEFAULT_BAROMETER = Text(
    "No barometer reading was given, so 101.325 kPa was used.",
    "未给出大气压，按 101.325 kPa 计。",
    "Aucune pression barométrique n’a été donnée : 101,325 kPa a été utilisé.",
)
_NEEDS = Text(
    "A value in {unit} cannot be converted without {name}.",
    "缺少{name}，无法换算以 {unit} 表示的数值。",
    "Une valeur en {unit} ne peut pas être convertie sans {name}.",
)
_UNLIKE = Text(
    "A value in {unit} cannot be compared with {name} in {other}.",
    "以 {unit} 表示的数值无法与以 {other} 表示的{name}比较。",
    "Une valeur en {unit} ne peut pas être comparée à {name} en {other}.",
)
_NEEDED = {
    "rated_travel": Text("the rated travel", "额定行程", "la course nominale"),
    "signal_range": Text("the signal range", "信号范围", "l’étendue du signal"),
    "molar_mass": Text("the molar mass", "摩尔质量", "la masse molaire"),
    "density": Text("the density", "密度", "la masse volumique"),
    "t1": Text("the inlet temperature", "进口温度", "la température amont"),
}
_NOT_LIQUID = Text(
    "The density of water at {t1} °C is not known here, so give the flow by volume.",
    "无法确定 {t1} °C 时水的密度，请给出体积流量。",
    "La masse volumique de l’eau à {t1} °C n’est pas connue ici : donnez un débit volumique.",
)
_ABOVE = Text(
    "{text} is not possible: it must be above {bound}.",
    "{text}不合理：应大于 {bound}。",
    "{text} est impossible : la valeur doit dépasser {bound}.",
)
_AT_LEAST = Text(
    "{text} is not possible: it must be at least {bound}.",
    "{text}不合理：不应小于 {bound}。",
    "{text} est impossible : la valeur doit être d’au moins {bound}.",
)
_AT_MOST = Text(
    "{text} is not possible: it must be at most {bound}.",
    "{text}不合理：不应大于 {bound}。",
    "{text} est impossible : la valeur doit être d’au plus {bound}.",
)
_WHOLE = Text("{text} is not a whole number.", "{text}不是整数。", "{text} n’est pas un nombre entier.")


class Unconvertible(Fault):
    """Something that the unit needs is missing, which is no fault of any one cell."""

    def __init__(self, message: Text, *, name: str, **arguments: str) -> None:
        super().__init__(message, name=_NEEDED[name], **arguments)
        self.lacks = name


@dataclass(frozen=True)
class Span:
    """What 0 and 100 % stand for."""

    low: float
    high: float
    unit: Unit


@dataclass
class Conditions:
    """What conversions depend on. A row's copy shares `notes` with the run's."""

    barometer: float | None = None  # kPa
    t1: float | None = None  # °C
    density: float | None = None  # kg/m3
    molar_mass: float | None = None  # kg/kmol
    medium: str | None = None
    spans: dict[str, Span] = field(default_factory=dict)
    notes: list[Text] = field(default_factory=list)

    def atmosphere(self) -> float:
        if self.barometer is None and _DEFAULT_BAROMETER not in self.notes:
            self.notes.append(_DEFAULT_BAROMETER)
        return self.barometer or STANDARD_BAROMETER

    def learn(self, source: Number, value: float) -> None:
        """Keep a converted value if other conversions depend on it."""
        if source.name in CONDITIONS:
            setattr(self, source.name, _in_base(value, own_unit(source)))
        elif source.name == "normal_density":
            self.molar_mass = value * _MOLAR_VOLUME


# These are converted first.
CONDITIONS = ("barometer", "t1", "density", "molar_mass")
SPANS = {Quantity.TRAVEL: "rated_travel", Quantity.SIGNAL: "signal_range"}


def convert(target: Number, number: str, unit: Unit, conditions: Conditions) -> float:
    """The value in the field's own unit. Raises `Fault` if it is outside the field's bounds."""
    own = own_unit(target)
    value = float(number)
    # A rotary valve's rated travel stays in degrees.
    if unit != own and not (target.quantity is Quantity.STROKE and unit.dimension is not own.dimension):
        value = _in_base(value, unit)
        if unit.dimension is not own.dimension:
            value = _across(value, unit, target, conditions)
        if unit.datum is not own.datum:
            value += conditions.atmosphere() * (1 if unit.datum is Datum.GAUGE else -1)
        value = without_noise((value - own.scale.offset) / own.scale.factor)
    _check_bounds(target, value, f"{number} {unit.spelling}".strip())
    return int(value) if target.quantity is Quantity.COUNT else value


def without_noise(value: float) -> float:
    """Drop what binary arithmetic adds, so that 0.35 MPa is recorded as 350 kPa."""
    return float(f"{value:.13g}")


def _check_bounds(target: Number, value: float, text: str) -> None:
    if target.above is not None and limits.at_most(value, target.above):
        message, bound = _ABOVE, target.above
    elif target.at_least is not None and not limits.at_least(value, target.at_least):
        message, bound = _AT_LEAST, target.at_least
    elif target.at_most is not None and not limits.at_most(value, target.at_most):
        message, bound = _AT_MOST, target.at_most
    elif target.quantity is Quantity.COUNT and not value.is_integer():
        raise Fault(_WHOLE, text=quoted(text))
    else:
        return
    shown = Text.figure(f"{bound:g} {typeset(own_unit(target).spelling)}".strip())
    raise Fault(message, text=quoted(text), bound=shown)


def _in_base(value: float, unit: Unit) -> float:
    return value * unit.scale.factor + unit.scale.offset


def _across(value: float, unit: Unit, target: Number, conditions: Conditions) -> float:
    """Into the dimension of the field's own unit."""
    if target.quantity in SPANS:
        return _percent_of_span(value, unit, SPANS[target.quantity], conditions)
    own = own_unit(target)
    is_gas = Dimension.NORMAL_FLOW in (unit.dimension, own.dimension) or conditions.medium in _MOLAR_MASSES
    if is_gas and target.quantity is not Quantity.LIQUID_FLOW:
        return value * _normal_volume(unit, unit, conditions) / _normal_volume(own, unit, conditions)
    density = _liquid_density(unit, conditions)
    return value / density if unit.dimension is Dimension.MASS_FLOW else value * density


def _percent_of_span(value: float, unit: Unit, name: str, conditions: Conditions) -> float:
    span = conditions.spans.get(name)
    if span is None:
        raise Unconvertible(_NEEDS, unit=unit.spelling, name=name)
    if span.unit.dimension is not unit.dimension:
        raise Unconvertible(_UNLIKE, unit=unit.spelling, name=name, other=span.unit.spelling)
    low, high = _in_base(span.low, span.unit), _in_base(span.high, span.unit)
    return round(100 * (value - low) / (high - low), 11)


def _normal_volume(unit: Unit, observed: Unit, conditions: Conditions) -> float:
    """The Nm3 in one kg of the gas, or in one m3 of it at the open outlet."""
    if unit.dimension is Dimension.NORMAL_FLOW:
        return 1
    if unit.dimension is Dimension.MASS_FLOW:
        molar_mass = conditions.molar_mass or _MOLAR_MASSES.get(conditions.medium or "air")
        if molar_mass is None and conditions.medium in FLUIDS:
            molar_mass = FLUIDS[conditions.medium].molar_mass
        return _MOLAR_VOLUME / _known(molar_mass, "molar_mass", observed)
    kelvin = ZERO_CELSIUS + _known(conditions.t1, "t1", observed)
    return conditions.atmosphere() / _NORMAL_PRESSURE * ZERO_CELSIUS / kelvin


def _liquid_density(observed: Unit, conditions: Conditions) -> float:
    if conditions.density or conditions.medium not in (None, "water"):
        return _known(conditions.density, "density", observed)
    t1 = _known(conditions.t1, "t1", observed)
    if not limits.between(t1, *_LIQUID_WATER):
        raise Fault(_NOT_LIQUID, t1=t1)
    return water.density(t1)


def _known(value: float | None, name: str, observed: Unit) -> float:
    if value is None:
        raise Unconvertible(_NEEDS, unit=observed.spelling, name=name)
    return value
