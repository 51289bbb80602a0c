from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from lims.accounts import second_factor
from lims.accounts.models import User
from lims.core.refusals import Refused


class Command(BaseCommand):
    help = "Remove the second factor of someone whom no manager can help."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")

    def handle(self, *arguments: Any, **options: Any) -> None:
        person = User.objects.filter(username__iexact=options["username"]).first()
        if person is None:
            raise CommandError(f"There is no user named {options['username']}.")
        try:
            second_factor.remove(person, None)
        except Refused as error:
            raise CommandError(str(error)) from error
        self.stdout.write(f"{person.username} has no second factor now.")
