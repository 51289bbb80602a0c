"""The US customary counterpart of each metric unit."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from lims.readings.units.scales import SCALES, Dimension

_COUNTERPARTS = {
    Dimension.PRESSURE: "psi",
    Dimension.VOLUME_FLOW: "gpm",
    Dimension.NORMAL_FLOW: "scfh",
    Dimension.MASS_FLOW: "lb/h",
    Dimension.VOLUME: "gal",
    Dimension.TEMPERATURE_DIFFERENCE: "°F",  # before temperatures, which then claim °C
    Dimension.TEMPERATURE: "°F",
    Dimension.LENGTH: "in",
    Dimension.AREA: "in2",
    Dimension.DENSITY: "lb/ft3",
    Dimension.POWER: "Btu/h",
    Dimension.FORCE: "lbf",
}
# Leakage is far too small for gpm, and Av is defined in square metres.
_KEPT = {"L/h", "mL/min", "mL/s", "mL/h", "m2"}
_COEFFICIENT = re.compile(r"(\w+_)?kvs?(_\w+)?|yc")
_STATED = re.compile(r"(-?\d+(?:\.\d+)?)(?: ± (\d+(?:\.\d+)?))?")


@dataclass(frozen=True)
class Conversion:
    unit: str
    factor: float
    offset: float = 0

    def __call__(self, metric: float) -> float:
        return metric * self.factor + self.offset

    def restated(self, shown: Any) -> str:
        """A figure, with any uncertainty. Its last digit is no coarser, so figures that differ still do."""
        found = _STATED.fullmatch(shown) if isinstance(shown, str) else None
        if not found:
            return ""
        figure, uncertainty = found.groups()
        step = 10.0 ** int(Decimal(figure).as_tuple().exponent) * self.factor
        decimals = max(0, math.ceil(-math.log10(step)))
        stated = f"{self(float(figure)):z.{decimals}f}"
        return f"{stated} ± {float(uncertainty) * self.factor:.{decimals}f}" if uncertainty else stated


def _conversions() -> dict[str, Conversion]:
    found = {}
    for dimension, symbol in _COUNTERPARTS.items():
        target = next(scale for scale in SCALES[dimension] if scale.symbol == symbol)
        for scale in SCALES[dimension]:
            is_absolute_kelvin = dimension is Dimension.TEMPERATURE and scale.symbol == "K"
            if scale is not target and scale.symbol not in _KEPT and not is_absolute_kelvin:
                offset = (scale.offset - target.offset) / target.factor
                found[scale.symbol] = Conversion(symbol, scale.factor / target.factor, offset)
    return found


_CONVERSIONS = _conversions()
TO_CV = Conversion("Cv", 1 / SCALES[Dimension.KV][1].factor)


def conversion_of(unit: str, name: str = "") -> Conversion | None:
    """Only its name tells a flow coefficient from a flow. Results give differences of temperature in K."""
    unit = unit.replace("³", "3").replace("²", "2")
    if unit == "m3/h" and _COEFFICIENT.fullmatch(name):
        return TO_CV
    symbol, space, datum = unit.partition(" ")
    found = _CONVERSIONS.get(symbol)
    return found and Conversion(found.unit + space + datum, found.factor, found.offset)


def customary_first(units: list[str]) -> list[str]:
    """A picker's units, led by the counterpart of the first. It is gauge or absolute as the first is."""
    leading = conversion_of(units[0]) if units else None
    if not leading or "Cv" in units:  # a field that is labelled Kv starts in Kv
        return units
    symbol = leading.unit.partition(" ")[0]
    return sorted(units, key=lambda unit: (unit != leading.unit, unit.partition(" ")[0] != symbol))
