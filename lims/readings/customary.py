"""US customary units, for readers who ask for them. Nothing is stored or judged in them."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from lims.readings.unit_table import SCALES, Dimension
from lims.standards.checks import Status, within
from lims.standards.text import Text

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


def with_customary(record: dict[str, Any]) -> dict[str, Any]:
    """A result that also has `customary` in each value and check that converts, and in its table."""
    return record | {
        "values": {name: value | _of_value(name, value) for name, value in record["values"].items()},
        "checks": [check | of_check(check) for check in record["checks"]],
        "conditions_met": [check | of_check(check) for check in record["conditions_met"]],
        "table": record["table"] | _of_table(record["table"]),
    }


def of_check(check: dict[str, Any]) -> dict[str, Any]:
    """Nothing where the bare figures would tell another story than the status, as in a guard band."""
    value, low, high = (check.get(key) for key in ("value", "low", "high"))
    # A check does not say whether its m3/h are a flow or a coefficient.
    convert = None if check["unit"] == "m3/h" else conversion_of(check["unit"])
    if not convert or value is None or (low is None and high is None):
        return {}
    low, high = (None if limit is None else convert(limit) for limit in (low, high))
    again = within("", Text.same(""), convert(value), convert.unit, low=low, high=high, otherwise=Status.FAIL)
    if again.met != (check["status"] == Status.PASS):
        return {}
    return {"customary": {"found": again.found, "limit": again.limit}}


def _of_value(name: str, value: dict[str, Any]) -> dict[str, Any]:
    convert = conversion_of(value["unit"], name)
    if convert and (stated := convert.restated(value.get("stated") or value["reported"])):
        return {"customary": {"stated": stated, "unit": convert.unit}}
    return {}


def _of_table(table: dict[str, Any]) -> dict[str, Any]:
    """Cv gets a column beside Kv. Any other column is replaced, if all its cells are figures."""
    rows = table.get("stated_rows") or table["rows"]
    columns = []
    for place, column in enumerate(table["columns"]):
        cells = [row[place] for row in rows]
        convert = conversion_of(column["unit"], column["name"])
        restated = [convert.restated(cell) for cell in cells] if convert else []
        converts = convert and all(new or not old for new, old in zip(restated, cells, strict=True))
        if not converts or convert is TO_CV:
            columns.append((column, cells))
        if convert and converts:
            head = {"label": "Cv", "unit": ""} if convert is TO_CV else {"unit": convert.unit}
            columns.append((column | head, restated))
    lines = zip(*(cells for _column, cells in columns), strict=True)
    return {"customary": {"columns": [column for column, _cells in columns], "rows": list(map(list, lines))}}
