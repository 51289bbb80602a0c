"""An instrument's unit, and figures in other units of the same kind."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from instruments.models import Measures
from lims.readings.faults import Fault
from lims.readings.metrology.gauge import Point
from lims.readings.units.conversion import without_noise
from lims.readings.units.names import Unit, read_unit, units_for
from lims.readings.units.scales import Datum
from lims.standards.fields import Number, Quantity
from lims.standards.text import Text

_QUANTITIES: Mapping[str, tuple[Quantity, ...]] = {
    Measures.PRESSURE: (Quantity.GAUGE_PRESSURE, Quantity.PRESSURE_DIFFERENCE),
    Measures.FLOW: (Quantity.LEAKAGE,),  # which may be by volume, by normal volume or by mass
    Measures.TEMPERATURE: (Quantity.TEMPERATURE,),
    Measures.LENGTH: (Quantity.LENGTH,),
    Measures.ANGLE: (Quantity.ANGLE,),
    Measures.SIGNAL: (Quantity.SIGNAL,),
    Measures.TIME: (Quantity.TIME,),
    Measures.VOLUME: (Quantity.VOLUME,),
    Measures.FORCE: (Quantity.FORCE,),
    Measures.SOUND: (Quantity.SOUND_LEVEL,),
    Measures.OTHER: (Quantity.DENSITY, Quantity.VISCOSITY, Quantity.POWER, Quantity.AREA),
}


@dataclass(frozen=True)
class Conversion:
    factor: float = 1
    offset: float = 0

    def value(self, figure: float) -> float:
        converted = figure * self.factor + self.offset
        # Rounded, or 32 °F would come to a speck of noise and not to 0 °C.
        return without_noise(round(converted, 10) if self.offset else converted)

    def difference(self, figure: float) -> float:
        return without_noise(figure * self.factor)

    def point(self, point: Point) -> Point:
        return replace(
            point,
            reference=self.value(point.reference),
            indicated=self.value(point.indicated),
            uncertainty=self.difference(point.uncertainty),
        )


def known_unit(measures: str, text: str) -> tuple[Quantity, Unit] | None:
    """Any instrument may show a percentage of its span."""
    for quantity in (*_QUANTITIES.get(measures, ()), Quantity.PERCENT):
        try:
            return quantity, read_unit(_figure(quantity), text)
        except Fault:
            continue
    return None


def usual_units(measures: str) -> list[str]:
    return units_for(_figure(_QUANTITIES[measures][0]))


def conversion(measures: str, source: str, target: str) -> Conversion | None:
    """None where it would take a barometer or a density. An unmarked pressure counts as the target does."""
    if source == target:
        return Conversion()
    known = known_unit(measures, source), known_unit(measures, target)
    if known[0] is None or known[1] is None:
        return None
    old, new = known[0][1], known[1][1]
    if old.dimension is not new.dimension or _marked(source) not in (None, _marked(target) or Datum.GAUGE):
        return None
    size = new.scale.factor
    return Conversion(old.scale.factor / size, (old.scale.offset - new.scale.offset) / size)


def _marked(text: str) -> Datum | None:
    """The datum that a pressure's unit states, if any."""
    try:
        return read_unit(_figure(Quantity.ABSOLUTE_PRESSURE), text).datum
    except Fault:
        return None


def _figure(quantity: Quantity) -> Number:
    return Number(Text.same(""), quantity)
