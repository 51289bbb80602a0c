"""The valve types that a user may see, each fitted to an order sheet."""

from collections.abc import Mapping
from dataclasses import dataclass

from certification.selection.measured import measurements
from certification.selection.sizings import read_sheet
from lims.accounts.models import User
from lims.specimens.models import ValveType
from lims.standards.sizing.figures import figures_of
from lims.standards.sizing.fitting import Fit, fit


@dataclass(frozen=True)
class Match:
    valve_type: ValveType
    fit: Fit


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


def _rank(fitted: Fit) -> tuple[bool, int, bool, float]:
    if not fitted.covers or fitted.kv is None:
        return True, 0, False, 0
    return False, len(fitted.remarks), not fitted.kv.document, fitted.kv.at(100)
