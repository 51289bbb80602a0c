"""An impact record's lines: each suspect run, the documents that rest on it, and what it still needs."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from certification.campaigns.models import Campaign, Run, State
from certification.campaigns.progress import progress_of
from certification.certificates.models import Document
from certification.recalls.holds.period import suspect_runs
from certification.recalls.holds.recalculating import latest_recalculation
from certification.recalls.holds.suspects import Suspect, suspects_among
from certification.recalls.holds.what_if import DOUBTS
from certification.recalls.models import Assessment, Closing, Effect
from instruments.models import OutOfTolerance
from lims.accounts.models import User
from lims.jobs.models import Job

NEEDS = {
    "assessment": _("To be assessed"),
    "recalculation": _("Being worked out"),
    "repeat": _("To be repeated"),
    "amendment": _("Documents to be amended"),
}


@dataclass(frozen=True)
class Line(Suspect):
    of_campaign: Sequence[Document]

    @cached_property
    def documents(self) -> list[Document]:
        """Those that were issued while the run counted."""
        until = self._superseded_at
        return [
            each
            for each in self.of_campaign
            if each.specimen_id in (None, self.run.specimen_id) and self.run.created_at < each.created_at
            if until is None or each.created_at < until
        ]

    @property
    def is_relied_on(self) -> bool:
        counts = self.standing == "decisive" and self.run.campaign.state != State.CANCELLED
        return counts or any(not document.is_withdrawn for document in self.documents)

    @cached_property
    def needs(self) -> str:
        """A key of `NEEDS`; empty once the line has ended."""
        assessment = self.assessment
        if assessment is None:
            # Whoever holds a withdrawn document may have acted on it, so that too takes an assessment.
            return "assessment" if self.is_relied_on or self.documents else ""
        if assessment.outcome == Assessment.Outcome.REPEAT:
            return "" if self._is_repeated else "repeat"
        if assessment.outcome == Assessment.Outcome.AMEND:
            left = (d for d in self.documents if d.created_at < assessment.created_at and not d.is_withdrawn)
            return "amendment" if any(left) else ""
        if self.is_cleared or not self.is_relied_on:
            return ""
        return "recalculation" if self.effect == Effect.PENDING else "assessment"

    @property
    def need(self) -> StrOrPromise:
        return NEEDS.get(self.needs, "")

    @property
    def columns(self) -> list[str]:
        return [use.column for use in self.run.uses.all() if use.instrument_id == self.finding.instrument_id]

    @property
    def _later_attempts(self) -> list[Run]:
        run = self.run
        return [r for r in self.valve.runs if r.test == run.test and r.attempt > run.attempt and r.is_live]

    @property
    def _is_repeated(self) -> bool:
        """A correction that names the instrument has a line of its own."""
        is_cancelled = self.run.campaign.state == State.CANCELLED
        return bool(self._later_attempts) or self.standing == "corrected" or is_cancelled

    @property
    def _superseded_at(self) -> datetime.datetime | None:
        if self.standing == "decisive":
            return None
        ends = [getattr(self.run, name, None) for name in ("voiding", "correction")]
        return min((end.created_at for end in [*ends, *self._later_attempts] if end), default=None)


@dataclass(frozen=True)
class Part:
    """One campaign's share of the record."""

    finding: OutOfTolerance
    campaign: Campaign
    lines: list[Line]
    reader: User

    @cached_property
    def comparisons(self) -> list[dict[str, Any]]:
        recalculation = self.lines[0].recalculation
        stored = recalculation.record["comparisons"] if recalculation and recalculation.record else []
        return [each | {"doubts": [str(DOUBTS[doubt]) for doubt in each["doubts"]]} for each in stored]

    @cached_property
    def error(self) -> str:
        latest = None if self.lines[0].recalculation else latest_recalculation(self.finding, self.campaign)
        return latest.job.explanation if latest and latest.job.state == Job.State.FAILED else ""

    @cached_property
    def documents(self) -> list[Document]:
        """With those of other campaigns that rest on them, as a valve's papers do on a type certificate."""
        found = {each.pk for line in self.lines for each in line.documents}
        grounds = found
        while (
            grounds := set(Document.objects.filter(rests_on__in=grounds).values_list("pk", flat=True)) - found
        ):
            found = found | grounds
        return _listed(Document.visible_to(self.reader).filter(pk__in=found)) if found else []


def suspect_campaigns(finding: OutOfTolerance, reader: User) -> QuerySet[Campaign]:
    """None once the finding is void."""
    campaigns = Campaign.visible_to(reader).filter(pk__in=suspect_runs(finding).values("campaign"))
    return campaigns.order_by("id") if finding.stands else campaigns.none()


def part_of(finding: OutOfTolerance, campaign: Campaign, reader: User) -> Part:
    runs = set(suspect_runs(finding).filter(campaign=campaign).values_list("pk", flat=True))
    documents = _listed(Document.objects.filter(campaign=campaign))
    suspects = suspects_among(finding, campaign, progress_of(campaign), runs)
    return Part(finding, campaign, [Line(**vars(each), of_campaign=documents) for each in suspects], reader)


def closing_of(finding: OutOfTolerance, suspects: set[int] | None = None) -> Closing | None:
    """If the record is closed now. `suspects` are the ids of its suspect runs, where they are at hand."""
    closing = next(reversed(list(finding.closings.all())), None)
    if closing is None or any(each.created_at > closing.created_at for each in finding.assessments.all()):
        return None
    if suspects is None:
        suspects = set(suspect_runs(finding).values_list("pk", flat=True))
    return closing if suspects <= set(closing.runs) else None


def state_of(finding: OutOfTolerance, suspects: set[int] | None = None) -> str:
    if not finding.stands:
        return "void"
    return "closed" if closing_of(finding, suspects) else "open"


def _listed(documents: QuerySet[Document]) -> list[Document]:
    return list(documents.select_related(*Document.DETAILS).defer("content").order_by("id"))
