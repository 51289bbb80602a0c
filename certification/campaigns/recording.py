"""Actions on runs. Each one voids the review and approval of the results."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.db.models import Prefetch
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from certification.campaigns import moves
from certification.campaigns.feeds import Fed, fed, unfed
from certification.campaigns.instrument_uses import fit_instruments
from certification.campaigns.models import (
    Attachment,
    Campaign,
    InstrumentUse,
    Justification,
    Reduction,
    Run,
    Voiding,
)
from certification.campaigns.planned_tests import PlannedTest, planned_tests
from certification.campaigns.progress import decisive_run, shows_failure
from certification.campaigns.readiness import held_back, subject_blockers
from certification.campaigns.reducing import refresh_dependants, request_reduction
from certification.campaigns.twins import has_readings
from instruments.models import Instrument
from lims.accounts.models import User
from lims.audit import trail
from lims.core.files import check_upload, sha256_of, store
from lims.core.models import StoredFile
from lims.core.numbers import next_in_series
from lims.core.refusals import Refused, refuse_if, written
from lims.mappings.actions import choices_of
from lims.mappings.models import FileMapping
from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.columns import accepted_columns
from lims.readings.intake import observe_file, observe_grid
from lims.readings.observed import Observed
from lims.readings.parameters.given import filled
from lims.readings.reduction import prepare
from lims.specimens.models import Specimen
from lims.standards.errors import InputError


@dataclass(frozen=True, kw_only=True)
class Entry:
    """What a technician hands in: a file, rows with their units, or readings that were read already."""

    tested_on: datetime.date
    instruments: Mapping[str, Instrument]  # by column
    # Instruments with their history, by id. It spares reading them again for each of many entries.
    just_read: Mapping[int, Instrument] = field(default_factory=dict)
    file: File | None = None
    choices: Choices = NO_CHOICES  # for reading the file
    mapping: FileMapping | None = None  # `choices` go over it
    units: Mapping[str, str] = field(default_factory=dict)
    rows: Sequence[Mapping[str, str]] = ()
    observed: Observed | None = None
    original: StoredFile | None = None  # the file that `observed` came from, which many runs may share
    parameters: Mapping[str, str] = field(default_factory=dict)
    ambient: str = ""
    notes: str = ""
    reason: str = ""  # for a repeat or a correction


@transaction.atomic
def record_run(campaign: Campaign, by: User, specimen: Specimen, test: str, entry: Entry) -> Run:
    """Where the test has a run already, this is its repeat. The very same entry gives that run back."""
    campaign = moves.begin(campaign, "change_runs", by)
    if not campaign.specimens.filter(pk=specimen.pk).exists():
        raise ValidationError({"specimen": _("This valve is not in the campaign.")})
    all_runs = runs_of(campaign, specimen)
    earlier = [run for run in all_runs if run.test == test]
    repeated = decisive_run(earlier)
    if twin := _twin(campaign, earlier, entry):
        # Typed figures can truly come again, and a new failure must not vanish into an old one.
        if twin != repeated and twin.original is None:
            message = _("This is the same as run %s, which was repeated since. If it is new, say so here.")
            raise ValidationError({"reason": message % twin.short_number})
        return twin
    if repeated and (repeated.outcome != "invalid" or shows_failure(repeated)) and not entry.reason.strip():
        message = _("This repeats run %(run)s. Say why, and what was done to the valve.")
        raise ValidationError({"reason": message % {"run": repeated.short_number}})
    attempt = max((run.attempt for run in earlier), default=0) + 1
    run = Run(
        campaign=campaign, specimen=specimen, test=test, attempt=attempt, repeats=repeated, tested_by=by
    )
    _save(run, by, entry, all_runs)
    trail.log(run, "run repeated" if repeated else "run recorded", by, reason=run.reason, parent=campaign)
    moves.finish(campaign, "change_runs", by)
    return run


@transaction.atomic
def correct_run(run: Run, by: User, entry: Entry) -> Run:
    """The old run stays as it was, and a new one takes its place."""
    campaign, old = _begin(run, by)
    reason = written(entry.reason)
    kept = {name: getattr(old, name) for name in ("specimen", "test", "attempt", "repeats", "tested_by")}
    new = Run(campaign=campaign, corrects=old, **kept)
    _save(new, by, entry, runs_of(campaign, old.specimen))
    for attached in old.attachments.all():
        Attachment.objects.create(run=new, file=attached.file, caption=attached.caption, by=attached.by)
    trail.log(new, "run corrected", by, reason=reason, changes=corrections(new), parent=campaign)
    moves.finish(campaign, "change_runs", by)
    return new


@transaction.atomic
def void_run(run: Run, by: User, reason: str) -> None:
    campaign, run = _begin(run, by)
    Voiding(run=run, reason=written(reason), by=by).save_checked()
    trail.log(run, "run voided", by, reason=reason, parent=campaign)
    refresh_dependants(run)
    moves.finish(campaign, "change_runs", by)


@transaction.atomic
def justify_deviation(run: Run, by: User, reason: str) -> None:
    campaign, run = _begin(run, by)
    if not (run.result and run.result.deviations):
        raise Refused(_("This run has no deviation."))
    Justification(run=run, reason=written(reason), by=by).save_checked()
    trail.log(run, "deviation explained", by, reason=reason, parent=campaign)
    moves.finish(campaign, "change_runs", by)


@transaction.atomic
def attach_file(run: Run, by: User, file: File, caption: str = "") -> Attachment:
    campaign, run = _begin(run, by)
    attachment = Attachment(run=run, file=store(file), caption=caption, by=by).save_checked()
    trail.log(run, "file attached", by, changes={"file": ["", attachment.file.name]}, parent=campaign)
    moves.finish(campaign, "change_runs", by)
    return attachment


def runs_of(campaign: Campaign, specimen: Specimen, test: str | None = None) -> list[Run]:
    runs = specimen.runs.filter(campaign=campaign).select_related("voiding", "correction")
    details = (Prefetch("reductions", Reduction.objects.select_related("result", "job")), "justifications")
    return list((runs if test is None else runs.filter(test=test)).prefetch_related(*details))


def corrections(run: Run) -> trail.Changes:
    """The old and new value of all that a correction changed."""
    return trail.differences(_entered(run.corrects), _entered(run)) if run.corrects else {}


def _entered(run: Run) -> dict[str, object]:
    observed = Observed.from_record(run.observed)
    return {
        **{name: getattr(run, name) for name in ("tested_on", "ambient", "notes")},
        **run.parameters,
        **{f"unit of {column}": unit for column, unit in observed.units.items()},
        **{f"row {n}, {name}": cell for n, row in enumerate(observed.rows, 1) for name, cell in row.items()},
        **{f"instrument for {use.column}": f"{use} ({use.calibration})" for use in run.uses.all()},
    }


def _begin(run: Run, by: User) -> tuple[Campaign, Run]:
    campaign, run = moves.begin(run.campaign, "change_runs", by), run.locked()
    if not run.is_live:
        raise Refused(_("Run %(run)s has already been voided or corrected.") % {"run": run.short_number})
    return campaign, run


def check_entry(
    run: Run,
    test: PlannedTest,
    entry: Entry,
    earlier: Sequence[Run],
    *,
    too_soon: bool = False,
) -> tuple[Observed, Fed, list[InstrumentUse]]:
    """Refuse what could not be saved as this run, and write nothing. `earlier` are all the valve's runs.

    `too_soon` leaves out what depends on the results of tests that are still to be recorded.
    """
    campaign, given = run.campaign, fed(test, earlier)
    refuse_if(subject_blockers(campaign) + test.obstacles + ([] if too_soon else unfed(test, given.sources)))
    _check_day(run, entry.tested_on, [other for other in earlier if other.test == run.test])
    run.parameters = filled(entry.parameters)
    if others := run.parameters.keys() - test.bench_fields.keys():
        raise ValidationError({"parameters": _("Not set at the bench: %s.") % ", ".join(sorted(others))})
    observed = observe_entry(test, entry)
    parameters = run.parameters | test.planned_parameters | given.parameters
    try:
        prepared = prepare(test.method, observed, parameters)
    except InputError as error:
        if problems := [each for each in error.problems if not (too_soon and each.parameter in test.feeds)]:
            raise InputError(*problems) from None
    if not too_soon:
        refuse_if(held_back(campaign, run.test, prepared.parameters, earlier, entry.tested_on))
    return (
        observed,
        given,
        fit_instruments(test, observed, parameters, entry.instruments, entry.tested_on, entry.just_read),
    )


def _save(run: Run, by: User, entry: Entry, all_runs: Sequence[Run]) -> None:
    campaign = run.campaign
    test = planned_tests(campaign).get(run.test)
    if test is None or not test.is_for(run.specimen):
        raise ValidationError(
            {"test": _("The plan has no test “%(test)s” for this valve.") % {"test": run.test}}
        )
    observed, given, uses = check_entry(run, test, entry, all_runs)
    run.number = f"{campaign.number}-R{next_in_series(campaign.number)}"
    run.title, run.method = test.title.as_record(), test.method.name
    run.entered_by, run.observed = by, observed.as_record()
    run.tested_on, run.ambient, run.notes = entry.tested_on, entry.ambient, entry.notes
    run.reason = entry.reason.strip()
    run.original = entry.original if entry.file is None else store(entry.file)
    run.choices = _choices(test, entry).as_record() if run.original else {}
    run.save_checked()
    for use in uses:
        use.run = run
    InstrumentUse.objects.bulk_create(uses)
    request_reduction(run, test, given)


def observe_entry(test: PlannedTest, entry: Entry) -> Observed:
    if entry.observed is not None:
        return entry.observed
    if entry.file is None:
        return observe_grid(test.method, entry.units, entry.rows)
    check_upload(entry.file)
    return observe_file(
        test.method, entry.file.name or "", b"".join(entry.file.chunks()), _choices(test, entry)
    )


def _choices(test: PlannedTest, entry: Entry) -> Choices:
    return choices_of(entry.mapping, accepted_columns(test.method), entry.choices)


def has_conditions(run: Run, entry: Entry) -> bool:
    """Whether they agree in all but their readings."""
    said = (entry.tested_on, entry.ambient, entry.notes, entry.reason.strip())
    return said == (run.tested_on, run.ambient, run.notes, run.reason) and all(
        getattr(entry.instruments.get(use.column), "pk", None) == use.instrument_id for use in run.uses.all()
    )


def _twin(campaign: Campaign, earlier: Sequence[Run], entry: Entry) -> Run | None:
    """The run that this entry has made already, as after a double click or a resend."""
    for run in reversed(earlier):
        if not run.is_live or not has_conditions(run, entry):
            continue
        sha256 = sha256_of(entry.file) if entry.file is not None else entry.original and entry.original.sha256
        test = planned_tests(campaign).get(run.test)
        is_from_same_file = sha256 == (run.original and run.original.sha256)
        if test and is_from_same_file and has_readings(run, observe_entry(test, entry), entry.parameters):
            return run
    return None


def _check_day(run: Run, day: datetime.date, others: Sequence[Run]) -> None:
    campaign = run.campaign
    if day > campaign.laboratory.today():
        raise ValidationError({"tested_on": _("This day has not come yet.")})
    earliest = [
        (run.specimen.received_on, _("The valve was not received until %s.")),
        (campaign.testing_from, _("The body did not approve the plan until %s.")),
    ]
    for first, message in earliest:
        if first and day < first:
            raise ValidationError({"tested_on": message % date_format(first)})
    # The last attempt decides, so it must also be the last in time.
    for other in others:
        if other.is_live and other.attempt < run.attempt and day < other.tested_on:
            raise ValidationError(
                {"tested_on": _("The run that this repeats was made on %s.") % date_format(other.tested_on)}
            )
        if other.is_live and other.attempt > run.attempt and day > other.tested_on:
            raise ValidationError(
                {"tested_on": _("The run that repeats this was made on %s.") % date_format(other.tested_on)}
            )
