"""How a column, a parameter or a valve's declared figure is described.

A set of fields is a frozen dataclass whose attributes are annotated with them:

    @dataclass(frozen=True, kw_only=True)
    class Parameters:
        rated_kv: Annotated[float, RATED_KV]
        fl: Annotated[float | None, FL] = None

The attribute gives the public name, and an attribute without a default is required.
Rules that tie parameters together go in `__post_init__` and raise `InputError`.
"""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import Any, get_type_hints

from lims.standards.text import Text


class Quantity(StrEnum):
    """What a number is, which decides the units that it may be given in."""

    FACTOR = "factor"  # bare
    COUNT = "count"  # a bare whole number
    PERCENT = "percent"
    NOMINAL_SIZE = "nominal_size"  # the DN number
    NOMINAL_PRESSURE = "nominal_pressure"  # the PN number, in bar
    FLOW_COEFFICIENT = "flow_coefficient"  # Kv; may be bare, or given as Cv
    ABSOLUTE_PRESSURE = "absolute_pressure"  # must be marked absolute or gauge
    GAUGE_PRESSURE = "gauge_pressure"  # gauge unless marked
    FLUID_PRESSURE = "fluid_pressure"  # absolute unless marked: barometer, vapour and critical pressure
    PRESSURE_DIFFERENCE = "pressure_difference"
    LIQUID_FLOW = "liquid_flow"
    GAS_FLOW = "gas_flow"
    MASS_FLOW = "mass_flow"
    LEAKAGE = "leakage"  # the volume flow at the open outlet
    VOLUME = "volume"
    TEMPERATURE = "temperature"
    TEMPERATURE_DIFFERENCE = "temperature_difference"
    TRAVEL = "travel"  # % of rated travel
    STROKE = "stroke"  # a rated travel: mm or degrees
    SIGNAL = "signal"  # % of the signal's span
    LENGTH = "length"
    AREA = "area"
    ANGLE = "angle"
    TIME = "time"
    DENSITY = "density"
    VISCOSITY = "viscosity"  # kinematic
    MOLAR_MASS = "molar_mass"
    POWER = "power"
    FORCE = "force"
    SOUND_LEVEL = "sound_level"


class SetBy(StrEnum):
    """Who gives a parameter in a campaign. Only `RUN` parameters can be typed at the bench."""

    VALVE = "valve"  # the declared data of the valve's type, or of the valve itself
    PLAN = "plan"  # the programme, for one planned test
    AGREEMENT = "agreement"  # a limit agreed with the buyer
    PROCEDURE = "procedure"  # the laboratory's named procedure
    RUN = "run"


@dataclass(frozen=True)
class Field:
    label: Text
    _: dataclasses.KW_ONLY
    aliases: tuple[str, ...] = ()  # other headers, in any language; the name and labels always match
    help: Text | None = None
    set_by: SetBy = SetBy.RUN
    # The next three come from the dataclass attribute.
    name: str = ""
    required: bool = True
    default: Any = None


@dataclass(frozen=True)
class Number(Field):
    quantity: Quantity
    unit: str = ""  # the unit that the method receives, and the one that is offered first
    _: dataclasses.KW_ONLY
    # Bounds of what is physically possible, in `unit`. A standard's limits are checks, not bounds.
    above: float | None = None
    at_least: float | None = None
    at_most: float | None = None
    measured: bool = True  # as a column: read from an instrument, which the run must name


@dataclass(frozen=True)
class Option:
    label: Text
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True)
class Choice(Field):
    options: Mapping[str, Option]


@dataclass(frozen=True)
class YesNo(Field):
    pass


@dataclass(frozen=True)
class Words(Field):
    _: dataclasses.KW_ONLY
    phrases: tuple[Text, ...] = ()  # wordings that the method offers, and knows again in any language

    def read(self, written: str) -> Text:
        """One of the phrases, also as a bilingual sheet has it, or else the writer's own words."""
        known = (it for it in self.phrases if written in (it.en, it.zh, it.fr, f"{it.zh} / {it.en}"))
        return next(known, Text.same(written))


@dataclass(frozen=True)
class Day(Field):
    """A calendar date, received as a `datetime.date`."""


@dataclass(frozen=True)
class Curve(Field):
    """Kv by travel, written `10:1.25 20:2.93`. The method receives `CurvePoints`, sorted by travel in %."""


@dataclass(frozen=True)
class SignalRange(Field):
    """The ends of a signal's span, written `4-20 mA`. Only the reader uses it; methods get the text."""


@dataclass(frozen=True)
class Rows(Field):
    """A small table, kept as text with a header row. The method receives a tuple of `row` instances."""

    row: type


CurvePoints = list[list[float]]


@cache
def fields_of(declaration: type) -> dict[str, Field]:
    return dict(_fields_of(declaration))


@cache
def _fields_of(declaration: type) -> dict[str, Field]:
    hints = get_type_hints(declaration, include_extras=True)
    found = {}
    for attribute in dataclasses.fields(declaration):
        required = attribute.default is dataclasses.MISSING
        found[attribute.name] = dataclasses.replace(
            hints[attribute.name].__metadata__[0],
            name=attribute.name,
            required=required,
            default=None if required else attribute.default,
        )
    return found
