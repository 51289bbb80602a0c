"""Keeping each suspect campaign's recalculation up to date, and the worker's side of it."""

from collections.abc import Collection, Sequence

from django.db import transaction

from certification.campaigns.models import Campaign
from certification.campaigns.progress import ValveProgress, progress_of
from certification.recalls.holds.period import findings_against, standing_findings, suspect_runs
from certification.recalls.holds.what_if import what_if
from certification.recalls.models import Recalculation
from instruments.models import Instrument, OutOfTolerance
from lims.audit import trail
from lims.core.digests import digest
from lims.jobs.models import Job
from lims.jobs.queue import enqueue


def basis_of(campaign: Campaign, valves: Sequence[ValveProgress], suspects: Collection[int]) -> str:
    runs = [(r.pk, r.result and r.result.pk, valve.standing(r)) for valve in valves for r in valve.runs]
    return digest([sorted(suspects), runs, campaign.plan_round])


def latest_recalculation(finding: OutOfTolerance, campaign: Campaign) -> Recalculation | None:
    return finding.recalculations.filter(campaign=campaign).select_related("job").last()


def follow_campaign(campaign: Campaign) -> None:
    """After its plan, its runs or their results have changed."""
    if findings := findings_against(campaign):
        valves = progress_of(campaign)
        for finding, suspects in findings.items():
            latest = latest_recalculation(finding, campaign)
            if latest is None or latest.basis != basis_of(campaign, valves, suspects):
                _request(finding, campaign, latest)


def follow_instrument(instrument: Instrument) -> None:
    """After a change to its history, which may have made a finding or moved a suspect period."""
    for finding in standing_findings().filter(instrument=instrument):
        suspects: dict[int, set[str]] = {}
        for campaign_id, run_id in suspect_runs(finding).values_list("campaign", "pk"):
            suspects.setdefault(campaign_id, set()).add(str(run_id))
        made = {each.campaign_id: each for each in finding.recalculations.select_related("job")}
        for campaign in Campaign.objects.filter(pk__in=suspects).order_by("id"):
            latest = made.get(campaign.pk)
            if not (latest and latest.record and latest.record["effects"].keys() == suspects[campaign.pk]):
                _request(finding, campaign, latest)


def recalculate(job: Job) -> None:
    asked = Recalculation.objects.select_related("campaign", "finding__instrument").get(job=job)
    finding, campaign = asked.finding, asked.campaign
    suspects = findings_against(campaign).get(finding, set())
    valves = progress_of(campaign)
    basis, record = basis_of(campaign, valves, suspects), what_if(finding, campaign, valves, suspects)
    with transaction.atomic():
        campaign, asked = campaign.locked(), asked.locked()
        if asked.record is None:
            asked.basis, asked.record = basis, record
            asked.save(update_fields=["basis", "record"])
            trail.log(asked, "recalculated with the as-found errors", None, parent=campaign)
        follow_campaign(campaign)  # it may have changed meanwhile


def _request(finding: OutOfTolerance, campaign: Campaign, latest: Recalculation | None) -> None:
    if latest is None or latest.job.state != Job.State.QUEUED:
        # The last queue, so that a finding with hundreds of runs keeps no bench waiting.
        job = enqueue(recalculate, campaign.laboratory, "batches")
        Recalculation.objects.create(finding=finding, campaign=campaign, job=job)
