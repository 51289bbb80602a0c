"""A column's readings as its instrument showed them, whatever unit they were written down in."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property

from lims.readings.columns import accepted_columns
from lims.readings.faults import Fault, quoted
from lims.readings.method_rows import row_conditions
from lims.readings.metrology.gauge import Gauge
from lims.readings.observed import Observed
from lims.readings.units.conversion import Conditions, convert, without_noise
from lims.readings.units.names import Unit, is_pressure, read_unit
from lims.standards.fields import Number, Quantity
from lims.standards.method import Method
from lims.standards.text import Text

_UNSUITED = Text(
    "{tag} reads in {unit}, which does not suit “{label}”.",
    "{tag} 的单位为{unit}，不适用于“{label}”。",
    "{tag} mesure en {unit}, ce qui ne convient pas à « {label} ».",
)
_STRETCH = 1000  # long, so that rounding in a conversion does not show in its slope


@dataclass(frozen=True)
class Line:
    """From some unit to the one that the method receives. Under given conditions each conversion is one."""

    zero: float
    slope: float

    @classmethod
    def of(cls, field: Number, unit: Unit, conditions: Conditions) -> "Line":
        zero, far = (convert(_unbounded(field), str(number), unit, conditions) for number in (0, _STRETCH))
        return cls(zero, (far - zero) / _STRETCH)

    def forward(self, number: float) -> float:
        return self.zero + self.slope * number

    def back(self, value: float) -> float:
        return without_noise((value - self.zero) / self.slope)


@dataclass(frozen=True)
class Indication:
    index: int  # of the row
    shown: float  # in the instrument's unit
    value: float  # in the method's unit
    to_method: float  # one unit of the instrument, in the method's unit
    to_written: float  # and in the unit of the readings


@dataclass(frozen=True)
class Bench:
    """A run's readings, with what is needed to convert them."""

    method: Method
    observed: Observed
    conditions: Conditions

    @cached_property
    def fields(self) -> dict[str, Number]:
        return {name: f for name, f in accepted_columns(self.method).items() if isinstance(f, Number)}

    @cached_property
    def by_row(self) -> list[Conditions]:
        return row_conditions(self.method, self.observed, self.conditions)

    def numbers(self, column: str) -> dict[int, float]:
        """The column's filled cells, by the row's index."""
        rows = self.observed.rows if column in self.fields else []
        return {index: float(row[column]) for index, row in enumerate(rows) if row.get(column)}

    def indications(self, column: str, unit: Unit) -> Iterator[Indication]:
        """Raises `Fault` if a conversion lacks something."""
        field, last = self.fields[column], None
        for index, number in self.numbers(column).items():
            if (here := self.by_row[index]) != last:
                as_written = read_unit(field, self.observed.units[column])
                written, last = Line.of(field, as_written, here), here
                shown = written if unit == as_written else Line.of(field, unit, here)
            value = written.forward(number)
            reading = number if shown is written else shown.back(value)
            yield Indication(index, reading, value, shown.slope, shown.slope / written.slope)


def instrument_unit(field: Number, text: str) -> Unit:
    """As `read_unit`, except that an unmarked pressure is gauge."""
    if (
        is_pressure(field)
        and field.quantity is not Quantity.PRESSURE_DIFFERENCE
        and field.name != "barometer"
    ):
        return read_unit(replace(field, quantity=Quantity.GAUGE_PRESSURE), text)
    return read_unit(field, text)


def unit_of(gauge: Gauge, field: Number) -> Unit:
    try:
        return instrument_unit(field, gauge.unit)
    except Fault:
        raise Fault(_UNSUITED, tag=gauge.tag, unit=quoted(gauge.unit), label=field.label) from None


@cache
def _unbounded(field: Number) -> Number:
    return replace(field, above=None, at_least=None, at_most=None)
