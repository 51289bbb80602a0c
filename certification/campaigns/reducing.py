"""Asking the worker for a run's result, and the worker's side of it."""

from django.db import transaction

from certification.campaigns.models import Reduction, Result, Run
from certification.campaigns.planned_tests import PlannedTest
from lims.audit import trail
from lims.jobs.errors import JobError
from lims.jobs.models import Job
from lims.jobs.queue import enqueue
from lims.readings.observed import Observed
from lims.readings.reduction import reduce
from lims.standards import registry
from lims.standards.errors import InputError


def request_reduction(run: Run, test: PlannedTest) -> None:
    """Does nothing if the run has already been judged by the same plan."""
    asked = {
        "parameters": run.parameters | test.planned_parameters,
        "topics": test.topics,
        "procedure": test.procedure,
    }
    last = Reduction.objects.filter(run=run).last()
    if last is None or any(getattr(last, name) != value for name, value in asked.items()):
        job = enqueue(reduce_run, test.campaign.laboratory, "reductions")
        Reduction.objects.create(run=run, job=job, **asked)


def reduce_run(job: Job) -> None:
    reduction = Reduction.objects.select_related("run__campaign").get(job=job)
    run = reduction.run
    method, observed = registry.method(run.method), Observed.from_record(run.observed)
    try:
        record = reduce(method, observed, reduction.parameters, topics=reduction.topics)
    except InputError as error:
        raise JobError(str(error)) from error
    with transaction.atomic():
        result, is_new = Result.objects.get_or_create(
            reduction=reduction, defaults={"verdict": record["verdict"], "record": record}
        )
        if is_new:
            trail.log(run, "reduced", None, changes={"verdict": ["", result.verdict]}, parent=run.campaign)
