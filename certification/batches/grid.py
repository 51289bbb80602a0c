"""Valves by tests, in a fixed number of queries and without loading any readings or results."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet

from certification.batches.members import members_of
from certification.batches.models import Batch
from certification.batches.seen import seen_by
from certification.batches.workbook import shared_key
from certification.campaigns.models import Campaign, Justification, PlanItem, Reduction, Run, State
from lims.accounts.models import User
from lims.core.digests import digest
from lims.core.snapshot import snapshot
from lims.jobs.models import Job
from lims.standards import registry
from lims.standards.text import Text

# The order in which they are shown. All before `waived` make a valve an exception.
_URGENCY = (
    *("fail", "error", "invalid", "unexplained", "failed-before", "deviation", "near-limit", "corrected"),
    *("repeated", "waived", "open", "reducing", "measured", "pass"),
)
_RANK = {name: position for position, name in enumerate(_URGENCY)}


@dataclass
class Cell:
    test: str  # the campaign's own key
    state: str  # the decisive run's outcome, `open` or `waived`
    run: int | None = None
    flags: list[str] = field(default_factory=list)


@dataclass
class Row:
    serial: str
    specimen: int
    campaign: int
    state: str
    cells: dict[str, Cell] = field(default_factory=dict)

    @property
    def verdict(self) -> str:
        states = {cell.state for cell in self.cells.values()} - {"waived"}
        if "fail" in states:
            return "fail"
        if not states or states - {"pass", "measured"}:
            return "open"
        return "pass" if "pass" in states else "measured"

    @property
    def urgency(self) -> list[int]:
        if self.state == State.CANCELLED:
            return [len(_URGENCY)]
        found = {_RANK[name] for cell in self.cells.values() for name in (cell.state, *cell.flags)}
        return [*sorted(found - {_RANK["pass"]}), _RANK["pass"]]

    @property
    def is_exception(self) -> bool:
        return self.urgency[0] < _RANK["waived"]


@dataclass(frozen=True)
class Grid:
    tests: dict[str, Text]  # titles by shared key
    valves: list[Row]
    seen: str

    @property
    def states(self) -> Counter[str]:
        return Counter(row.state for row in self.valves)

    @property
    def verdicts(self) -> Counter[str]:
        return Counter(row.verdict for row in self.valves if row.state != State.CANCELLED)


def grid_of(batch: Batch, user: User) -> Grid:
    campaigns = Campaign.visible_to(user).filter(membership__batch=batch)
    with snapshot():
        members = members_of(batch, user).filter(campaign__in=campaigns)
        listed = members.values_list("specimen__serial", "specimen", "campaign", "campaign__state")
        rows = {facts[2]: Row(*facts) for facts in listed}
        tests = _lay_out(rows, campaigns)
        runs = _runs_by_test(campaigns)
        seen = digest(seen_by(batch, user))
    for row in rows.values():
        for cell in row.cells.values():
            if cell.state == "open" and (own := runs.get((row.campaign, cell.test))):
                _fill(cell, own)
            elif cell.state == "waived":  # the flag is for a test of which only some items are
                cell.flags = []
    return Grid(tests, sorted(rows.values(), key=lambda row: row.urgency), seen)


def _lay_out(rows: dict[int, Row], campaigns: QuerySet[Campaign]) -> dict[str, Text]:
    items = PlanItem.objects.filter(
        Q(added=True) | Q(demand="required") | ~Q(waiver=""), campaign__in=campaigns
    )
    columns: dict[str, dict[str, int]] = {}
    for pk, campaign, test, key, sample, waiver in items.values_list(
        "pk", "campaign", "test", "key", "sample", "waiver"
    ):
        shared = shared_key(test, sample)
        columns.setdefault(shared, {}).setdefault(shared_key(key, sample), pk)
        cell = rows[campaign].cells.setdefault(shared, Cell(test, "waived"))
        if waiver:
            cell.flags = ["waived"]
        else:
            cell.state = "open"
    firsts = PlanItem.objects.in_bulk([min(own.values()) for own in columns.values()])
    return {key: _title(firsts[min(own.values())], len(own)) for key, own in columns.items()}


def _title(item: PlanItem, items_of_test: int) -> Text:
    return Text(**item.title) if items_of_test == 1 else registry.method(item.method).title


def _runs_by_test(campaigns: QuerySet[Campaign]) -> dict[tuple[int, str], list[dict[str, Any]]]:
    """Each with its latest reduction's outcome, and whether it ever showed a failure."""
    explained = Exists(Justification.objects.filter(run=OuterRef("pk")))
    found = Run.objects.filter(campaign__in=campaigns).annotate(explained=explained)
    runs: dict[int, Any] = {
        r["pk"]: r
        for r in found.values(
            "pk", "campaign", "test", "attempt", "voiding", "correction", "corrects", "explained"
        )
    }
    reductions = Reduction.objects.filter(run__campaign__in=campaigns)
    for pk, job, verdict, marks in reductions.values_list(
        "run", "job__state", "result__verdict", "result__marks"
    ):
        run = runs[pk]
        run["outcome"] = verdict or ("error" if job == Job.State.FAILED else "reducing")
        run["marks"] = (marks or "").split()
        run["failed"] = run.get("failed") or "fail" in run["marks"]
    by_test = defaultdict(list)
    for run in runs.values():
        by_test[run["campaign"], run["test"]].append(run)
    return by_test


def _fill(cell: Cell, runs: list[dict[str, Any]]) -> None:
    live = [run for run in runs if not (run["voiding"] or run["correction"])]
    if decisive := max(live, key=lambda run: run["attempt"], default=None):
        cell.state, cell.run = decisive["outcome"], decisive["pk"]
        if "deviation" in decisive["marks"]:
            cell.flags.append("deviation" if decisive["explained"] else "unexplained")
        cell.flags += ["near-limit"] * ("near-limit" in decisive["marks"])
        cell.flags += ["corrected"] * bool(decisive["corrects"]) + ["repeated"] * (decisive["attempt"] > 1)
    if cell.state != "fail" and any(run["failed"] for run in runs):
        cell.flags.append("failed-before")
