from typing import Any

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from instruments.models import Instrument
from instruments.rigs.models import Rig
from lims.accounts.models import Organisation, User
from lims.core.access import Access
from lims.core.records import Record
from lims.readings.metrology.decision import GUARDED, SIMPLE
from lims.specimens.models import Specimen, ValveType
from lims.standards import registry
from lims.standards.programme import Programme
from lims.standards.text import active_language


class Procedure(Record):
    """Criteria that a standard leaves to another document. It is retired, never edited."""

    access = Access(laboratory="laboratory", body="items__campaign__body")

    laboratory = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    method = models.CharField(_("method"), max_length=60)
    name = models.CharField(_("name"), max_length=120)
    source = models.CharField(
        _("source of the criteria"),
        max_length=160,
        help_text=_("The standard or drawing, with its edition and clause. Reports cite it."),
    )
    pn = models.PositiveIntegerField(
        _("only for PN"),
        null=True,
        blank=True,
        help_text=_("The PN number, in bar. Leave it empty if the criteria hold for every rating."),
    )
    parameters = models.JSONField(default=dict)
    is_example = models.BooleanField(_("an example, not for real valves"), default=False)
    retired = models.BooleanField(default=False)

    class Meta:
        ordering = ["retired", "name", "id"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("procedure", args=[self.pk])


class State(models.TextChoices):
    PLANNING = "planning", _("Planning")
    PLAN_SUBMITTED = "plan-submitted", _("Plan with the body")
    TESTING = "testing", _("Testing")
    IN_REVIEW = "in-review", _("In review")
    RESULTS_SUBMITTED = "results-submitted", _("Results with the body")
    APPROVED = "approved", _("Approved")
    ISSUED = "issued", _("Issued")
    CANCELLED = "cancelled", _("Cancelled")


_DECISION_RULES = {
    SIMPLE: _("Simple: a value within its limit passes"),
    GUARDED: _("Guarded: only a value at least U inside its limit passes"),
}


class Campaign(Record):
    class Kind(models.TextChoices):
        FACTORY = "factory", _("Factory test")
        TYPE = "type", _("Type test")

    # A manufacturer gets only `stages.stages_of`.
    access = Access(laboratory="laboratory", body="body")

    laboratory = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    number = models.CharField(max_length=40, unique=True)
    standard = models.CharField(max_length=30)
    kind = models.CharField(_("kind of test"), max_length=20, choices=Kind)
    valve_type = models.ForeignKey(ValveType, models.PROTECT, related_name="campaigns")
    specimens = models.ManyToManyField(Specimen, related_name="campaigns")
    body = models.ForeignKey(
        Organisation,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("certification body"),
    )
    place = models.CharField(
        _("place of test"), max_length=240, blank=True, help_text=_("If not the laboratory's address.")
    )
    options = models.JSONField(default=dict, blank=True)
    agreed = models.JSONField(default=dict, blank=True)
    agreement = models.CharField(_("where the limits were agreed"), max_length=160, blank=True)
    decision_rule = models.CharField(
        _("decision rule"), max_length=20, choices=_DECISION_RULES, default=SIMPLE
    )
    rig = models.ForeignKey(
        Rig, models.PROTECT, null=True, blank=True, related_name="campaigns", verbose_name=_("rig")
    )
    line_rig = models.ForeignKey(
        Rig,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="line_campaigns",
        verbose_name=_("rig for the tests with reducers"),
    )
    rig_reason = models.CharField(
        _("reason for a deviation of the rig"),
        max_length=500,
        blank=True,
        help_text=_("Needed if its test section deviates from the standard. Reports print it."),
    )
    instruments = models.ManyToManyField(
        Instrument, blank=True, related_name="campaigns"
    )  # if any, no others
    subject = models.JSONField()  # the type and the valves as they were planned: see `subject.py`
    # The next three are as the programme proposed them.
    interpretations = models.JSONField(default=list, blank=True)
    shortfalls = models.JSONField(default=list, blank=True)
    chart = models.JSONField(null=True, blank=True)

    state = models.CharField(max_length=20, choices=State)
    testing_from = models.DateField(null=True, blank=True)  # when the body first approved the plan
    # An approval holds only for the round in which it was given.
    plan_round = models.PositiveIntegerField(default=1)
    results_round = models.PositiveIntegerField(default=1)
    contributors = models.ManyToManyField(User, related_name="+")  # they can never review or approve it
    # False only where that is certain. It spares the worklist a look at every certificate.
    may_lack_packing_list = models.BooleanField(default=True, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]
        indexes = [
            models.Index(fields=["laboratory", "state"]),
            models.Index(fields=["body", "state"]),
            models.Index(
                fields=["laboratory", "state"],
                condition=models.Q(may_lack_packing_list=True),
                name="campaigns_to_pack",
            ),
        ]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("campaign", args=[self.pk])

    @property
    def programme(self) -> Programme:
        return registry.programmes()[self.standard]

    @property
    def is_type_test(self) -> bool:
        return self.kind == self.Kind.TYPE

    @property
    def is_closed(self) -> bool:
        return self.state in (State.ISSUED, State.CANCELLED)

    @property
    def valves(self) -> list[dict[str, Any]]:
        return sorted(self.subject["valves"].values(), key=lambda valve: valve["number"])

    @property
    def serials(self) -> str:
        return ", ".join(valve["serial"] for valve in self.valves)

    @property
    def declared(self) -> dict[str, str]:
        return self.subject["declared"]


class PlanItem(Record):
    """A line of the plan. `lims.standards.programme.Item` explains it."""

    class Demand(models.TextChoices):
        REQUIRED = "required", _("Required")
        EXEMPT = "exempt", _("Exempt")
        OPTIONAL = "optional", _("Optional")

    access = Access(laboratory="campaign__laboratory", body="campaign__body")

    campaign = models.ForeignKey(Campaign, models.PROTECT, related_name="items")
    position = models.PositiveSmallIntegerField()
    key = models.CharField(max_length=80)
    number = models.CharField(max_length=10, blank=True)
    title = models.JSONField()
    clause = models.CharField(max_length=40)
    test = models.CharField(max_length=80)
    method = models.CharField(max_length=60)
    topic = models.CharField(max_length=40, blank=True)
    parameters = models.JSONField(default=dict, blank=True)
    needs = models.JSONField(default=list, blank=True)
    feeds = models.JSONField(default=dict, blank=True)
    sample = models.CharField(max_length=40, blank=True)
    waived_by = models.CharField(max_length=20, default="laboratory")
    # Of a further test that the body called for: its reason, and the key of the item that it repeats.
    called_for = models.TextField(max_length=1000, blank=True)
    copy_of = models.CharField(max_length=80, blank=True)
    demand = models.CharField(max_length=20, choices=Demand)
    exemption = models.JSONField(null=True, blank=True)
    # The planner's choices.
    added = models.BooleanField(default=False)
    waiver = models.TextField(blank=True)
    procedure = models.ForeignKey(Procedure, models.PROTECT, null=True, blank=True, related_name="items")

    class Meta:
        ordering = ["position", "id"]
        constraints = [models.UniqueConstraint("campaign", "key", name="one_item_a_key")]

    def __str__(self) -> str:
        return self.title[active_language()]

    def is_for(self, specimen: Specimen) -> bool:
        return self.sample in ("", specimen.number)

    @property
    def is_tested(self) -> bool:
        return (self.added or self.demand == self.Demand.REQUIRED) and not self.waiver

    @property
    def is_listed(self) -> bool:
        return self.added or self.demand != self.Demand.OPTIONAL
