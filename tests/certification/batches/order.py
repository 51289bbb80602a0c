"""A batch, and short ways to move it along by the real actions."""

import io

from django.core.files.base import ContentFile
from openpyxl import load_workbook

from certification.batches.grid import grid_of
from certification.batches.progress import counted, held_valves
from certification.batches.registering import register_batch
from certification.batches.stepping import take_step
from certification.batches.steps import STEPS
from certification.batches.uploading import upload_workbook
from certification.batches.workbook import send_workbook, shared_tests
from certification.campaigns.models import Run
from certification.demo.batch import example_workbook
from instruments.fitness import read_with
from lims.jobs.runner import run_pending
from lims.readings.columns import accepted_columns
from tests.cast import signed

SOUND, LEAKING = [6, 5, "no"], [6, 5, "yes"]  # a shell test, in MPa and minutes


class Order:
    def __init__(self, lab, serials="A-1..A-3", **details):
        details = {"valve_type": lab.valve_type, "received_on": lab.days_ago(9), **details}
        self.lab = lab
        self.batch = register_batch(lab.technician, serials=serials, condition="Sound", **details)
        run_pending()

    @property
    def runs(self):
        return Run.objects.filter(campaign__membership__batch=self.batch)

    def campaign(self, serial):
        return self.batch.members.get(serial=serial).campaign

    def states(self):
        return list(self.batch.members.values_list("campaign__state", flat=True))

    def finished(self, task):
        run_pending()
        return counted(self.batch.tasks.all()).get(pk=task.pk)

    def held(self, task):
        return {each["serial"]: " ".join(each["reasons"]) for each in held_valves(task)}

    def conditions(self, **instruments):
        def of(method):
            columns = accepted_columns(method).items()
            return {name: self.lab.instruments[read_with(f)[0]] for name, f in columns if read_with(f)}

        return {
            key: {"tested_on": self.lab.today, "instruments": of(shared.example.method) | instruments}
            for key, shared in shared_tests(self.batch).items()
        }

    def blank(self):
        return load_workbook(io.BytesIO(send_workbook(self.batch).getvalue()))

    def shells(self, **readings):
        """The batch's own workbook, with the shell test of `A1=SOUND` filled in."""
        book = self.blank()
        for serial, cells in readings.items():
            values = dict(zip(("pressure [MPa]", "duration [min]", "leak_seen"), cells, strict=True))
            fill(book, "shell", f"A-{serial[1:]}", values)
        return saved(book)

    def examples(self, **leakage):
        """Every test of every valve, unless `A2="leakage-fails"` swaps one example."""
        files = {
            key: dict.fromkeys(shared.by_serial, key) for key, shared in shared_tests(self.batch).items()
        }
        files["leakage"] |= {f"A-{serial[1:]}": name for serial, name in leakage.items()}
        return example_workbook(files)

    def start_upload(self, file, conditions=None, **options):
        return upload_workbook(
            self.batch, self.lab.technician, file, conditions or self.conditions(), **options
        )

    def upload(self, *arguments, **options):
        return self.finished(self.start_upload(*arguments, **options))

    def start_step(self, kind, by, **given):
        if STEPS[kind].judges:
            given.setdefault("seen", grid_of(self.batch, by).seen)
        return take_step(self.batch, signed(by) if STEPS[kind].approves else by, kind, **given)

    def step(self, kind, by, **given):
        return self.finished(self.start_step(kind, by, **given))

    def only_shell(self):
        """With all other items waived, which is much quicker to test."""
        for item in self.campaign("A-1").items.filter(demand="required").exclude(key="shell"):
            self.step("waive", self.lab.technician, item=item.key, reason="Not ordered")
        return self


def sheet_for(book, key):
    return next(sheet for sheet in book if sheet["A1"].value.endswith(f"[{key}]"))


def fill(book, key, serial, values, nth=0):
    """`values` are by a column's symbol, with the unit to put in its header."""
    sheet = sheet_for(book, key)
    row = [cell.row for cell in sheet["A"] if cell.value == serial][nth]
    for header, value in values.items():
        symbol = header.split()[0]
        cell = next(
            c for c in sheet[3] if symbol in c.value.lower().replace(" ", "_").replace("_[", "\n").split("\n")
        )
        if "[" in header:
            cell.value = f"{cell.value.rpartition('[')[0]}[{header.partition('[')[2]}"
        sheet.cell(row, cell.column, value)


def saved(book):
    content = io.BytesIO()
    book.save(content)
    return ContentFile(content.getvalue(), "order.xlsx")
