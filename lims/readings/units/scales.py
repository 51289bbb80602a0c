"""Every unit that is understood, with its size in the first unit of its dimension."""

from dataclasses import dataclass
from enum import Enum, auto

from lims.standards.fields import Quantity

ZERO_CELSIUS = 273.15  # K

_INCH = 25.4  # mm
_POUND = 0.45359237  # kg
_GRAVITY = 9.80665  # m/s2
_GALLON = 3.785411784  # L, US
_CUBIC_FOOT = 0.028316846592  # m3
_STANDARD_CUBIC_FOOT = _CUBIC_FOOT * ZERO_CELSIUS / (ZERO_CELSIUS + 28 / 1.8)  # Nm3, from 60 °F


class Datum(Enum):
    """What a pressure is counted from. The value is how a unit is marked with it."""

    ABSOLUTE = "abs"
    GAUGE = "g"


class Dimension(Enum):
    BARE = auto()
    DN = auto()
    PERCENT = auto()
    KV = auto()
    PRESSURE = auto()
    VOLUME_FLOW = auto()
    NORMAL_FLOW = auto()
    MASS_FLOW = auto()
    VOLUME = auto()
    TEMPERATURE = auto()
    TEMPERATURE_DIFFERENCE = auto()
    LENGTH = auto()
    AREA = auto()
    ANGLE = auto()
    CURRENT = auto()
    VOLTAGE = auto()
    TIME = auto()
    DENSITY = auto()
    VISCOSITY = auto()
    MOLAR_MASS = auto()
    POWER = auto()
    FORCE = auto()
    SOUND_LEVEL = auto()


@dataclass(frozen=True)
class Scale:
    symbol: str
    factor: float = 1
    aliases: str = ""  # separated by spaces; case and punctuation never matter
    offset: float = 0


_CELSIUS = "C degC celsius degreesC oC ° 摄氏度 度"
_FAHRENHEIT = "F degF fahrenheit degreesF 华氏度"

SCALES: dict[Dimension, tuple[Scale, ...]] = {
    Dimension.BARE: (Scale(""),),
    Dimension.DN: (Scale("", 1, "DN mm"),),
    Dimension.PERCENT: (
        Scale("%", 1, "pct percent pourcent 百分比 %span %FS %ofspan %ofrated %ofratedtravel %open"),
    ),
    Dimension.KV: (Scale("m3/h", 1, "Kv"), Scale("Cv", 0.865)),
    Dimension.PRESSURE: (
        Scale("kPa", 1, "千帕"),
        Scale("MPa", 1000, "兆帕 N/mm2"),
        Scale("bar", 100, "bars 巴"),
        Scale("mbar", 0.1, "毫巴"),
        Scale("Pa", 0.001, "帕"),
        Scale("psi", _POUND * _GRAVITY / _INCH**2 * 1000, "lbf/in2"),
        Scale("kgf/cm2", _GRAVITY * 10, "kg/cm2"),
        Scale("hPa", 0.1, "百帕"),
        Scale("mmHg", 0.133322387415, "毫米汞柱"),
    ),
    Dimension.VOLUME_FLOW: (
        Scale("m3/h", 1, "m3/hr cmh 立方米/小时 立方米/时 立方米每小时"),
        Scale("L/s", 3.6, "lps L/sec dm3/s 升/秒"),
        Scale("L/min", 0.06, "lpm L/mn dm3/min 升/分 升/分钟"),
        Scale("L/h", 0.001, "lph L/hr dm3/h 升/时 升/小时"),
        Scale("mL/min", 6e-5, "mL/mn cm3/min cc/min 毫升/分 毫升/分钟"),
        Scale("mL/s", 0.0036, "cm3/s cc/s 毫升/秒"),
        Scale("mL/h", 1e-6, "cm3/h cc/h 毫升/小时"),
        Scale("m3/min", 60),
        Scale("m3/s", 3600),
        Scale("gpm", _GALLON * 0.06, "USgpm gpmUS gal/min USgal/min"),
    ),
    Dimension.NORMAL_FLOW: (
        Scale("Nm3/h", 1, "Nm3/hr m3(n)/h m3/h(n) 标方/小时"),
        Scale("Sm3/h", ZERO_CELSIUS / (ZERO_CELSIUS + 15), "Sm3/hr"),
        Scale("Nm3/min", 60),
        Scale("NL/min", 0.06),
        Scale("NL/h", 0.001),
        Scale("NmL/min", 6e-5, "Ncm3/min"),
        Scale("scfm", _STANDARD_CUBIC_FOOT * 60),
        Scale("scfh", _STANDARD_CUBIC_FOOT),
    ),
    Dimension.MASS_FLOW: (
        Scale("kg/h", 1, "kg/hr 千克/小时 公斤/小时"),
        Scale("t/h", 1000, "t/hr tph 吨/时 吨/小时"),
        Scale("kg/s", 3600, "千克/秒"),
        Scale("kg/min", 60),
        Scale("g/s", 3.6),
        Scale("g/min", 0.06),
        Scale("lb/h", _POUND, "lb/hr"),
    ),
    Dimension.VOLUME: (
        Scale("L", 1, "litre litres liter liters dm3 升"),
        Scale("mL", 0.001, "cm3 cc 毫升"),
        Scale("m3", 1000, "立方米"),
        Scale("gal", _GALLON, "USgal"),
    ),
    Dimension.TEMPERATURE: (
        Scale("°C", 1, _CELSIUS),
        Scale("°F", 1 / 1.8, _FAHRENHEIT, offset=-32 / 1.8),
        Scale("K", 1, "kelvin °K", offset=-ZERO_CELSIUS),
    ),
    Dimension.TEMPERATURE_DIFFERENCE: (
        Scale("K", 1, "kelvin °K"),
        Scale("°C", 1, _CELSIUS),
        Scale("°F", 1 / 1.8, _FAHRENHEIT),
    ),
    Dimension.LENGTH: (
        Scale("mm", 1, "毫米"),
        Scale("cm", 10, "厘米"),
        Scale("m", 1000, "米"),
        Scale("in", _INCH, "inch inches pouce pouces 英寸"),
    ),
    Dimension.AREA: (
        Scale("mm2", 1, "平方毫米"),
        Scale("cm2", 100),
        Scale("m2", 1e6),
        Scale("in2", _INCH**2, "sqin"),
    ),
    Dimension.ANGLE: (Scale("°", 1, "deg degree degrees degré degrés 度"),),
    Dimension.CURRENT: (Scale("mA", 1, "mADC 毫安"),),
    Dimension.VOLTAGE: (Scale("V", 1, "VDC volt volts 伏"),),
    Dimension.TIME: (
        Scale("min", 1, "mn mins minute minutes 分 分钟"),
        Scale("s", 1 / 60, "sec secs second seconds seconde secondes 秒"),
        Scale("h", 60, "hr hour hours heure heures 小时"),
        Scale("ms", 1 / 60_000, "msec 毫秒"),
    ),
    Dimension.DENSITY: (
        Scale("kg/m3", 1, "g/L kg/Nm3"),
        Scale("g/cm3", 1000, "g/mL g/cc"),
        Scale("kg/dm3", 1000, "kg/L t/m3"),
        Scale("lb/ft3", _POUND / _CUBIC_FOOT),
    ),
    Dimension.VISCOSITY: (Scale("m2/s"), Scale("mm2/s", 1e-6), Scale("cSt", 1e-6), Scale("St", 1e-4)),
    Dimension.MOLAR_MASS: (Scale("kg/kmol", 1, "lb/lbmol"), Scale("g/mol"), Scale("kg/mol", 1000)),
    Dimension.POWER: (
        Scale("kW", 1, "千瓦"),
        Scale("W", 0.001, "瓦"),
        Scale("MW", 1000, "兆瓦"),
        Scale("kcal/h", 0.001163),
        Scale("Btu/h", 1.05505585262 / 3600, "Btu/hr"),
    ),
    Dimension.FORCE: (
        Scale("N", 1, "牛"),
        Scale("kN", 1000, "千牛"),
        Scale("daN", 10),
        Scale("kgf", _GRAVITY),
        Scale("lbf", _POUND * _GRAVITY),
    ),
    Dimension.SOUND_LEVEL: (Scale("dB(A)", 1, "dB 分贝"),),
}

