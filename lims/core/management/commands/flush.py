from typing import Any

from django.conf import settings
from django.core.management import CommandError
from django.core.management.commands import flush

from lims.core import guards


class Command(flush.Command):
    help = "Empty the database. Only the tests' settings allow it."

    def handle(self, *arguments: Any, **options: Any) -> None:
        if not getattr(settings, "FLUSH_ERASES_EVIDENCE", False):
            raise CommandError(
                "Evidence is never erased. To start again, use a new data folder and database."
            )
        with guards.lifted():
            super().handle(*arguments, **options)
