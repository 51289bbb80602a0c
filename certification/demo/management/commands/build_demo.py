import argparse
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import transaction

from certification.demo.accounts import ACCOUNTS, PASSWORD
from certification.demo.batch import add_batch
from certification.demo.bench import Bench
from certification.demo.data_sheet import add_data_sheet
from certification.demo.equipment import add_instruments, add_procedures, find_out_of_tolerance
from certification.demo.safety_valves import add_safety_valves
from certification.demo.staff import found_firms
from certification.demo.valves import add_valves
from lims.accounts.models import Kind, Organisation
from lims.jobs.lifeline import follow_parent
from lims.jobs.models import Job
from lims.jobs.runner import run_pending


class Command(BaseCommand):
    help = "Build the fictional laboratory unless it is there, and print its accounts."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--supervised", action="store_true", help=argparse.SUPPRESS)

    def handle(self, *arguments: Any, supervised: bool, **options: Any) -> None:
        if supervised:  # by `serve`, whose workers print on every core
            follow_parent(lambda: None)
        self._build_once(leave_printing=supervised)
        self.stdout.write(f"Demo accounts, all with the password {PASSWORD}")
        width = max(map(len, ACCOUNTS))
        for username, does in ACCOUNTS.items():
            self.stdout.write(f"  {username:<{width}}  {does}")

    @transaction.atomic  # so a laboratory that is there is a whole one
    def _build_once(self, leave_printing: bool) -> None:
        laboratories = Organisation.objects.filter(kind=Kind.LABORATORY)
        if real := laboratories.filter(fictional=False).first():
            raise CommandError(
                f"This database belongs to {real}, and the demo's password is public. "
                "Give the demo a data folder and a database of its own."
            )
        if laboratories.exists():
            return
        self.stdout.write("Building the demo. This happens only once.")
        staff = found_firms()
        add_procedures(staff)
        bench = Bench(staff, add_instruments(staff))
        add_valves(bench)
        add_batch(bench)
        add_data_sheet(bench)
        add_safety_valves(bench)
        find_out_of_tolerance(staff, bench.instruments["PG-04"])
        run_pending(*[Job.Queue.REDUCTIONS] if leave_printing else [])
        if failed := Job.objects.filter(state=Job.State.FAILED).first():
            raise CommandError(f"The demo could not be built. {failed}: {failed.error}")
