"""Where each item of each valve stands. It is derived from the runs, and stored nowhere."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db.models import Prefetch

from certification.campaigns.models import Campaign, PlanItem, Reduction, Result, Run
from lims.core.remembering import remembered
from lims.specimens.models import Specimen
from lims.standards.margins import governing

SETTLED = ("pass", "measured", "exempt", "waived")


def decisive_run(runs: Sequence[Run]) -> Run | None:
    """Among the runs of one test on one valve."""
    return max((run for run in runs if run.is_live), key=lambda run: run.attempt, default=None)


def requirements(result: Result, item: PlanItem) -> list[dict[str, Any]]:
    return [
        check
        for check in result.record["checks"]
        if check["status"] in ("pass", "fail") and (not item.topic or check["topic"] in ("", item.topic))
    ]


def topics_with(result: Result, status: str) -> set[str]:
    return {check["topic"] for check in result.record["checks"] if check["status"] == status}


def shows_failure(run: Run) -> bool:
    """Even if the run is invalid: a shell that leaks is seldom held for the full time."""
    return any(topics_with(result, "fail") for result in run.results)


def failed_in(run: Run, item: PlanItem) -> bool:
    """Under this plan or an earlier one, and in an invalid run too."""
    return any(check["status"] == "fail" for result in run.results for check in requirements(result, item))


@dataclass(frozen=True)
class Cell:
    specimen: Specimen
    item: PlanItem
    runs: list[Run]  # of the item's test
    tested_topics: set[str]  # of that test

    @cached_property
    def run(self) -> Run | None:
        return decisive_run(self.runs) if self.item.is_tested else None

    @cached_property
    def checks(self) -> list[dict[str, Any]]:
        if not self.run or not self.run.result or self.run.outcome == "invalid":
            return []
        own = requirements(self.run.result, self.item)
        # A failure that no planned item covers must still stop the valve.
        failed = [check for check in self.run.result.record["checks"] if check["status"] == "fail"]
        return own + [
            check for check in failed if check not in own and check["topic"] not in self.tested_topics
        ]

    @property
    def telling_checks(self) -> list[dict[str, Any]]:
        return governing(self.checks)

    @property
    def is_near_limit(self) -> bool:
        return any(check["near_limit"] for check in self.checks)

    @cached_property
    def state(self) -> str:
        if not self.item.is_tested:
            return "waived" if self.item.waiver else "exempt"
        if self.run is None:
            return "open"
        if self.run.outcome not in ("pass", "fail"):
            return "invalid" if self.run.outcome == "measured" and self.item.topic else self.run.outcome
        if any(check["status"] == "fail" for check in self.checks):
            return "fail"
        return "pass" if any(self.item.topic in ("", check["topic"]) for check in self.checks) else "invalid"

    @property
    def failed_before(self) -> list[Run]:
        shown = self.run if self.state == "fail" else None
        return [run for run in self.runs if run != shown and failed_in(run, self.item)]


@dataclass(frozen=True)
class ValveProgress:
    specimen: Specimen
    cells: list[Cell]
    runs: list[Run]

    @property
    def verdict(self) -> str:
        states = {cell.state for cell in self.cells}
        if "fail" in states:
            return "fail"
        if not states <= set(SETTLED):
            return "open"
        if "pass" in states:
            return "pass"
        return "measured" if "measured" in states or self.is_excused else "open"

    @property
    def is_excused(self) -> bool:
        """The body waived all that this valve was to take."""
        return bool(self.cells) and all(
            cell.item.waiver and cell.item.waived_by == "body" for cell in self.cells
        )

    @property
    def decisive_runs(self) -> list[Run]:
        return list(dict.fromkeys(cell.run for cell in self.cells if cell.run))

    def standing(self, run: Run) -> str:
        if not run.is_live:
            return "voided" if run.is_voided else "corrected"
        return "decisive" if run in self.decisive_runs else "repeated"


@remembered
def detailed_runs(campaign: Campaign) -> list[Run]:
    reductions = Prefetch("reductions", Reduction.objects.select_related("result", "job"))
    runs = campaign.runs.select_related("tested_by", "voiding")
    return list(runs.prefetch_related("correction", reductions, "justifications"))


@remembered
def progress_of(campaign: Campaign) -> list[ValveProgress]:
    items = [item for item in campaign.items.select_related("procedure") if item.is_listed]
    topics = {item.test: {i.topic for i in items if i.test == item.test and i.is_tested} for item in items}
    runs: dict[int, list[Run]] = {}
    for run in detailed_runs(campaign):
        runs.setdefault(run.specimen_id, []).append(run)
    valves = []
    for specimen in campaign.specimens.order_by("pk"):
        own = runs.get(specimen.pk, [])
        for run in own:
            run.specimen = specimen  # spares a query for each
        cells = [
            Cell(specimen, i, [run for run in own if run.test == i.test], topics[i.test])
            for i in items
            if i.is_for(specimen)
        ]
        valves.append(ValveProgress(specimen, cells, own))
    return valves


@remembered
def failures_elsewhere(campaign: Campaign) -> list[Run]:
    """Starting a new campaign must not hide a failure."""
    others = Run.objects.filter(specimen__campaigns=campaign).exclude(campaign=campaign)
    others = others.select_related("specimen").prefetch_related(*Run.DETAILS)
    return [run for run in others if shows_failure(run)]
