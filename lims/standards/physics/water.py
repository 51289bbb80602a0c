"""Liquid water, by correlations short enough to need no property library."""

import math

ZERO_CELSIUS = 273.15  # K
REFERENCE_DENSITY = 999.1  # kg/m3 at 15 °C, to which relative densities refer
FF = 0.96  # the critical pressure ratio factor that the standards give cold water

_CRITICAL_TEMPERATURE = 647.096  # K
_CRITICAL_PRESSURE = 22064.0  # kPa
_CRITICAL_DENSITY = 322.0  # kg/m3

# Wagner and Pruss (1993), as (coefficient, power of 1 − T/Tc).
_PRESSURE_TERMS = (
    (-7.85951783, 1),
    (1.84408259, 1.5),
    (-11.7866497, 3),
    (22.6807411, 3.5),
    (-15.9618719, 4),
    (1.80122502, 7.5),
)
_DENSITY_TERMS = (
    (1.99274064, 1 / 3),
    (1.09965342, 2 / 3),
    (-0.510839303, 5 / 3),
    (-1.75493479, 16 / 3),
    (-45.5170352, 43 / 3),
    (-6.74694450e5, 110 / 3),
)


def density(t_celsius: float) -> float:
    """Saturated liquid, in kg/m3. From 0 to 100 °C it is within 0.01 % of water at one atmosphere."""
    return _CRITICAL_DENSITY * (1 + _series(_DENSITY_TERMS, _kelvin(t_celsius)))


def viscosity(t_celsius: float) -> float:
    """Kinematic, in m2/s, by the correlation of Kestin, Sokolov and Wakeham (1978)."""
    t = _kelvin(t_celsius) - ZERO_CELSIUS
    under = 20 - t
    exponent = under / (t + 96) * (1.2378 - 1.303e-3 * under + 3.06e-6 * under**2 + 2.55e-8 * under**3)
    return 1.002e-3 * math.pow(10, exponent) / density(t)


def vapour_pressure(t_celsius: float) -> float:
    """In kPa."""
    kelvin = _kelvin(t_celsius)
    return _CRITICAL_PRESSURE * math.exp(_CRITICAL_TEMPERATURE / kelvin * _series(_PRESSURE_TERMS, kelvin))


def _kelvin(t_celsius: float) -> float:
    """Held where liquid water exists, so that a mistyped temperature reaches the check that rejects it."""
    return min(max(t_celsius + ZERO_CELSIUS, ZERO_CELSIUS), _CRITICAL_TEMPERATURE)


def _series(terms: tuple[tuple[float, float], ...], kelvin: float) -> float:
    distance = 1 - kelvin / _CRITICAL_TEMPERATURE
    return sum(coefficient * math.pow(distance, power) for coefficient, power in terms)
