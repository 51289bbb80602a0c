"""Asking the worker for a run's result, and the worker's side of it."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from certification.campaigns.feeds import Fed, fed, unfed
from certification.campaigns.models import Campaign, Reduction, Result, Run
from certification.campaigns.planned_tests import PlannedTest, planned_tests
from certification.campaigns.progress import failed_in
from lims.audit import trail
from lims.core.refusals import Refused
from lims.jobs.errors import JobError
from lims.jobs.models import Job
from lims.jobs.queue import enqueue
from lims.readings.metrology.gauge import Gauge
from lims.readings.observed import Observed
from lims.readings.reduction import reduce
from lims.standards import registry
from lims.standards.errors import InputError


def request_reduction(run: Run, test: PlannedTest, given: Fed) -> None:
    """Does nothing if the run has already been judged by the same plan and the same sources."""
    rule = {"decision_rule": test.campaign.decision_rule}
    asked = {
        "parameters": run.parameters | test.planned_parameters | given.parameters | rule,
        "topics": test.topics,
        "sources": given.sources,
        "procedure": test.procedure,
    }
    last = Reduction.objects.filter(run=run).last()
    if last is None or any(getattr(last, name) != value for name, value in asked.items()):
        job = enqueue(reduce_run, test.campaign.laboratory, "reductions")
        Reduction.objects.create(run=run, job=job, **asked)


def rejudge_runs(campaign: Campaign) -> None:
    """After a change of plan, which is refused if it would lose sight of a failure."""
    tests, items = planned_tests(campaign), list(campaign.items.all())
    runs = _runs(campaign)
    for run in runs:
        is_planned = run.test in tests and tests[run.test].is_for(run.specimen)
        for item in (i for i in items if i.test == run.test and not (i.is_tested and is_planned)):
            words = {"item": item, "run": run.short_number}
            if not is_planned and run.outcome == "reducing":
                raise Refused(_("Run %(run)s has no result yet. Wait for it.") % words)
            if not is_planned and run.outcome == "error" and run.is_live:
                raise Refused(_("Run %(run)s could not be reduced. Correct it or void it.") % words)
            if failed_in(run, item) and (item.waiver or not is_planned):
                raise Refused(_("“%(item)s” failed in run %(run)s, so it cannot leave the plan.") % words)
    _request_all(runs, tests)


def refresh_dependants(source: Run) -> None:
    """After a run got a result or was voided. The caller holds the campaign's lock."""
    campaign = source.campaign
    if campaign.items.exclude(feeds={}).exists():
        tests = {key: test for key, test in planned_tests(campaign).items() if test.feeds}
        _request_all(_runs(campaign, specimen=source.specimen_id), tests)


def reduce_run(job: Job) -> None:
    reduction = Reduction.objects.select_related("run__campaign").get(job=job)
    run = reduction.run
    if None in reduction.sources.values():
        test = planned_tests(run.campaign).get(run.test)
        raise JobError(
            lambda: " ".join(unfed(test, reduction.sources)) if test else _("The test has left the plan.")
        )
    try:
        record = reduced(reduction, {use.column: Gauge.from_record(use.gauge) for use in run.uses.all()})
    except InputError as error:
        raise JobError(error.__str__) from error
    with transaction.atomic():
        run.campaign = run.campaign.locked()
        result, is_new = Result.objects.get_or_create(
            reduction=reduction,
            defaults={"verdict": record["verdict"], "marks": Result.marks_in(record), "record": record},
        )
        if is_new:
            trail.log(run, "reduced", None, changes={"verdict": ["", result.verdict]}, parent=run.campaign)
            refresh_dependants(run)


def reduced(reduction: Reduction, gauges: Mapping[str, Gauge]) -> dict[str, Any]:
    run = reduction.run
    return reduce(
        registry.method(run.method),
        Observed.from_record(run.observed),
        reduction.parameters,
        topics=reduction.topics,
        gauges=gauges,
        uncertain={
            name: source["uncertainty"] for name, source in reduction.sources.items() if source["uncertainty"]
        },
    )


def _runs(campaign: Campaign, **narrowed: int) -> list[Run]:
    runs = Run.objects.filter(campaign=campaign, **narrowed)
    return list(runs.select_related("specimen").prefetch_related(*Run.DETAILS))


def _request_all(runs: Sequence[Run], tests: Mapping[str, PlannedTest]) -> None:
    for run in runs:
        if run.is_live and (test := tests.get(run.test)) and test.is_for(run.specimen):
            given = fed(
                test, [each for each in runs if each.specimen_id == run.specimen_id] if test.feeds else []
            )
            if not given.is_pending:  # the source's result will ask
                request_reduction(run, test, given)
