"""Conditions on a test that several of this standard's methods have."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

from lims.standards.advice import figures
from lims.standards.checks import Check, Status, holds, within
from lims.standards.iec60534_2_3.inputs import Reading
from lims.standards.limits import at_least
from lims.standards.margins import tightest
from lims.standards.set_points import count_spaced
from lims.standards.temperature import temperature_check
from lims.standards.text import Text

R = TypeVar("R", bound=Reading)

_AT_DP = Text("{subject}, at Δp {dp} kPa", "压差 {dp} kPa 时的{subject}", "{subject}, à Δp {dp} kPa")
_SWING = Text("Temperature swing", "温度波动", "Variation de température")
_DIFFERENTIALS = Text("Differentials", "各压差", "Pressions différentielles")
_KILOPASCALS = Text.same("{dps} kPa")


def each(readings: Sequence[R], check: Callable[[R], Check]) -> list[Check]:
    """Every breach, naming its reading; with none, the tightest check speaks for the rest."""
    checks = [(reading, check(reading)) for reading in readings]
    breaches = [
        replace(found, subject=_AT_DP.format(subject=found.subject, dp=reading.dp))
        for reading, found in checks
        if not found.met
    ]
    return breaches or [tightest(found for _, found in checks)]


def under(
    clause: str, subject: Text, value: float, limit: float, otherwise: Status, advice: Text | None = None
) -> Check:
    """For the few limits that the standard makes strict."""
    check = within(clause, subject, value, "", high=limit, otherwise=otherwise, advice=advice)
    return replace(check, met=not at_least(value, limit), limit=Text.figure(f"< {limit:g}"))


def counted(clause: str, subject: Text, count: int, least: int, advice: Text | None = None) -> Check:
    found, required = Text.same(str(count)), Text.same(f"≥ {least}")
    return holds(
        clause,
        subject,
        count >= least,
        found=found,
        required=required,
        otherwise=Status.INVALID,
        advice=advice,
    )


def three_differentials(clause: str, readings: Sequence[Reading], ratio: float, required: Text) -> Check:
    dps = sorted(reading.dp for reading in readings)
    met, found = count_spaced(dps, ratio=ratio) >= 3, _KILOPASCALS.format(dps=figures(dps))
    return holds(clause, _DIFFERENTIALS, met, found=found, required=required, otherwise=Status.INVALID)


def cold_water(readings: Sequence[Reading]) -> Check:
    return temperature_check("7.1", (reading.t1 for reading in readings), Status.DEVIATION)


def steady_temperature(readings: Sequence[Reading]) -> list[Check]:
    sampled = [reading for reading in readings if reading.t1_swing is not None]
    if not sampled:
        return []
    return each(
        sampled, lambda r: within("5.7", _SWING, r.t1_swing or 0, "K", high=3, otherwise=Status.INVALID)
    )
