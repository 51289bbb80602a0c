"""Actions on logger files."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

from certification.campaigns import moves
from certification.campaigns.models import Campaign, Run
from certification.campaigns.planned_tests import PlannedTest, planned_tests
from certification.campaigns.recording import Entry, record_run
from certification.uploads import samples
from certification.uploads.models import LoggerFile, LogReading
from lims.accounts.models import User
from lims.audit import trail
from lims.core.files import put_away, read_stored
from lims.core.refusals import Refused
from lims.jobs.errors import JobError
from lims.jobs.models import Job
from lims.jobs.queue import enqueue
from lims.jobs.runner import report_progress
from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.logs.examining import channels_for, described, log_readings
from lims.readings.logs.log import MOST_LOG_BYTES, thinned
from lims.readings.logs.reading import read_log
from lims.readings.logs.stretches import Stretch
from lims.specimens.models import Specimen
from lims.standards.errors import InputError

PARSING = ("sheet", "header_row", "decimal_mark", "encoding")  # the other choices only assign channels
MOST_STRETCHES = 500
_PLOTTED = 600  # points of a channel that a run keeps


def upload_log(
    campaign: Campaign, by: User, specimen: Specimen, test: str, file: File, choices: Choices = NO_CHOICES
) -> LoggerFile:
    """The worker reads it. The same file for the same test gives the earlier upload back."""
    moves.check(campaign, "change_runs", by)
    if not campaign.specimens.filter(pk=specimen.pk).exists():
        raise ValidationError({"specimen": _("This valve is not in the campaign.")})
    if (planned := planned_tests(campaign).get(test)) is None or not planned.is_for(specimen):
        raise ValidationError({"test": _("The plan has no test “%(test)s” for this valve.") % {"test": test}})
    stored = put_away(file, megabytes=MOST_LOG_BYTES // 2**20)
    with transaction.atomic():
        campaign = moves.begin(campaign, "change_runs", by)
        earlier = campaign.logger_files.filter(specimen=specimen, test=test, file__sha256=stored.sha256)
        if upload := earlier.first():
            return read_again(upload, by, choices if _parsing(choices) else Choices(**upload.choices))
        stored.save()
        upload = LoggerFile(campaign=campaign, specimen=specimen, test=test, file=stored, by=by)
        upload.choices, upload.job = _parsing(choices), enqueue(_read, campaign.laboratory, "logs")
        upload.save_checked()
        trail.log(upload, "log uploaded", by, changes={"file": ["", stored.name]}, parent=campaign)
        return upload


@transaction.atomic
def read_again(upload: LoggerFile, by: User, choices: Choices) -> LoggerFile:
    """Nothing is done where it is read, or being read, with these choices."""
    campaign, upload = moves.begin(upload.campaign, "change_runs", by), upload.locked()
    if _parsing(choices) == upload.choices and samples.state_of(upload) in ("reading", "ready"):
        return upload
    changes = trail.assign(upload, {"choices": _parsing(choices)}, ["choices"])
    upload.summary, upload.job = None, enqueue(_read, campaign.laboratory, "logs")
    trail.log(upload.save_checked(), "log read again", by, changes=changes, parent=campaign)
    return upload


def record_from_log(upload: LoggerFile, by: User, stretches: Sequence[Stretch], entry: Entry) -> Run:
    """`entry.choices` assign the channels. The log becomes the run's original."""
    moves.check(upload.campaign, "change_runs", by)
    if not 0 < len(stretches) <= MOST_STRETCHES:
        raise ValidationError({"stretches": _("Mark from 1 to %s stretches of the log.") % MOST_STRETCHES})
    method, log = planned_test_of(upload).method, samples.log_of(upload)
    choices = with_parsing(upload, entry.choices)
    observed = log_readings(method, log, stretches, choices)
    used = [log.channels[each.channel] for each in channels_for(method, log, choices).values()]
    reading = LogReading(
        log=upload, time_unit=log.time_unit, stretches=described(method, log, stretches, choices)
    )
    reading.series = thinned(replace(log, channels=used), _PLOTTED)
    with transaction.atomic():
        entry = replace(entry, observed=observed, original=upload.file, choices=choices)
        reading.run = record_run(upload.campaign, by, upload.specimen, upload.test, entry)
        if not LogReading.objects.filter(run=reading.run).exists():  # it does after a resend
            reading.save()
        return reading.run


def planned_test_of(upload: LoggerFile) -> PlannedTest:
    if (test := planned_tests(upload.campaign).get(upload.test)) is None:
        raise Refused(_("The plan no longer has the test that this log was uploaded for."))
    return test


def with_parsing(upload: LoggerFile, choices: Choices) -> Choices:
    """The choices that the log was parsed with are a fact, whatever is sent later."""
    return Choices(
        **{n: value for n, value in choices.as_record().items() if n not in PARSING} | upload.choices
    )


def _parsing(choices: Choices) -> dict[str, object]:
    return {name: value for name, value in choices.as_record().items() if name in PARSING}


def _read(job: Job) -> None:
    current = LoggerFile.objects.filter(job=job)
    if (upload := current.first()) is None:
        return  # it is being read again, in another way
    content = read_stored(upload.file.sha256)
    try:
        log = read_log(upload.file.name, content, Choices(**upload.choices), partial(report_progress, job))
    except InputError as error:
        raise JobError(error.__str__) from None
    current.update(summary=samples.keep(upload, log))
