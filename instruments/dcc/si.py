r"""Units in D-SI notation, such as `\kilo\pascal` or `\kilogram\metre\tothe{-1}\second\tothe{-2}`."""

import math
import re
from collections import Counter

from instruments.units import Conversion, conversion

_Powers = dict[str, int]

_PREFIXES = {
    **{"giga": 1e9, "mega": 1e6, "kilo": 1e3, "hecto": 100, "deca": 10},
    **{"deci": 0.1, "centi": 0.01, "milli": 1e-3, "micro": 1e-6, "nano": 1e-9},
}
_PRESSURE = {"kg": 1, "m": -1, "s": -2}
_FORCE = {"kg": 1, "m": 1, "s": -2}
_VOLTAGE = {"kg": 1, "m": 2, "s": -3, "A": -1}
_UNITS: dict[str, tuple[float, _Powers]] = {
    "one": (1, {}),
    "percent": (0.01, {}),
    "ppm": (1e-6, {}),
    "metre": (1, {"m": 1}),
    "litre": (1e-3, {"m": 3}),
    "kilogram": (1, {"kg": 1}),
    "gram": (1e-3, {"kg": 1}),
    "tonne": (1e3, {"kg": 1}),
    "second": (1, {"s": 1}),
    "minute": (60, {"s": 1}),
    "hour": (3600, {"s": 1}),
    "kelvin": (1, {"K": 1}),
    "degreecelsius": (1, {"°C": 1}),
    "ampere": (1, {"A": 1}),
    "volt": (1, _VOLTAGE),
    "newton": (1, _FORCE),
    "pascal": (1, _PRESSURE),
    "bar": (1e5, _PRESSURE),
    "degree": (1, {"°": 1}),
    "radian": (180 / math.pi, {"°": 1}),
    "decibel": (1, {"dB": 1}),
}
# The reader's name for a product of base units, and how many of those make one.
_SYMBOLS: list[tuple[_Powers, str, float]] = [
    ({}, "%", 100),
    (_PRESSURE, "Pa", 1),
    (_FORCE, "N", 1),
    (_VOLTAGE, "V", 1),
    ({"A": 1}, "mA", 1000),
    ({"m": 3}, "m3", 1),
    ({"m": 3, "s": -1}, "m3/s", 1),
    ({"kg": 1, "s": -1}, "kg/s", 1),
    ({"kg": 1, "m": -3}, "kg/m3", 1),
    *(({base: 1}, base, 1) for base in ("m", "s", "K", "°C", "°", "dB")),
]
_TERM = re.compile(rf"(\\per)?(?:\\({'|'.join(_PREFIXES)})(?=\\))?\\([a-z]+)(?:\\tothe\{{([-+]?\d)\}})?")
_LONGEST = 120


def named(unit: str) -> tuple[str, float] | None:
    """A unit that the reader knows, and how many of it make one of the given unit."""
    text, size, powers = unit.lower(), 1.0, Counter[str]()
    if not text or len(text) > _LONGEST:
        return None
    while text:
        term = _TERM.match(text)
        if term is None or term[3] not in _UNITS:
            return None
        per, prefix, name, exponent = term.groups()
        power = int(exponent or 1) * (-1 if per else 1)
        size *= (_PREFIXES.get(prefix or "", 1) * _UNITS[name][0]) ** power
        powers.update({base: power * each for base, each in _UNITS[name][1].items()})
        text = text[term.end() :]
    product = {base: power for base, power in powers.items() if power}
    return next(((symbol, size * count) for known, symbol, count in _SYMBOLS if known == product), None)


def into(unit: str, measures: str, target: str) -> Conversion | None:
    """A unit outside the SI is written after a bar, as `|psi`."""
    symbol, size = named(unit) or (unit.lstrip("|\\"), 1)
    found = conversion(measures, symbol, target)
    return found and Conversion(size * found.factor, found.offset)


def as_ratio(unit: str) -> float | None:
    """The size of a unit that has no dimension."""
    found = named(unit)
    return found[1] / 100 if found and found[0] == "%" else None
