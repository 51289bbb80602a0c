"""The certified capacities of a range, by size and set pressure (6.5, 9)."""

import math
from dataclasses import dataclass
from typing import Any

from lims.standards.columns import STANDARD_BAROMETER
from lims.standards.iso4126.kd import rounded_down
from lims.standards.iso4126.media import Fluid, class_of, label_of
from lims.standards.iso4126.scope import Scope
from lims.standards.iso4126.theoretical import KPA_A_BAR, discharge
from lims.standards.limits import at_most, between
from lims.standards.physics import steam
from lims.standards.record import plain
from lims.standards.text import Text

_AMBIENT = 20  # °C
_ROUND_PRESSURES = (2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125, 160, 200, 250)
_DIGITS = 4
_STATES = {
    "steam": Text("Dry saturated steam", "干饱和蒸汽", "Vapeur saturée sèche"),
    "air": Text("Air at {t} °C", "{t} °C 的空气", "Air à {t} °C").format(t=_AMBIENT),
    "water": Text("Water at {t} °C", "{t} °C 的水", "Eau à {t} °C").format(t=_AMBIENT),
}
_BASIS = Text(
    "Capacities are for Kdr = {kdr}, {overpressure} % overpressure and a free discharge at 101.325 kPa, and "
    "are rounded down. They do not hold for a lower overpressure.",
    "排量按 Kdr = {kdr}、超过压力 {overpressure} %、向 101.325 kPa 的大气排放计算，并向下修约；"
    "不适用于更低的超过压力。",
    "Les débits valent pour Kdr = {kdr}, {overpressure} % de surpression et un échappement libre à "
    "101,325 kPa ; ils sont arrondis par défaut. Ils ne valent pas pour une surpression plus faible.",
)
_NO_WATER = Text(
    "No capacity is certified for water: the test fluid ({fluid}) does not stand for a liquid (9.1).",
    "不给出水的额定排量：由试验介质（{fluid}）不能得出液体的排量系数（9.1）。",
    "Aucun débit d’eau n’est certifié : le fluide d’essai ({fluid}) ne vaut pas pour un liquide (9.1).",
)
_NO_GAS = Text(
    "No capacity is certified for steam or air: the test fluid ({fluid}) does not stand for a gas (9.1).",
    "不给出蒸汽和空气的额定排量：由试验介质（{fluid}）不能得出气体的排量系数（9.1）。",
    "Ni la vapeur ni l’air ne sont certifiés : le fluide d’essai ({fluid}) ne vaut pas pour un gaz (9.1).",
)
STEAM_EQUIVALENT = Text(
    "The steam figures are equivalents (9.1). Steam service needs operating tests on steam (6.2.1).",
    "蒸汽排量为当量排量（9.1）。用于蒸汽须以蒸汽做动作性能试验（6.2.1）。",
    "Les débits de vapeur sont des équivalents (9.1). Ce service exige des essais à la vapeur (6.2.1).",
)
_GAPS = Text(
    "A cell is empty where the size has no spring for the pressure, the equation does not hold, or saturated "
    "steam is too hot for the valve.",
    "空白表示该规格没有相应压力的弹簧、公式不适用，或饱和蒸汽温度超过阀门的使用温度。",
    "Une case est vide si aucun ressort ne convient, si l’équation ne s’applique pas ou si la vapeur "
    "saturée est trop chaude pour la soupape.",
)


@dataclass(frozen=True)
class Capacities:
    medium: str
    title: Text
    unit: str
    rows: list[tuple[float, list[int | None]]]  # a set pressure in bar, and a capacity for each size


@dataclass(frozen=True)
class CapacityTable:
    sizes: list[float]
    fluids: list[Capacities]
    notes: list[Text]

    def as_record(self) -> dict[str, Any]:
        record: dict[str, Any] = plain(self)
        return record


def capacity_table(scope: Scope) -> CapacityTable:
    on_liquid = class_of(scope.test_fluid) == "liquid"
    ends = {scope.set_min, scope.set_max}
    pressures = sorted(
        ends | {each for each in _ROUND_PRESSURES if between(each, scope.set_min, scope.set_max)}
    )
    fluids = [
        Capacities(medium, _STATES[medium], "kg/h", [(each, _row(scope, medium, each)) for each in pressures])
        for medium in (["water"] if on_liquid else ["steam", "air"])
    ]
    notes = [
        _BASIS.format(kdr=Text.figure(f"{scope.kdr:.3f}"), overpressure=scope.overpressure),
        (_NO_GAS if on_liquid else _NO_WATER).format(fluid=label_of(scope.test_fluid)),
    ]
    if not (on_liquid or scope.is_for_steam):
        notes.append(STEAM_EQUIVALENT)
    if any(None in row for fluid in fluids for _, row in fluid.rows):
        notes.append(_GAPS)
    return CapacityTable([each.size for each in scope.sizes], fluids, notes)


def _row(scope: Scope, medium: str, set_pressure: float) -> list[int | None]:
    per_area, certified = _per_area(scope, medium, set_pressure), scope.range
    return [
        _shown(scope.kdr * size.area * per_area)
        if per_area and any(spring.takes(set_pressure) for spring in certified.springs_of(size.size))
        else None
        for size in scope.sizes
    ]


def _per_area(scope: Scope, medium: str, set_pressure: float) -> float | None:
    atmosphere = STANDARD_BAROMETER / KPA_A_BAR
    p1 = set_pressure * (1 + scope.overpressure / 100) + atmosphere
    if medium == "steam" and scope.max_temperature is not None:
        saturation = steam.saturation_temperature(p1 * KPA_A_BAR)
        if saturation is None or not at_most(saturation, scope.max_temperature):
            return None
    found = discharge(Fluid(medium=medium), p1, atmosphere, None if medium == "steam" else _AMBIENT)
    return found.per_area if all(check.met for check in found.conditions.values()) else None


def _shown(capacity: float) -> int:
    """Whole kg/h, and no more digits than the coefficient can bear."""
    return round(rounded_down(capacity, min(0, _DIGITS - len(str(math.floor(capacity))))))
