"""The worker's side of an upload: checking each valve's readings, and then recording them."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, cached_property, partial
from typing import Any

from django.db import models, transaction
from django.db.models import prefetch_related_objects
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from certification.batches import tasks
from certification.batches.faults import Fault, faults_of
from certification.batches.models import Piece, Task
from certification.batches.workbook import shared_key
from certification.campaigns import moves, recording
from certification.campaigns.models import Campaign, Reduction, Run, State
from certification.campaigns.planned_tests import PlannedTest, planned_tests
from certification.campaigns.progress import decisive_run
from certification.campaigns.recording import Entry
from certification.campaigns.reducing import reduce_run
from certification.campaigns.twins import has_readings
from instruments.fitness import joined_history
from instruments.models import Instrument
from lims.core.refusals import Refused
from lims.jobs.errors import JobError
from lims.jobs.models import Job
from lims.jobs.queue import run_here
from lims.readings.choices import Choices
from lims.readings.observed import Observed
from lims.specimens.models import Specimen
from lims.standards.text import headed
from lims.web.forms import messages_of


class Changed(models.TextChoices):
    CORRECTION = "correction", gettext_lazy("Corrections of slips")
    REPEAT = "repeat", gettext_lazy("Repeated tests")


def import_valves(job: Job) -> None:
    tasks.work(job, _Importer(job).take)


class _Importer:
    def __init__(self, job: Job) -> None:
        self.job = job

    def take(self, piece: Piece) -> None:
        self.task, campaign, specimen = piece.task, piece.member.campaign, piece.member.specimen
        assert campaign and specimen  # only a valve that is registered has rows
        is_checking = self.task.state == Task.State.CHECKING
        if campaign.state == State.CANCELLED:
            left_out = _("Its campaign is cancelled. Its readings were left out.")
            tasks.settle(piece, [] if is_checking else [left_out])
        elif is_checking:
            tasks.settle(piece, list(self._faults(campaign, specimen, piece.given)))
        else:
            tasks.settle(piece, *self._record(campaign, specimen, piece.given))

    @cached_property
    def _instruments(self) -> dict[int, Instrument]:
        named = {pk for each in self.task.given["tests"].values() for pk in each["instruments"].values()}
        return Instrument.objects.prefetch_related(*joined_history()).in_bulk(named)

    def _faults(self, campaign: Campaign, specimen: Specimen, filled: Mapping[str, Any]) -> Iterator[Fault]:
        earlier = recording.runs_of(campaign, specimen)
        too_soon = any(run.outcome == "reducing" for run in earlier)
        prefetch_related_objects([campaign], "specimens")
        may_change = cache(partial(moves.check, campaign, "change_runs", self.task.by))
        for key, test in _in_turn(campaign, filled):
            if test is None:
                continue
            try:
                entry = self._entry(key, filled[key])
                runs = [run for run in earlier if run.test == test.key]
                if _twin(runs, entry):
                    continue
                may_change()
                draft, entry = self._draft(campaign, specimen, test, runs, entry)
                recording.check_entry(draft, test, entry, earlier, too_soon=too_soon)
                draft.clean_fields(exclude=_not_entered())
            except tasks.REFUSALS as error:
                yield from faults_of(error, filled[key]["sheet"], filled[key]["observed"]["row_numbers"][0])
            too_soon = True

    def _record(
        self, campaign: Campaign, specimen: Specimen, filled: Mapping[str, Any]
    ) -> tuple[list[str], int]:
        _finish_reductions(campaign)
        reasons, recorded = [], 0
        for key, test in _in_turn(campaign, filled):
            if test is None:
                left_out = _("This test is not in the valve's plan. Its readings were left out.")
                reasons.append(headed(filled[key]["sheet"] or key, left_out))
                continue
            try:
                # Each is reduced at once, since the next test may be allowed only after a pass.
                with run_here(self.job.worker):
                    recorded += self._save(campaign, specimen, test, self._entry(key, filled[key]))
            except tasks.REFUSALS as error:
                reasons += [headed(test.title, message) for message in messages_of(error)]
        return reasons, recorded

    @transaction.atomic
    def _save(self, campaign: Campaign, specimen: Specimen, test: PlannedTest, entry: Entry) -> bool:
        campaign, by = campaign.locked(), self.task.by
        runs = recording.runs_of(campaign, specimen, test.key)
        if twin := _twin(runs, entry):
            if twin != decisive_run(runs):
                message = _("These are the readings of run %s, which no longer counts. They were left out.")
                raise Refused(message % twin.short_number)
            return False
        draft, entry = self._draft(campaign, specimen, test, runs, entry)
        if draft.corrects:
            recording.correct_run(draft.corrects, by, entry)
        else:
            recording.record_run(campaign, by, specimen, test.key, entry)
        return True

    def _entry(self, key: str, filled: Mapping[str, Any]) -> Entry:
        if (conditions := self.task.given["tests"].get(key)) is None:
            raise Refused(_("Name the day and the instruments of the test “%s”.") % key)
        return Entry(
            tested_on=datetime.date.fromisoformat(conditions["tested_on"]),
            instruments={name: self._instruments[pk] for name, pk in conditions["instruments"].items()},
            just_read=self._instruments,
            ambient=conditions["ambient"],
            observed=Observed.from_record(filled["observed"]),
            original=self.task.file,
            parameters=filled["parameters"],
            choices=Choices.from_record(self.task.given["choices"][key]),
        )

    def _draft(
        self, campaign: Campaign, specimen: Specimen, test: PlannedTest, runs: Sequence[Run], entry: Entry
    ) -> tuple[Run, Entry]:
        """Whether the readings are a first run, a repeat or a correction."""
        attempt = max((run.attempt for run in runs), default=0) + 1
        draft = Run(campaign=campaign, specimen=specimen, test=test.key, attempt=attempt)
        if standing := decisive_run(runs):
            if not self.task.given["changed"]:
                raise Refused(
                    _(
                        "The valve has a run with other readings. Restore them, or say with the upload "
                        "whether changed readings are corrections or repeated tests."
                    )
                )
            entry = replace(entry, reason=self.task.given["reason"])
        if standing and self.task.given["changed"] == Changed.CORRECTION:
            # Only the readings were mistyped: the test was made when and as it was.
            used = {use.column: use.instrument for use in standing.uses.all()}
            kept = {name: getattr(standing, name) for name in ("tested_on", "ambient", "notes")}
            entry = replace(entry, instruments={**entry.instruments, **used}, **kept)
            draft.corrects, draft.attempt = standing, standing.attempt
        draft.ambient, draft.reason = entry.ambient, entry.reason
        draft.observed = entry.observed and entry.observed.as_record()
        return draft, entry


def _in_turn(campaign: Campaign, filled: Mapping[str, Any]) -> list[tuple[str, PlannedTest | None]]:
    """In the plan's order, which puts a test after those that it rests on. None is a test to leave out."""
    planned = {shared_key(test.key, test.sample): test for test in planned_tests(campaign).values()}
    keys = [key for key in dict.fromkeys([*planned, *filled]) if key in filled]
    return [(key, planned.get(key) if "observed" in filled[key] else None) for key in keys]


def _twin(runs: Sequence[Run], entry: Entry) -> Run | None:
    """The run that counts, if it has these readings; or else any other that has."""
    same = [run for run in runs if entry.observed and has_readings(run, entry.observed, entry.parameters)]
    return decisive_run(same) or next(reversed(same), None)


def _not_entered() -> list[str]:
    return [f.name for f in Run._meta.fields if f.name not in ("observed", "parameters", "ambient", "reason")]


def _finish_reductions(campaign: Campaign) -> None:
    """A crash, or a bench, may have left one that the next test must wait for."""
    waiting = Reduction.objects.filter(run__campaign=campaign, result=None).exclude(
        job__state=Job.State.FAILED
    )
    for reduction in waiting.select_related("job"):
        with suppress(JobError):  # its own job will say so
            reduce_run(reduction.job)
