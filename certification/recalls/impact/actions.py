"""Actions on an impact record."""

from collections.abc import Sequence

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext as _

from certification.campaigns.models import Run
from certification.recalls.holds.period import standing_findings, suspect_runs
from certification.recalls.holds.recalculating import follow_campaign
from certification.recalls.impact.lines import Line, closing_of, part_of, suspect_campaigns
from certification.recalls.models import Assessment, Closing, Effect
from instruments.models import OutOfTolerance
from lims.accounts.models import Role, User
from lims.accounts.permissions import require
from lims.audit import trail
from lims.core.refusals import Refused, refuse_if, written
from lims.notices.sending import notify
from lims.standards.text import headed

ASSESSORS = (Role.REVIEWER, Role.MANAGER)
_MOST_NAMED = 10


@transaction.atomic
def assess_runs(
    finding: OutOfTolerance,
    by: User,
    runs: Sequence[Run],
    outcome: str,
    reason: str,
    told: str = "",
    told_how: str = "",
) -> list[Assessment]:
    """One judgement for all of the runs, or for none. It supersedes their earlier ones."""
    finding = _begin(finding, by, *ASSESSORS)
    stated = {
        "outcome": outcome,
        "reason": written(reason),
        "told": told.strip(),
        "told_how": told_how.strip(),
    }
    campaigns = suspect_campaigns(finding, by).filter(pk__in={run.campaign_id for run in runs})
    parts = [part_of(finding, campaign.locked(), by) for campaign in campaigns]
    lines = [line for part in parts for line in part.lines if line.run in runs]
    if not runs or len(lines) != len(set(runs)):
        raise ValidationError({"runs": _("Choose among the runs of this record.")})
    if own := [str(line.run) for line in lines if has_made(by, line.run)]:
        raise PermissionDenied(
            _("You made or corrected %s, so someone else must assess it.") % ", ".join(own)
        )
    refuse_if([objection for line in lines if (objection := _objection(line, outcome))])
    _require_telling(lines, **stated)
    return [_record(line, by, stated) for line in lines]


@transaction.atomic
def close_record(finding: OutOfTolerance, by: User, reason: str) -> Closing:
    finding = _begin(finding, by, Role.MANAGER)
    if closing_of(finding):
        raise Refused(_("The record is already closed."))
    lines = [line for each in suspect_campaigns(finding, by) for line in part_of(finding, each, by).lines]
    if left := [headed(line.run, f"{line.need}.") for line in lines if line.needs]:
        raise Refused(_("Not every assessment has ended (%d left).") % len(left), *left[:_MOST_NAMED])
    runs = [line.run.pk for line in lines]
    closing = Closing(finding=finding, runs=runs, conclusion=written(reason), by=by).save_checked()
    trail.log(closing, "impact record closed", by, reason=reason, parent=finding, laboratory=by.organisation)
    return closing


@transaction.atomic
def recalculate_again(finding: OutOfTolerance, by: User) -> None:
    """Where the worker failed."""
    finding = _begin(finding, by, *ASSESSORS)
    for campaign in suspect_campaigns(finding, by):
        follow_campaign(campaign)
    trail.log(finding, "recalculation asked for", by, laboratory=by.organisation)


def announce(finding: OutOfTolerance) -> None:
    """A technician's check can make a finding, and the managers must hear of it."""
    laboratory = finding.instrument.laboratory
    count = suspect_runs(standing_findings().get(pk=finding.pk)).count()
    words = {"tag": finding.instrument.tag, "count": count}
    notify(
        [p for p in laboratory.people.all() if p.has_role(Role.MANAGER) and p != finding.source.added_by],
        lambda: _("%(tag)s was found out of tolerance. Suspect runs: %(count)d.") % words,
        reverse("impact-record", args=[finding.pk]),
        laboratory=laboratory,
    )


def has_made(person: User, run: Run) -> bool:
    is_own = person.pk in (run.tested_by_id, run.entered_by_id)
    return is_own or (run.corrects is not None and has_made(person, run.corrects))


def _begin(finding: OutOfTolerance, by: User, *roles: Role) -> OutOfTolerance:
    require(by, *roles, on=finding)
    finding.locked()
    if standing := standing_findings().filter(pk=finding.pk).first():
        return standing
    raise Refused(_("The finding is void, so there is nothing to assess."))


def _objection(line: Line, outcome: str) -> str:
    if outcome == Assessment.Outcome.AMEND and not line.documents:
        return _("No document was issued from %s, so there is none to amend.") % line.run
    if outcome == Assessment.Outcome.NO_EFFECT and line.effect == Effect.PENDING:
        return _("The effect on %s has not been worked out yet.") % line.run
    matters = line.is_relied_on or line.documents
    if outcome == Assessment.Outcome.NO_EFFECT and line.effect == Effect.CHANGED and matters:
        return _("The as-found errors in %s change a verdict, so they have an effect.") % line.run
    return ""


def _require_telling(lines: Sequence[Line], *, outcome: str, told: str, told_how: str, reason: str) -> None:
    is_due = outcome != Assessment.Outcome.NO_EFFECT and any(line.documents for line in lines)
    if (is_due or told_how) and not told:
        message = _("Documents have gone out. Say who was told.") if is_due else _("Say who was told.")
        raise ValidationError({"told": message})
    if told and not told_how:
        raise ValidationError({"told_how": _("Say how and when they were told.")})


def _record(line: Line, by: User, stated: dict[str, str]) -> Assessment:
    run, seen = line.run, {"result": line.run.result, "recalculation": line.recalculation}
    assessment = Assessment(finding=line.finding, run=run, by=by, **seen, **stated).save_checked()
    changes = trail.differences({}, {"finding": line.finding, **stated, "reason": ""})
    trail.log(run, "impact assessed", by, reason=assessment.reason, changes=changes, parent=run.campaign)
    return assessment
