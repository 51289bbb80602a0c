from typing import Any

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from certification.campaigns.models.plan import Campaign, Procedure
from instruments.models import Calibration, Instrument
from lims.accounts.models import User
from lims.core.access import Access
from lims.core.models import StoredFile
from lims.core.records import Evidence
from lims.jobs.models import Job
from lims.specimens.models import Specimen


def _as_campaign(path: str) -> Access:
    return Access(laboratory=f"{path}__laboratory", body=f"{path}__body")


class Run(Evidence):
    """One test of one valve, as it was observed."""

    # Prefetch these before reading the properties of many runs.
    DETAILS = ("voiding", "correction", "reductions__result", "reductions__job", "justifications")

    access = _as_campaign("campaign")

    campaign = models.ForeignKey(Campaign, models.PROTECT, related_name="runs")
    specimen = models.ForeignKey(Specimen, models.PROTECT, related_name="runs")
    number = models.CharField(max_length=50, unique=True)
    test = models.CharField(max_length=80)
    title = models.JSONField()
    method = models.CharField(max_length=60)
    attempt = models.PositiveSmallIntegerField()  # a repeat takes the next; a correction keeps its run's
    repeats = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="+")
    corrects = models.OneToOneField("self", models.PROTECT, null=True, blank=True, related_name="correction")
    reason = models.TextField(_("reason"), max_length=1000, blank=True)

    tested_on = models.DateField(_("tested on"))
    tested_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    entered_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    ambient = models.CharField(_("ambient conditions"), max_length=160, blank=True)
    notes = models.TextField(_("notes"), max_length=2000, blank=True)
    parameters = models.JSONField(default=dict, blank=True)  # those typed at the bench
    observed = models.JSONField()
    original = models.ForeignKey(StoredFile, models.PROTECT, null=True, blank=True, related_name="+")
    choices = models.JSONField(default=dict, blank=True)  # the `Choices` with which the original was read

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("run", args=[self.pk])

    @property
    def short_number(self) -> str:
        return self.number.rpartition("-")[2]

    @property
    def is_voided(self) -> bool:
        return hasattr(self, "voiding")

    @property
    def is_live(self) -> bool:
        return not self.is_voided and not hasattr(self, "correction")

    @property
    def reduction(self) -> "Reduction":
        return list(self.reductions.all())[-1]

    @property
    def result(self) -> "Result | None":
        return getattr(self.reduction, "result", None)

    @property
    def results(self) -> "list[Result]":
        """Under every plan that it has been judged by, oldest first."""
        return [each.result for each in self.reductions.all() if hasattr(each, "result")]

    @property
    def outcome(self) -> str:
        """The verdict, or `reducing` or `error` while there is none."""
        if self.result:
            return self.result.verdict
        return "error" if self.reduction.job.state == Job.State.FAILED else "reducing"

    @property
    def ever_failed(self) -> bool:
        return any(result.verdict == "fail" for result in self.results)

    @property
    def deviation_reason(self) -> str:
        return next((each.reason for each in reversed(list(self.justifications.all()))), "")

    @property
    def needs_deviation_reason(self) -> bool:
        return bool(self.result and self.result.deviations and not self.deviation_reason)


class InstrumentUse(Evidence):
    access = _as_campaign("run__campaign")

    run = models.ForeignKey(Run, models.PROTECT, related_name="uses")
    column = models.CharField(max_length=40)
    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="uses")
    calibration = models.ForeignKey(Calibration, models.PROTECT, related_name="uses")
    described = models.JSONField()  # the instrument as it was, since its record can be edited
    gauge = models.JSONField(
        default=dict
    )  # the `Gauge` that corrects its readings and gives their uncertainty

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint("run", "column", name="one_instrument_a_column")]

    def __str__(self) -> str:
        return self.described["tag"]


class Voiding(Evidence):
    access = _as_campaign("run__campaign")

    run = models.OneToOneField(Run, models.PROTECT, related_name="voiding")
    reason = models.TextField(max_length=1000)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return self.reason


class Justification(Evidence):
    """Why a run did not follow a recommendation. The latest is printed."""

    access = _as_campaign("run__campaign")

    run = models.ForeignKey(Run, models.PROTECT, related_name="justifications")
    reason = models.TextField(max_length=1000)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.reason


class Attachment(Evidence):
    access = _as_campaign("run__campaign")

    run = models.ForeignKey(Run, models.PROTECT, related_name="attachments")
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    caption = models.CharField(_("caption"), max_length=160, blank=True)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.file.name


class Reduction(Evidence):
    """What the worker is asked to judge a run by. A changed plan asks again."""

    access = _as_campaign("run__campaign")

    run = models.ForeignKey(Run, models.PROTECT, related_name="reductions")
    parameters = models.JSONField()
    topics = models.JSONField(null=True)  # those that the plan tests; null for all
    sources = models.JSONField(default=dict)  # of the parameters that other runs gave: see `feeds.py`
    procedure = models.ForeignKey(Procedure, models.PROTECT, null=True, related_name="+")
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.run)


class Result(Evidence):
    access = _as_campaign("reduction__run__campaign")

    reduction = models.OneToOneField(Reduction, models.PROTECT, related_name="result")
    verdict = models.CharField(max_length=10)
    marks = models.CharField(max_length=60, default="")  # see `marks_in`; for lists that load no record
    # As `lims.readings.reduction.reduce` gives it, with the inputs and the method's version.
    record = models.JSONField()

    def __str__(self) -> str:
        return self.verdict

    @staticmethod
    def marks_in(record: dict[str, Any]) -> str:
        """Its checks' statuses, and `near-limit`, parted by spaces."""
        near = {"near-limit" for check in record["checks"] if check["near_limit"]}
        return " ".join(sorted({check["status"] for check in record["checks"]} | near))

    @property
    def deviations(self) -> list[dict[str, Any]]:
        return [check for check in self.record["checks"] if check["status"] == "deviation"]
