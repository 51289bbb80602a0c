"""The valve types that a user may see, fitted to an order sheet or to a relief duty."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from certification.certificates.models import Document
from certification.selection.measured import certified_ranges, measurements
from certification.selection.sizings import read_sheet
from lims.accounts.models import User
from lims.readings.reduction import calculate
from lims.specimens.models import ValveType
from lims.standards.sizing import relief
from lims.standards.sizing.figures import figures_of
from lims.standards.sizing.fitting import Fit, fit


@dataclass(frozen=True)
class Match:
    valve_type: ValveType
    fit: Fit


@dataclass(frozen=True)
class ReliefMatch:
    valve_type: ValveType
    document: Document
    kdr: float
    candidate: relief.Candidate


def matches(given: Mapping[str, str], user: User) -> list[Match]:
    """Those that cover the duties come first: the fewest remarks, then measured ones, then the smallest."""
    sheet = read_sheet(given)
    types = list(ValveType.visible_to(user).filter(kind="control").select_related("manufacturer"))
    measured = measurements(user, types)
    found = []
    for valve_type in types:
        valve = valve_type.valve_kind.read_valve(valve_type.declared)
        found.append(Match(valve_type, fit(sheet, valve, figures_of(valve, measured.get(valve_type.pk, {})))))
    return sorted(found, key=lambda match: _rank(match.fit))


def relief_matches(given: Mapping[str, str], user: User) -> tuple[dict[str, Any], list[ReliefMatch]]:
    """What the duty needs, and every certified size: those that carry it first, from the least capacity."""
    record = calculate(relief.DECLARATION, given)
    duty = relief.Relief(**record["inputs"]["parameters"])
    found = []
    for document, scope in certified_ranges(user):
        valve_type = document.campaign.valve_type
        sizes = relief.candidates(duty, scope, valve_type.valve_kind.read_valve(valve_type.declared))
        found += [ReliefMatch(valve_type, document, scope.kdr, each) for each in sizes]
    return record, sorted(found, key=lambda m: (m.candidate.obstacle is not None, m.candidate.capacity or 0))


def _rank(fitted: Fit) -> tuple[bool, int, bool, float]:
    if not fitted.covers or fitted.kv is None:
        return True, 0, False, 0
    return False, len(fitted.remarks), not fitted.kv.document, fitted.kv.at(100)
