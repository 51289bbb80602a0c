"""What an approver should not have to hunt for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from certification.approvals.models import Step
from certification.campaigns.combined import combined_results
from certification.campaigns.equipment import section_result
from certification.campaigns.models import Campaign, Run
from certification.campaigns.planned_tests import agreeable_fields
from certification.campaigns.progress import ValveProgress, failures_elsewhere, progress_of, shows_failure
from certification.campaigns.recording import corrections
from lims.accounts.models import User
from lims.audit import trail
from lims.audit.models import Entry
from lims.readings.parameters.stating import stated
from lims.standards.text import headed, localised
from lims.web.history_words import action_name


@dataclass(frozen=True)
class Remark:
    text: str
    reason: str = ""
    run: Run | None = None
    changes: trail.Changes = field(default_factory=dict)


@dataclass(frozen=True)
class Section:
    key: str
    title: str
    remarks: list[Remark]


def digest_of(campaign: Campaign, step: Step, reader: User) -> list[Section]:
    """Empty sections too, since "none" is an answer. A plan without runs has only those of a plan."""
    valves = progress_of(campaign)
    runs = [run for valve in valves for run in valve.runs]
    decisive = [run for valve in valves for run in valve.decisive_runs if run.result]
    of_the_plan = {
        "deviations": (_("Deviations"), _deviations(campaign, decisive)),
        "waivers": (_("Waivers"), _waivers(campaign)),
        "agreed": (_("Agreed limits"), _agreed(campaign)),
    }
    of_the_runs = {
        "near_limit": (_("Near-limit results"), _near_limits(campaign, valves, decisive)),
        "repeats": (_("Repeats"), _repeats(campaign, runs)),
        "corrections": (_("Corrections"), _corrections(runs)),
        "voided": (_("Voided runs"), (Remark(_fate(r), r.voiding.reason, r) for r in runs if r.is_voided)),
    }
    found = of_the_plan | (of_the_runs if runs or step != Step.PLAN else {})
    if (since := _last_read(campaign, step, reader)) is not None:
        found["changes"] = (_("Since the last submission"), _changes(campaign, reader, since))
    return [Section(key, title, list(remarks)) for key, (title, remarks) in found.items()]


def _deviations(campaign: Campaign, runs: Sequence[Run]) -> Iterator[Remark]:
    section = section_result(campaign)
    for check in section["checks"] if section else ():
        if check["status"] == "deviation":
            yield Remark(headed(_("Rig"), _told(check)), campaign.rig_reason)
    for run in runs:
        for check in run.result.deviations if run.result else ():
            yield Remark(_told(check), run.deviation_reason, run)


def _waivers(campaign: Campaign) -> Iterator[Remark]:
    for item in campaign.items.exclude(waiver=""):
        text = _("%s, by the body") if item.waived_by == "body" else _("%s, by the laboratory")
        yield Remark(text % item, item.waiver)


def _agreed(campaign: Campaign) -> Iterator[Remark]:
    for name, limit in agreeable_fields(campaign.standard).items():
        if name in campaign.agreed:
            yield Remark(headed(limit.label, stated(limit, campaign.agreed[name])), campaign.agreement)


def _near_limits(
    campaign: Campaign, valves: Sequence[ValveProgress], runs: Sequence[Run]
) -> Iterator[Remark]:
    records: list[tuple[Run | None, Any]] = [(run, run.result.record) for run in runs if run.result]
    for run, record in records + [(None, each) for each in combined_results(campaign, valves)]:
        yield from (Remark(_told(check), run=run) for check in record["checks"] if check["near_limit"])


def _repeats(campaign: Campaign, runs: Sequence[Run]) -> Iterator[Remark]:
    by_id = {run.pk: run for run in runs}
    for run in runs:
        if run.repeats_id and not run.corrects_id:
            earlier = by_id[run.repeats_id]
            words = {"run": earlier.short_number, "fate": _fate(earlier)}
            yield Remark(_("Repeats %(run)s. %(fate)s") % words, run.reason, run)
    for item in campaign.items.exclude(called_for=""):
        yield Remark(_("%s, called for by the body") % item, item.called_for)
    for run in failures_elsewhere(campaign):
        words = {"serial": run.specimen.serial, "test": localised(run.title), "run": run.number}
        yield Remark(_("%(serial)s failed “%(test)s” in another campaign (%(run)s).") % words)


def _corrections(runs: Sequence[Run]) -> Iterator[Remark]:
    by_id = {run.pk: run for run in runs}
    for run in runs:
        if run.corrects_id:
            earlier = by_id[run.corrects_id]
            words = {"run": earlier.short_number, "fate": _fate(earlier)}
            yield Remark(_("Corrects %(run)s. %(fate)s") % words, run.reason, run, corrections(run))


def _fate(run: Run) -> str:
    if shows_failure(run):
        return _("It had failed.")
    fates = {"pass": _("It had passed."), "invalid": _("It was invalid.")}
    return fates.get(run.outcome, _("It had no verdict."))


def _last_read(campaign: Campaign, step: Step, reader: User) -> Entry | None:
    """The submission before this one; or an earlier one, if that was the last to be judged at this step."""
    history = trail.history(campaign, reader)
    submissions = history.filter(action="plan submitted" if step == Step.PLAN else "results submitted")
    judged = history.filter(action__in=(f"{step} approved", f"{step} returned")).first()
    if judged and (read := submissions.filter(pk__lt=judged.pk).first()) != submissions.first():
        return read
    return submissions[1:2].first()


def _changes(campaign: Campaign, reader: User, since: Entry) -> Iterator[Remark]:
    entries = trail.history(campaign, reader).filter(pk__gt=since.pk).exclude(actor=None)
    for entry in entries.exclude(action__in=("plan submitted", "results submitted", "previewed")).reverse():
        subject = "" if entry.record_name == campaign.number else f" ({entry.record_name})"
        changes = {} if "means" in entry.changes else entry.changes  # a signature is listed with its decision
        yield Remark(
            f"{capfirst(action_name(entry.action))}{subject}, {entry.actor_name}",
            entry.reason,
            changes=changes,
        )


def _told(check: dict[str, Any]) -> str:
    said = localised(check)
    words = said | {"found": said.get("stated") or said["found"]}
    return _("%(subject)s: %(found)s; required: %(limit)s (%(clause)s)") % words
