"""What an approval covers, and whether it still stands."""

from typing import Any

from django.db.models import prefetch_related_objects
from django.utils.translation import gettext as _

from certification.approvals.models import Decision, Step
from certification.campaigns.models import Campaign, Run
from certification.campaigns.progress import detailed_runs
from certification.campaigns.subject import present_subject
from lims.core.digests import digest
from lims.core.remembering import recalled, remembered

# Stored hashes depend on these lists. A field that is added later may count only where it is set.
_PLAN = (
    "number",
    "standard",
    "kind",
    "body_id",
    "place",
    "options",
    "agreed",
    "agreement",
    "decision_rule",
    "rig_id",
    "line_rig_id",
    "rig_reason",
)
_ITEM = (
    "key",
    "method",
    "topic",
    "parameters",
    "demand",
    "added",
    "waiver",
    "procedure_id",
    "feeds",
    "sample",
    "called_for",
)
_RUN = ("number", "tested_on", "parameters", "observed", "ambient", "notes", "reason", "is_voided")


def content_hash(campaign: Campaign, step: str) -> str:
    return _hash(campaign, step != Step.PLAN)


@remembered
def _hash(campaign: Campaign, with_runs: bool) -> str:
    content = {
        **{name: getattr(campaign, name) for name in _PLAN},
        "subject": present_subject(campaign),
        "instruments": sorted(campaign.instruments.values_list("pk", flat=True)),
        "items": list(campaign.items.order_by("key").values(*_ITEM)),
    }
    if not with_runs:
        return digest(content)
    runs = detailed_runs(campaign)
    prefetch_related_objects(runs, "attachments__file")

    def derive() -> str:
        prefetch_related_objects(runs, "uses")
        return digest(content | {"runs": [_run(run) for run in runs]})

    return recalled(["content hash", content, [_what_can_change(run) for run in runs]], derive)


def current_round(campaign: Campaign, step: str) -> int:
    return campaign.plan_round if step == Step.PLAN else campaign.results_round


@remembered
def standing_approvals(campaign: Campaign) -> dict[str, Decision]:
    """By step. An approval stands while nothing that it covered has changed."""
    approvals = [
        decision
        for decision in campaign.decisions.filter(approved=True).select_related("by__organisation")
        if decision.round == current_round(campaign, decision.step)
    ]
    # The review and the body's approval cover the same content.
    covered = {
        approval.pk: Step.PLAN if approval.step == Step.PLAN else Step.RESULTS for approval in approvals
    }
    hashes = {step: content_hash(campaign, step) for step in set(covered.values())}
    return {each.step: each for each in approvals if each.content_hash == hashes[covered[each.pk]]}


def missing_approvals(campaign: Campaign, before: Step | None = None) -> list[str]:
    """Those that a step rests on; with no step, all that the documents do."""
    steps = list(Step) if before is None else list(Step)[: list(Step).index(before)]
    standing = standing_approvals(campaign)
    messages = {
        Step.PLAN: _("The body's approval of the plan is missing or void."),
        Step.REVIEW: _("The laboratory's review is missing or void."),
        Step.RESULTS: _("The body's approval of the results is missing or void."),
    }
    return [messages[s] for s in steps if s not in standing and (campaign.body_id or s == Step.REVIEW)]


def _what_can_change(run: Run) -> list[Any]:
    """A run, its instruments and each of its results are never edited."""
    added = [each.pk for each in run.results], [each.pk for each in run.attachments.all()]
    return [run.pk, run.is_voided, run.deviation_reason, *added]


def _run(run: Run) -> dict[str, Any]:
    return {
        **{name: getattr(run, name) for name in _RUN},
        "results": [result.record for result in run.results],
        "deviation_reason": run.deviation_reason,
        "calibrations": {use.column: use.calibration_id for use in run.uses.all()},
        "attachments": [attachment.file.sha256 for attachment in run.attachments.all()],
    }
