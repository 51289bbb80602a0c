"""The list of impact records."""

from collections.abc import Sequence

from django.db.models import Value
from django.http.response import HttpResponseBase
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from certification.recalls.holds.period import suspect_runs
from certification.recalls.impact.lines import state_of
from instruments.fitness import joined_history
from instruments.models import OutOfTolerance
from lims.accounts.models import STAFF
from lims.accounts.permissions import require
from lims.web.lists import Badge, Column, Listing, list_page
from lims.web.pages import Request

BADGES = {
    "open": Badge("deviation", _("Open")),
    "closed": Badge("valid", _("Closed")),
    "void": Badge("cancelled", _("Void")),
}


def suspects_of(findings: Sequence[OutOfTolerance]) -> dict[int, set[int]]:
    """The ids of each finding's suspect runs, in one query."""
    found: dict[int, set[int]] = {finding.pk: set() for finding in findings}
    queries = [suspect_runs(each).order_by().values_list(Value(each.pk), "pk") for each in findings]
    for finding, run in queries[0].union(*queries[1:], all=True) if queries else ():
        found[finding].add(run)
    return found


def _counts(findings: Sequence[OutOfTolerance]) -> list[int | None]:
    suspects = suspects_of(findings)
    return [len(suspects[each.pk]) if each.stands else None for each in findings]


def _states(findings: Sequence[OutOfTolerance]) -> list[Badge]:
    suspects = suspects_of(findings)
    return [BADGES[state_of(each, suspects[each.pk])] for each in findings]


IMPACT_RECORDS = Listing(
    _("Impact records"),
    [
        Column(_("Instrument"), "instrument__tag", value=lambda finding: finding.instrument),
        Column(_("Found on"), "found_on"),
        Column(_("Suspect from"), value=lambda finding: finding.suspect_from or _("Its first use")),
        Column(_("Suspect runs"), values=_counts),
        Column(_("State"), values=_states),
    ],
    searched=("instrument__tag", "instrument__name"),
    dated="found_on",
    selected=("instrument", "calibration__voiding", "event__voiding"),
    prefetched=("closings", "assessments", *joined_history("instrument__")),
    address=lambda finding: reverse("impact-record", args=[finding.pk]),
    is_faded=lambda finding: not finding.stands,
)


def record_list(request: Request) -> HttpResponseBase:
    require(request.user, *STAFF)
    return list_page(request, IMPACT_RECORDS, OutOfTolerance.visible_to(request.user), "recalls/list.html")
