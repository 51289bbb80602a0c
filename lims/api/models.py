from django.conf import settings
from django.db import models

from lims.core.access import NOBODY
from lims.core.records import Record


class Reply(Record):
    """What a POST with an `Idempotency-Key` was answered, kept for its retries."""

    access = NOBODY  # only the same request from the same person reaches it

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    key = models.CharField(max_length=200)
    fingerprint = models.CharField(max_length=64)
    status = models.PositiveSmallIntegerField(default=0)
    body = models.TextField(blank=True)
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)

    class Meta:
        verbose_name_plural = "replies"
        constraints = [models.UniqueConstraint("user", "key", name="one_reply_a_key")]

    def __str__(self) -> str:
        return self.key
