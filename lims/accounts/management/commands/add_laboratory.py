from argparse import ArgumentParser
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError

from lims.accounts.models import Organisation, User
from lims.accounts.organisations import found_laboratory
from lims.accounts.people import password_path


class Command(BaseCommand):
    help = "Add a laboratory with its manager, and print the path at which the manager sets a password."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name")
        parser.add_argument("code", help="2 to 8 capitals or digits that start its numbers")
        parser.add_argument("username", help="the manager's user name")
        parser.add_argument("full_name", help="the manager's name, as documents print it")
        parser.add_argument("--time-zone", default="UTC")
        parser.add_argument("--document-languages", default="zh en", help='one or two, such as "fr en"')

    def handle(self, *arguments: Any, **options: Any) -> None:
        laboratory = Organisation(name=options["name"], code=options["code"], time_zone=options["time_zone"])
        laboratory.document_languages = options["document_languages"]
        manager = User(username=options["username"], full_name=options["full_name"])
        try:
            self.stdout.write(password_path(found_laboratory(laboratory, manager, None)))
        except ValidationError as error:
            raise CommandError(" ".join(error.messages)) from error
