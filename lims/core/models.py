from django.db import models

from lims.core.access import NOBODY
from lims.core.records import Evidence, Record


class Counter(Record):
    """The last number given out under a prefix."""

    access = NOBODY

    prefix = models.CharField(max_length=40, unique=True)
    last = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return self.prefix


class WrongGuess(Record):
    """Written by `lims.accounts.throttle` on a connection of its own, where the database is a server."""

    access = NOBODY

    key = models.CharField(max_length=64, db_index=True)
    at = models.FloatField(db_index=True)

    def __str__(self) -> str:
        return self.key


class StoredFile(Evidence):
    """A file as it came. It is reached only through the record that holds it."""

    access = NOBODY

    name = models.CharField(max_length=255)
    size = models.PositiveBigIntegerField()
    sha256 = models.CharField(max_length=64, db_index=True)

    def __str__(self) -> str:
        return self.name
