"""A signal's range, such as `4-20 mA`."""

import re

from lims.readings.faults import Fault, quoted
from lims.readings.notation.numbers import Convention, amount_of
from lims.readings.notation.spelling import tidy
from lims.readings.units.conversion import Span
from lims.readings.units.names import read_unit
from lims.readings.units.scales import Dimension
from lims.standards.fields import Field, Number, Quantity
from lims.standards.text import Text

_NOT_A_RANGE = Text(
    "{text} is not a rising range with its unit, such as 4-20 mA or 20-100 kPa.",
    "{text}不是带单位、由小到大的范围，如 4-20 mA 或 20-100 kPa。",
    "{text} n’est pas une plage croissante avec son unité, comme 4-20 mA ou 20-100 kPa.",
)
_RANGE = re.compile(r"(.+?) ?(?:\.{2,3}|[-~〜/至到à]|to) ?([+-]?[.,]?[0-9].*)")
_LONGEST_RANGE = 60


def read_signal_range(field: Field, text: str) -> Span:
    ends = _RANGE.fullmatch(tidy(text)) if len(text) <= _LONGEST_RANGE else None
    low, high = (amount_of(ends[1]), amount_of(ends[2])) if ends else (None, None)
    if low and high and high.unit and low.unit in ("", high.unit):
        unit = read_unit(Number(field.label, Quantity.SIGNAL, "%"), high.unit)
        span = Span(float(Convention().read(low)), float(Convention().read(high)), unit)
        if span.low < span.high and unit.dimension is not Dimension.PERCENT:
            return span
    raise Fault(_NOT_A_RANGE, text=quoted(text))
