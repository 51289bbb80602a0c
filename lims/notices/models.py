from django.db import models
from django.urls import reverse

from lims.accounts.models import User
from lims.core.access import NOBODY
from lims.core.records import Record
from lims.jobs.models import Job
from lims.standards.text import LANGUAGES, localised

SEARCHED = tuple(f"text__{language}" for language in LANGUAGES)


class Notice(Record):
    access = NOBODY  # its reader reaches it through `user.notices`

    user = models.ForeignKey(User, models.PROTECT, related_name="notices")
    text = models.JSONField()  # in every language, because its reader may change theirs
    link = models.CharField(max_length=200)  # a path on this site
    # Unread notices of one kind are folded into one.
    kind = models.CharField(max_length=30, blank=True, default="")
    count = models.PositiveIntegerField(default=1)  # how many it stands for
    created_at = models.DateTimeField(auto_now_add=True)
    read_at = models.DateTimeField(null=True, blank=True)
    job = models.OneToOneField(Job, models.PROTECT, null=True, related_name="+")  # which mails it
    mailed_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-created_at", "-id"]
        indexes = [models.Index(fields=["user", "read_at"]), models.Index(fields=["user", "created_at"])]
        constraints = [
            models.UniqueConstraint(
                fields=["user", "kind"],
                condition=models.Q(read_at=None) & ~models.Q(kind=""),
                name="one_unread_notice_a_kind",
            )
        ]

    def __str__(self) -> str:
        return localised(self.text)

    @property
    def headline(self) -> str:
        return str(self).partition("\n")[0]

    @property
    def details(self) -> str:
        return str(self).partition("\n")[2]

    def get_absolute_url(self) -> str:
        return reverse("notice", args=[self.pk])
