from django.db import models
from django.utils.translation import gettext_lazy as _

from lims.accounts.models import Organisation, User
from lims.core.access import Access
from lims.core.records import Record


class FileMapping(Record):
    """How one bench's files are read. A run keeps its own copy of the choices, so this may change."""

    access = Access(laboratory="laboratory")

    laboratory = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    name = models.CharField(_("name"), max_length=80)
    headers = models.JSONField(default=list, blank=True)  # of the file that it was made for
    choices = models.JSONField()
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    saved_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["name", "id"]
        constraints = [models.UniqueConstraint("laboratory", "name", name="one_file_mapping_a_name")]

    def __str__(self) -> str:
        return self.name
