"""Properties of the named fluids, from CoolProp's reference equations of state.

A state that cannot exist raises `InputError` on the parameters that `pressure_name` and `t_name` give.
"""

import os
import sys
import threading
from dataclasses import dataclass
from enum import StrEnum
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from lims.standards.errors import InputError, Problem
from lims.standards.limits import significant
from lims.standards.physics.fluid_names import FLUID, FLUIDS, GAS, LIQUID, OPTIONS
from lims.standards.physics.water import ZERO_CELSIUS
from lims.standards.text import Text

__all__ = ["FLUID", "FLUIDS", "GAS", "LIQUID", "OPTIONS"]

MOLAR_VOLUME = 22.41397  # Nm3/kmol, of an ideal gas

_GAS_CONSTANT = 8.314462618  # J/(mol·K)
_SATURATED_WITHIN = 0.05  # K: a saturation temperature typed to one decimal is still saturated
_TRIPLE_POINT_SLACK = 0.011  # K: water at 0 °C is a hundredth of a degree under its triple point
_LOCK = threading.RLock()  # the library's state objects are mutable, and shared between requests

_OUT_OF_RANGE = Text(
    "{fluid}: properties are known from {low} to {high} °C only, not at {t} °C.",
    "{fluid}：物性仅适用于 {low}～{high} °C，不含 {t} °C。",
    "{fluid} : les propriétés ne sont connues que de {low} à {high} °C, pas à {t} °C.",
)
_UNKNOWN = Text(
    "{fluid}: properties are not known at {p} kPa abs and {t} °C.",
    "{fluid}：无法确定 {p} kPa（绝压）、{t} °C 时的物性。",
    "{fluid} : les propriétés ne sont pas connues à {p} kPa abs et {t} °C.",
)
_NOT_LIQUID = Text(
    "{fluid} is not a liquid at {p} kPa abs and {t} °C.",
    "{fluid}在 {p} kPa（绝压）、{t} °C 时不是液体。",
    "{fluid} : ce n’est pas un liquide à {p} kPa abs et {t} °C.",
)
_NOT_GAS = Text(
    "{fluid} condenses at {p} kPa abs and {t} °C.",
    "{fluid}在 {p} kPa（绝压）、{t} °C 时会凝结。",
    "{fluid} : il y a condensation à {p} kPa abs et {t} °C.",
)
_SATURATES = Text(
    "{message} Its saturation temperature at that pressure is {ts} °C.",
    "{message}该压力下的饱和温度为 {ts} °C。",
    "{message} La température de saturation à cette pression est de {ts} °C.",
)
_NEVER_SATURATED = Text(
    "{fluid} has no saturated state at {p} kPa abs. Check the pressure, or give a temperature.",
    "{fluid}在 {p} kPa（绝压）下没有饱和状态。请核对压力或给出温度。",
    "{fluid} : pas d’état saturé à {p} kPa abs. Vérifiez la pression ou donnez une température.",
)


class Phase(StrEnum):
    LIQUID = "liquid"
    GAS = "gas"  # also anything above its critical temperature


@dataclass(frozen=True, kw_only=True)
class State:
    phase: Phase
    t: float
    density: float
    viscosity: float | None  # kinematic; the library has none for a few fluids
    vapour_pressure: float | None  # None above the critical temperature
    critical_pressure: float
    molar_mass: float
    kappa: float  # cp/cv of the ideal gas at this temperature
    z: float


def state(name: str, pressure: float, t: float, *, pressure_name: str = "p1", t_name: str = "t1") -> State:
    """In whichever phase the fluid is there."""
    return _state(name, pressure, t, None, pressure_name, t_name)


def liquid(name: str, pressure: float, t: float, *, pressure_name: str = "p1", t_name: str = "t1") -> State:
    return _state(name, pressure, t, Phase.LIQUID, pressure_name, t_name)


def gas(
    name: str, pressure: float, t: float | None, *, pressure_name: str = "p1", t_name: str = "t1"
) -> State:
    """Dry saturated vapour if `t` is None."""
    if t is None and (t := saturation_temperature(name, pressure)) is None:
        message = _NEVER_SATURATED.format(fluid=FLUIDS[name].label, p=pressure)
        raise InputError(Problem(message, parameter=pressure_name))
    return _state(name, pressure, t, Phase.GAS, pressure_name, t_name)


@lru_cache(maxsize=1024)
def saturation_temperature(name: str, pressure: float) -> float | None:
    """None under the triple point and over the critical point."""
    with _LOCK:
        fluid = _equation(name)
        if not fluid.keyed_output(_library().iP_triple) <= pressure * 1000 < fluid.p_critical():
            return None
        try:
            fluid.update(_library().PQ_INPUTS, pressure * 1000, 1)
        except ValueError:
            return None
        return float(fluid.T()) - ZERO_CELSIUS


