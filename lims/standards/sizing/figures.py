"""A valve's Kv, FL and xT by travel, each with where it comes from."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import partial

from lims.standards.control_valve import ControlValve
from lims.standards.physics.curves import NAMED_CURVES
from lims.standards.physics.interpolation import interpolated

_FULL = 100.0
_TENTHS = tuple(float(travel) for travel in range(0, 101, 10))


class Basis(StrEnum):
    MEASURED = "measured"
    MEASURED_AT_ONE_TRAVEL = "measured-at-one-travel"  # and taken to hold at the others
    SCALED = "scaled"  # the declared curve, through the Kv that was measured at one travel
    DECLARED = "declared"


@dataclass(frozen=True)
class Measurement:
    points: Sequence[tuple[float, float]]  # sorted by travel in %
    document: str  # its number


@dataclass(frozen=True)
class Figure:
    at: Callable[[float], float]
    travels: Sequence[float]  # Kv is not known beyond the first and the last
    basis: Basis
    document: str = ""


@dataclass(frozen=True)
class Figures:
    kv: Figure | None
    fl: Figure | None
    xt: Figure | None


def figures_of(valve: ControlValve, measured: Mapping[str, Measurement]) -> Figures:
    """`measured` may have `kv`, `fl` and `xt`. What is measured replaces what is declared."""
    return Figures(
        _kv(valve, measured.get("kv")),
        _factor(valve.fl, measured.get("fl")),
        _factor(valve.xt, measured.get("xt")),
    )


def _kv(valve: ControlValve, measured: Measurement | None) -> Figure | None:
    if measured and len(measured.points) > 1:
        return _through(measured.points, Basis.MEASURED, measured.document)
    declared = _declared_kv(valve)
    if declared is None or measured is None:
        return declared
    [(travel, kv)] = measured.points
    if not declared.travels[0] <= travel <= declared.travels[-1] or declared.at(travel) <= 0:
        return declared
    scale = kv / declared.at(travel)
    return Figure(lambda h: scale * declared.at(h), declared.travels, Basis.SCALED, measured.document)


def _declared_kv(valve: ControlValve) -> Figure | None:
    rated, r = valve.rated_kv, valve.rangeability
    if valve.declared_kv:
        # Between shut and the first Kv that is stated, nothing says that the valve controls.
        points = [(travel, kv) for travel, kv in valve.declared_kv if kv > 0]
        if rated and points and points[-1][0] < _FULL:
            points.append((_FULL, rated))
        return _through(points, Basis.DECLARED) if points else None
    if rated and r and valve.characteristic:
        relative = NAMED_CURVES[valve.characteristic]
        return Figure(lambda travel: rated * relative(travel / _FULL, r), _TENTHS, Basis.DECLARED)
    return None


def _factor(declared: float | None, measured: Measurement | None) -> Figure | None:
    if measured:
        basis = Basis.MEASURED if len(measured.points) > 1 else Basis.MEASURED_AT_ONE_TRAVEL
        return _through(measured.points, basis, measured.document)
    return _through([(_FULL, declared)], Basis.DECLARED) if declared else None


def _through(points: Sequence[tuple[float, float]], basis: Basis, document: str = "") -> Figure:
    return Figure(partial(interpolated, points), [travel for travel, _ in points], basis, document)
