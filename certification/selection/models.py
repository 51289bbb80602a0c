from typing import Any

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from certification.campaigns.models import Campaign
from lims.accounts.models import Organisation, User
from lims.core.access import Access
from lims.core.records import Evidence, Record
from lims.specimens.models import ValveType
from lims.standards import registry
from lims.standards.programme import Brief, Programme

_OWN = Access(laboratory="organisation", manufacturer="organisation")


class Sizing(Evidence):
    """A sizing as it came out. To change one is to save another."""

    access = _OWN

    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    title = models.CharField(_("tag or title"), max_length=120)
    duty = models.JSONField()  # as typed
    units = models.JSONField(default=dict, blank=True)  # in which to show the figures, by name
    result = models.JSONField()  # as `lims.standards.record.as_record` gives it
    by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("saved-sizing", args=[self.pk])


class OrderSheet(Record):
    """A laboratory sees a manufacturer's sheet only as the copy in a test request."""

    access = _OWN

    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    reference = models.CharField(_("order reference"), max_length=60)
    given = models.JSONField(default=dict)  # as typed

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("order-sheet", args=[self.pk])


class TestRequest(Record):
    class State(models.TextChoices):
        SENT = "sent", _("Awaiting an answer")
        ACCEPTED = "accepted", _("Accepted")
        DECLINED = "declined", _("Declined")
        WITHDRAWN = "withdrawn", _("Withdrawn")

    access = Access(laboratory="laboratory", manufacturer="valve_type__manufacturer")

    laboratory = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    number = models.CharField(max_length=40, unique=True)
    valve_type = models.ForeignKey(ValveType, models.PROTECT, related_name="+")
    order = models.JSONField(default=dict, blank=True)  # the order sheet as it was sent, or empty
    order_reference = models.CharField(_("order reference"), max_length=60, blank=True)
    standard = models.CharField(_("standard"), max_length=40)
    kind = models.CharField(_("kind of test"), max_length=20, choices=Campaign.Kind)
    serials = models.JSONField(_("serial numbers"), default=list)
    note = models.TextField(_("note to the laboratory"), max_length=1000, blank=True)
    sent_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    sent_at = models.DateTimeField(auto_now_add=True)
    state = models.CharField(max_length=20, choices=State, default=State.SENT)
    reason = models.TextField(max_length=1000, blank=True)  # why it was declined or withdrawn
    campaign = models.OneToOneField(Campaign, models.PROTECT, null=True, blank=True, related_name="+")

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("test-request", args=[self.pk])

    @property
    def programme(self) -> Programme:
        return registry.programmes()[self.standard]

    @property
    def usual_brief(self) -> Brief[Any, Any]:
        """With the programme's default options, and no valves yet."""
        return Brief(
            is_type_test=self.kind == Campaign.Kind.TYPE,
            valve=self.valve_type.valve_kind.read_valve(self.valve_type.declared),
            options=self.programme.options(),
        )
