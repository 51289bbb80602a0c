"""Which units a field takes, and which of them a piece of text names."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache

from lims.readings.faults import Fault, Unsettled, listed, quoted
from lims.readings.notation.spelling import folded, key
from lims.readings.units.scales import DIMENSIONS, SCALES, Datum, Dimension, Scale
from lims.standards.fields import Field, Number, Quantity
from lims.standards.text import Text

_NO_UNIT = Text(
    "The unit is missing. Give one, such as {units}.",
    "缺少单位。请注明，如 {units}。",
    "L’unité manque. Indiquez-en une, par exemple {units}.",
)
_UNKNOWN = Text(
    "{text} is not a unit for this quantity. Use one of {units}.",
    "{text}不是该量的单位。可用：{units}。",
    "{text} n’est pas une unité de cette grandeur. Utilisez {units}.",
)
_BARE = Text(
    "This is a plain number, so it cannot have the unit {text}.",
    "该量是纯数，不能带单位{text}。",
    "C’est un nombre pur : il ne peut pas avoir l’unité {text}.",
)
_NO_DATUM = Text(
    "{text} does not say whether the pressure is gauge or absolute. Write {unit} g or {unit} abs.",
    "{text}未说明是表压还是绝压。请写作“{unit} 表压”或“{unit} 绝压”。",
    "{text} ne dit pas si la pression est relative ou absolue. Écrivez {unit} g ou {unit} abs.",
)
_WRONG_DATUM = Text(
    "The gauge or absolute mark in {text} does not suit this quantity.",
    "{text}中的表压或绝压标记不适用于该量。",
    "La mention relative ou absolue de {text} ne convient pas à cette grandeur.",
)
_PLAIN_GAS_VOLUME = Text(
    "{text} is ambiguous for a gas. Use the unit Nm3/h (0 °C), Sm3/h (15 °C) or a mass flow.",
    "气体流量的单位{text}含义不明。请用 Nm3/h（0 °C）、Sm3/h（15 °C）或质量流量。",
    "{text} est ambigu pour un gaz. Utilisez Nm3/h (0 °C), Sm3/h (15 °C) ou un débit massique.",
)

_MAY_BE_BARE = {
    Quantity.FACTOR,
    Quantity.COUNT,
    Quantity.NOMINAL_SIZE,
    Quantity.NOMINAL_PRESSURE,
    Quantity.FLOW_COEFFICIENT,
}
# What methods receive. It is also what an unmarked unit means, except for `ABSOLUTE_PRESSURE`.
_OWN_DATUM = {
    Quantity.ABSOLUTE_PRESSURE: Datum.ABSOLUTE,
    Quantity.FLUID_PRESSURE: Datum.ABSOLUTE,
    Quantity.GAUGE_PRESSURE: Datum.GAUGE,
}
_DATUM_WORDS = {
    Datum.ABSOLUTE: re.compile(r"绝对压力|绝对|绝压|(?<![a-z])abs(?:olute|olue?s?)?(?![a-z])"),
    Datum.GAUGE: re.compile(
        r"表压力|表压|相对|(?<![a-z])(?:gau?ge|rel(?:ative|atifs?)?|eff(?:ective|ectifs?)?)(?![a-z])"
    ),
}
_DATUM_SUFFIXES = {
    "": None,
    **dict.fromkeys(("a", "abs", "绝"), Datum.ABSOLUTE),
    **dict.fromkeys(("g", "ga", "表"), Datum.GAUGE),
}
# "m3 per h" and "m3·h⁻¹" are m3/h.
_DIVISION = re.compile(r"(?<![a-z])(?:per|par)(?![a-z ])|(?<= )(?:per|par)(?= )|-1(?!\d)")


@dataclass(frozen=True)
class Unit:
    dimension: Dimension
    scale: Scale
    datum: Datum | None = None
    marked: bool = False

    @property
    def spelling(self) -> str:
        return f"{self.scale.symbol} {self.datum.value}" if self.datum and self.marked else self.scale.symbol


def units_for(field: Field) -> list[str]:
    """The spellings to offer in a picker, the field's own unit first."""
    if not isinstance(field, Number):
        return []
    spellings = [unit.spelling for unit in (own_unit(field), *_units(field))]
    return [spelling for spelling in dict.fromkeys(spellings) if spelling]


