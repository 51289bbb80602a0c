"""Where each suspect run stands, and the hold that it puts on its campaign."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from certification.campaigns.models import Campaign, Run
from certification.campaigns.progress import ValveProgress, progress_of
from certification.recalls.holds.period import findings_against
from certification.recalls.holds.recalculating import basis_of, latest_recalculation
from certification.recalls.models import Assessment, Effect, Recalculation
from instruments.models import OutOfTolerance
from lims.core.remembering import remembered


@dataclass(frozen=True)
class Suspect:
    finding: OutOfTolerance
    run: Run
    valve: ValveProgress
    recalculation: Recalculation | None  # if one is up to date
    assessments: list[Assessment]  # oldest first

    @property
    def standing(self) -> str:
        return self.valve.standing(self.run)

    @property
    def effect(self) -> Effect:
        record = self.recalculation and self.recalculation.record
        return Effect(record["effects"][str(self.run.pk)]) if record else Effect.PENDING

    @property
    def assessment(self) -> Assessment | None:
        return self.assessments[-1] if self.assessments else None

    @property
    def is_cleared(self) -> bool:
        """Whether its result may be relied on. A later run or a changed plan can undo that."""
        if self.assessment is None or self.assessment.result_id != (self.run.result and self.run.result.pk):
            return False
        if self.assessment.outcome == Assessment.Outcome.NO_EFFECT:
            return self.effect in (Effect.UNCHANGED, Effect.UNKNOWN)
        # A replacement states the same verdicts again, so they must be known to hold.
        return self.assessment.outcome == Assessment.Outcome.AMEND and self.effect == Effect.UNCHANGED

    @property
    def is_held(self) -> bool:
        return self.standing == "decisive" and not self.is_cleared

    @property
    def hold(self) -> str:
        outcome = self.assessment and self.assessment.outcome
        if outcome and self.effect == Effect.PENDING and outcome != Assessment.Outcome.REPEAT:
            remedy = _("Its effect is being worked out again.")
        elif self.effect == Effect.CHANGED or outcome not in (None, Assessment.Outcome.NO_EFFECT):
            remedy = _("The test must be repeated.")
        else:
            remedy = _("The run must be assessed, voided or repeated.")
        words = {
            "run": self.run.short_number,
            "tag": self.finding.instrument.tag,
            "day": date_format(self.finding.found_on),
        }
        return _("Run %(run)s is held: %(tag)s was found out of tolerance on %(day)s.") % words + " " + remedy


def suspects_among(
    finding: OutOfTolerance, campaign: Campaign, valves: Sequence[ValveProgress], runs: Collection[int]
) -> list[Suspect]:
    """`runs` are the ids of all the campaign's runs that this finding makes suspect."""
    latest = latest_recalculation(finding, campaign)
    current = latest if latest and latest.basis == basis_of(campaign, valves, runs) else None
    assessments = list(finding.assessments.filter(run__in=runs).select_related("by"))
    return [
        Suspect(finding, run, valve, current, [each for each in assessments if each.run_id == run.pk])
        for valve in valves
        for run in valve.runs
        if run.pk in runs
    ]


@remembered
def suspects_in(campaign: Campaign) -> list[Suspect]:
    findings = findings_against(campaign)
    valves = progress_of(campaign) if findings else []
    return [s for finding, runs in findings.items() for s in suspects_among(finding, campaign, valves, runs)]


def holds(campaign: Campaign) -> list[str]:
    """Why its results may not be submitted, approved or issued. It waits for no worker."""
    return [suspect.hold for suspect in suspects_in(campaign) if suspect.is_held]