DIMENSIONS: dict[Quantity, tuple[Dimension, ...]] = {
    Quantity.FACTOR: (Dimension.BARE,),
    Quantity.COUNT: (Dimension.BARE,),
    Quantity.PERCENT: (Dimension.PERCENT,),
    Quantity.NOMINAL_SIZE: (Dimension.DN,),
    Quantity.NOMINAL_PRESSURE: (Dimension.PRESSURE,),
    Quantity.FLOW_COEFFICIENT: (Dimension.KV,),
    Quantity.ABSOLUTE_PRESSURE: (Dimension.PRESSURE,),
    Quantity.GAUGE_PRESSURE: (Dimension.PRESSURE,),
    Quantity.FLUID_PRESSURE: (Dimension.PRESSURE,),
    Quantity.PRESSURE_DIFFERENCE: (Dimension.PRESSURE,),
    Quantity.LIQUID_FLOW: (Dimension.VOLUME_FLOW, Dimension.MASS_FLOW),
    Quantity.GAS_FLOW: (Dimension.NORMAL_FLOW, Dimension.MASS_FLOW),
    Quantity.MASS_FLOW: (Dimension.MASS_FLOW,),
    Quantity.LEAKAGE: (Dimension.VOLUME_FLOW, Dimension.NORMAL_FLOW, Dimension.MASS_FLOW),
    Quantity.VOLUME: (Dimension.VOLUME,),
    Quantity.TEMPERATURE: (Dimension.TEMPERATURE,),
    Quantity.TEMPERATURE_DIFFERENCE: (Dimension.TEMPERATURE_DIFFERENCE,),
    Quantity.TRAVEL: (Dimension.PERCENT, Dimension.LENGTH, Dimension.ANGLE),
    Quantity.STROKE: (Dimension.LENGTH, Dimension.ANGLE),
    Quantity.SIGNAL: (Dimension.PERCENT, Dimension.CURRENT, Dimension.VOLTAGE, Dimension.PRESSURE),
    Quantity.LENGTH: (Dimension.LENGTH,),
    Quantity.AREA: (Dimension.AREA,),
    Quantity.ANGLE: (Dimension.ANGLE,),
    Quantity.TIME: (Dimension.TIME,),
    Quantity.DENSITY: (Dimension.DENSITY,),
    Quantity.VISCOSITY: (Dimension.VISCOSITY,),
    Quantity.MOLAR_MASS: (Dimension.MOLAR_MASS,),
    Quantity.POWER: (Dimension.POWER,),
    Quantity.FORCE: (Dimension.FORCE,),
    Quantity.SOUND_LEVEL: (Dimension.SOUND_LEVEL,),
}