@cache
def own_unit(field: Number) -> Unit:
    """The unit in which a method receives this field."""
    dimension, scale = _scales(field.quantity)[key(field.unit)] if field.unit else _first(field.quantity)
    return _unit(field, dimension, scale, _OWN_DATUM.get(field.quantity))


def read_unit(field: Number, text: str) -> Unit:
    """Raises `Fault` unless the text settles the unit."""
    rest, datums = without_datum(text) if is_pressure(field) else (text, set())
    if not key(rest):
        if field.quantity in _MAY_BE_BARE:
            return own_unit(field)
        raise Unsettled("units", _NO_UNIT, units=listed(units_for(field)[:3]))
    found = _look_up(field.quantity, rest)
    if found is None:
        if field.quantity is Quantity.GAS_FLOW and _look_up(Quantity.LIQUID_FLOW, rest):
            raise Fault(_PLAIN_GAS_VOLUME, text=quoted(text))
        offered = units_for(field)
        raise Fault(_UNKNOWN if offered else _BARE, text=quoted(text), units=listed(offered))
    dimension, scale, suffix = found
    if suffix:
        datums.add(suffix)
    if len(datums) > 1 or not datums <= set(_datums(field) or [Datum.GAUGE]):
        raise Fault(_WRONG_DATUM, text=quoted(text))
    if not datums and field.quantity is Quantity.ABSOLUTE_PRESSURE:
        raise Unsettled("datum", _NO_DATUM, text=quoted(text), unit=scale.symbol)
    own = _OWN_DATUM.get(field.quantity)
    return _unit(field, dimension, scale, datums.pop() if datums and own else own)


def names_a_unit(field: Field, text: str) -> bool:
    """Whether the text is one of the field's units, even if it leaves gauge or absolute open."""
    if not isinstance(field, Number):
        return False
    rest = without_datum(text)[0] if is_pressure(field) else text
    return bool(key(rest)) and _look_up(field.quantity, rest) is not None


@lru_cache(maxsize=1024)
def is_any_unit(text: str) -> bool:
    rest = without_datum(text)[0]
    return bool(key(rest)) and any(_look_up(quantity, rest) for quantity in Quantity)


def is_pressure(field: Field) -> bool:
    return isinstance(field, Number) and DIMENSIONS[field.quantity] == (Dimension.PRESSURE,)


def without_datum(text: str) -> tuple[str, set[Datum]]:
    """Take out the words that say gauge or absolute."""
    text, found = folded(text), set()
    for datum, words in _DATUM_WORDS.items():
        text, count = words.subn(" ", text)
        if count:
            found.add(datum)
    return text, found


def _datums(field: Number) -> list[Datum]:
    if field.quantity not in _OWN_DATUM:
        return []
    # A barometer is what gauge pressures are counted from.
    return [Datum.ABSOLUTE] if field.name == "barometer" else list(Datum)


def _unit(field: Number, dimension: Dimension, scale: Scale, datum: Datum | None) -> Unit:
    marked = field.quantity is Quantity.ABSOLUTE_PRESSURE or datum != _OWN_DATUM.get(field.quantity)
    return Unit(dimension, scale, datum, marked)


def _units(field: Number) -> list[Unit]:
    datums: list[Datum | None] = [*_datums(field)] or [None]
    units = [
        _unit(field, dimension, scale, datum)
        for dimension in DIMENSIONS[field.quantity]
        for scale in SCALES[dimension]
        for datum in datums
    ]
    return sorted(units, key=lambda unit: unit.marked)


def _first(quantity: Quantity) -> tuple[Dimension, Scale]:
    dimension = DIMENSIONS[quantity][0]
    return dimension, SCALES[dimension][0]


@cache
def _scales(quantity: Quantity) -> dict[str, tuple[Dimension, Scale]]:
    return {
        key(spelling): (dimension, scale)
        for dimension in DIMENSIONS[quantity]
        for scale in SCALES[dimension]
        for spelling in (scale.symbol, *scale.aliases.split())
    }


def _look_up(quantity: Quantity, text: str) -> tuple[Dimension, Scale, Datum | None] | None:
    scales, wanted = _scales(quantity), key(_DIVISION.sub("", folded(text)))
    suffixes = _DATUM_SUFFIXES | ({"d": None} if quantity is Quantity.PRESSURE_DIFFERENCE else {})
    for suffix, datum in suffixes.items():
        found = scales.get(wanted.removesuffix(suffix)) if wanted.endswith(suffix) else None
        if found and (not suffix or found[0] is Dimension.PRESSURE):
            return *found, datum
    return None