@lru_cache(maxsize=1024)
def vapour_pressure(name: str, t: float) -> float | None:
    """None under the triple point and over the critical point."""
    with _LOCK:
        fluid, kelvin = _equation(name), t + ZERO_CELSIUS
        if not fluid.Tmin() - _TRIPLE_POINT_SLACK <= kelvin < fluid.T_critical():
            return None
        try:
            fluid.update(_library().QT_INPUTS, 0, max(kelvin, fluid.Tmin()))
        except ValueError:  # the solver can fail within a fraction of a degree of the critical point
            return _estimated_vapour_pressure(fluid, kelvin)
        return float(fluid.p()) / 1000


@cache
def reference_kappa(name: str) -> float:
    """cp/cv at 1.02 bar and 15 °C, or the ideal gas's if the fluid is a liquid there."""
    with _LOCK:
        found = state(name, 102, 15)
        if found.phase is Phase.LIQUID:
            return found.kappa
        fluid = _equation(name)
        fluid.update(_library().PT_INPUTS, 102_000, 15 + ZERO_CELSIUS)
        return float(fluid.cpmass() / fluid.cvmass())


def normal_density(name: str) -> float:
    """In kg/Nm3, as an ideal gas."""
    return FLUIDS[name].molar_mass / MOLAR_VOLUME


@lru_cache(maxsize=4096)
def _state(name: str, p: float, t: float, wanted: Phase | None, pressure_name: str, t_name: str) -> State:
    with _LOCK:
        fluid, label = _equation(name), FLUIDS[name].label
        low, high = fluid.Tmin() - ZERO_CELSIUS, fluid.Tmax() - ZERO_CELSIUS
        if not low - _TRIPLE_POINT_SLACK <= t <= high:
            message = _OUT_OF_RANGE.format(fluid=label, low=round(low, 1), high=round(high), t=t)
            raise InputError(Problem(message, parameter=t_name))
        unknown = InputError(Problem(_UNKNOWN.format(fluid=label, p=p, t=t), parameter=pressure_name))
        if not 0 < p * 1000 <= fluid.pmax():
            raise unknown
        pv = vapour_pressure(name, t)
        phase = Phase.LIQUID if pv is not None and p > pv else Phase.GAS
        if wanted not in (None, phase):
            _refuse_unless_saturated(name, p, t, phase, t_name)
        try:
            return _solved(fluid, p, max(t, low), wanted or phase, pv)
        except ValueError:
            raise unknown from None


def _refuse_unless_saturated(name: str, p: float, t: float, found: Phase, t_name: str) -> None:
    ts = saturation_temperature(name, p)
    if ts is not None and abs(t - ts) <= _SATURATED_WITHIN:
        return
    message = (_NOT_LIQUID if found is Phase.GAS else _NOT_GAS).format(fluid=FLUIDS[name].label, p=p, t=t)
    if ts is not None:
        message = _SATURATES.format(message=message, ts=Text.figure(significant(ts, 4)))
    raise InputError(Problem(message, parameter=t_name))


def _solved(fluid: Any, p: float, t: float, phase: Phase, pv: float | None) -> State:
    library = _library()
    if pv is not None and p * 1000 < fluid.p_critical():  # the library cannot choose a side at saturation
        fluid.specify_phase(library.iphase_liquid if phase is Phase.LIQUID else library.iphase_gas)
    try:
        fluid.update(library.PT_INPUTS, p * 1000, t + ZERO_CELSIUS)
    finally:
        fluid.unspecify_phase()
    try:
        viscosity = fluid.viscosity() / fluid.rhomass()
    except ValueError:
        viscosity = None
    return State(
        phase=phase,
        t=t,
        density=fluid.rhomass(),
        viscosity=viscosity,
        vapour_pressure=pv,
        critical_pressure=fluid.p_critical() / 1000,
        molar_mass=fluid.molar_mass() * 1000,
        kappa=fluid.cp0molar() / (fluid.cp0molar() - _GAS_CONSTANT),
        z=fluid.compressibility_factor(),
    )


def _estimated_vapour_pressure(fluid: Any, kelvin: float) -> float:
    return float(fluid.saturation_ancillary(_library().iP, 0, _library().iT, kelvin)) / 1000


@cache
def _equation(name: str) -> Any:
    return _library().AbstractState("HEOS", FLUIDS[name].library_name)


@cache
def _library() -> Any:
    # Without its superancillary tables the library loads several times faster. It says so on the
    # process's standard output, which would spoil the command line's JSON.
    os.environ.setdefault("COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY", "1")
    sys.stdout.flush()
    standard_output = os.dup(1)
    try:
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), 1)
        from CoolProp import CoolProp
    finally:
        os.dup2(standard_output, 1)
        os.close(standard_output)
    return CoolProp
