from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from lims.accounts.models import Organisation
from lims.core.access import Access
from lims.core.records import Record


class Rig(Record):
    """It is retired, never edited, so a campaign's approval keeps its meaning."""

    access = Access(
        laboratory="laboratory", body=lambda own: Q(campaigns__body=own) | Q(line_campaigns__body=own)
    )

    laboratory = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    name = models.CharField(_("name"), max_length=120)
    description = models.TextField(
        _("description"),
        max_length=2000,
        help_text=_("Its layout, piping and source of fluid, and how its instruments are calibrated."),
    )
    section = models.JSONField(default=dict, blank=True)  # a `TestSection`, as typed
    retired = models.BooleanField(default=False)

    class Meta:
        ordering = ["retired", "name", "id"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("rig", args=[self.pk])
