"""Turbulent gas flow through a line-sized valve, after IEC 60534-2-1. x is dp/p1."""

import math
from dataclasses import dataclass

from lims.standards.columns import STANDARD_BAROMETER
from lims.standards.physics.water import ZERO_CELSIUS

N6 = 3.16
N9 = 24.6  # for volumes at 0 °C and 101.325 kPa


@dataclass(frozen=True)
class Gas:
    molar_mass: float  # kg/kmol
    gamma: float  # ratio of specific heats


AIR = Gas(28.97, 1.4)
NITROGEN = Gas(28.013, 1.4)


def normal_flow(kv: float, xt: float, p1: float, dp: float, t1: float, gas: Gas) -> float:
    """In Nm3/h, for an ideal gas."""
    return N9 * kv * p1 * _y_root_x(dp / p1, xt, gas.gamma) / math.sqrt(gas.molar_mass * (t1 + ZERO_CELSIUS))


def mass_flow(kv: float, xt: float, p1: float, dp: float, density: float, gamma: float) -> float:
    """In kg/h, from the density at the inlet."""
    return N6 * kv * _y_root_x(dp / p1, xt, gamma) * math.sqrt(p1 * density)


def actual_volume(normal: float, pressure: float, t_celsius: float) -> float:
    return normal * STANDARD_BAROMETER / pressure * (t_celsius + ZERO_CELSIUS) / ZERO_CELSIUS


def air_viscosity(t_celsius: float) -> float:
    """Dynamic, in Pa·s, by Sutherland's law."""
    kelvin = t_celsius + ZERO_CELSIUS
    return 1.458e-6 * math.pow(kelvin, 1.5) / (kelvin + 110.4)


def ideal_density(molar_mass: float, pressure: float, t_celsius: float) -> float:
    return pressure * molar_mass / (8.314462618 * (t_celsius + ZERO_CELSIUS))


def _y_root_x(x: float, xt: float, gamma: float) -> float:
    choking = gamma / AIR.gamma * xt
    x = min(x, choking)
    return (1 - x / (3 * choking)) * math.sqrt(x)
