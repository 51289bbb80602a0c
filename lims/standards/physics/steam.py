"""Dry steam, by region 2 of IAPWS-IF97."""

from lims.standards.physics import water

GAMMA = 1.3  # the usual ratio of specific heats for sizing

_GAS_CONSTANT = 0.461526  # kJ/(kg·K)
_HOTTEST = 1073.15  # K
_NEAR_CRITICAL_FROM = 623.15  # K
# The residual Gibbs energy, as (power of pressure, power of temperature, coefficient).
_TERMS = (
    (1, 0, -0.17731742473213e-2),
    (1, 1, -0.17834862292358e-1),
    (1, 2, -0.45996013696365e-1),
    (1, 3, -0.57581259083432e-1),
    (1, 6, -0.50325278727930e-1),
    (2, 1, -0.33032641670203e-4),
    (2, 2, -0.18948987516315e-3),
    (2, 4, -0.39392777243355e-2),
    (2, 7, -0.43797295650573e-1),
    (2, 36, -0.26674547914087e-4),
    (3, 0, 0.20481737692309e-7),
    (3, 1, 0.43870667284435e-6),
    (3, 3, -0.32277677238570e-4),
    (3, 6, -0.15033924542148e-2),
    (3, 35, -0.40668253562649e-1),
    (4, 1, -0.78847309559367e-9),
    (4, 2, 0.12790717852285e-7),
    (4, 3, 0.48225372718507e-6),
    (5, 7, 0.22922076337661e-5),
    (6, 3, -0.16714766451061e-10),
    (6, 16, -0.21171472321355e-2),
    (6, 35, -0.23895741934104e2),
    (7, 0, -0.59059564324270e-17),
    (7, 11, -0.12621808899101e-5),
    (7, 25, -0.38946842435739e-1),
    (8, 8, 0.11256211360459e-10),
    (8, 36, -0.82311340897998e1),
    (9, 13, 0.19809712802088e-7),
    (10, 4, 0.10406965210174e-18),
    (10, 10, -0.10234747095929e-12),
    (10, 14, -0.10018179379511e-8),
    (16, 29, -0.80882908646985e-10),
    (16, 50, 0.10693031879409),
    (18, 57, -0.33662250574171),
    (20, 20, 0.89185845355421e-24),
    (20, 35, 0.30629316876232e-12),
    (20, 48, -0.42002467698208e-5),
    (21, 21, -0.59056029685639e-25),
    (22, 53, 0.37826947613457e-5),
    (23, 39, -0.12768608934681e-14),
    (24, 26, 0.73087610595061e-28),
    (24, 40, 0.55414715350778e-16),
    (24, 58, -0.94369707241210e-6),
)


def saturation_temperature(pressure: float) -> float | None:
    """None where water does not boil: under its triple point, or over its critical point."""
    low, high = 0.0, 374.0
    if not water.vapour_pressure(low) <= pressure <= water.vapour_pressure(high):
        return None
    while high - low > 1e-9:
        middle = (low + high) / 2
        low, high = (middle, high) if water.vapour_pressure(middle) < pressure else (low, middle)
    return high


def density(pressure: float, t_celsius: float) -> float | None:
    """At or above the saturation temperature. None near the critical point and over 800 °C."""
    kelvin, mpa = t_celsius + water.ZERO_CELSIUS, pressure / 1000
    boundary = 348.05185628969 - 1.1671859879975 * kelvin + 1.0192970039326e-3 * kelvin**2
    if kelvin > _HOTTEST or (kelvin > _NEAR_CRITICAL_FROM and mpa > boundary):
        return None
    compressibility = 1 + sum(n * i * mpa**i * (540 / kelvin - 0.5) ** j for i, j, n in _TERMS)
    return pressure / (compressibility * _GAS_CONSTANT * kelvin)
