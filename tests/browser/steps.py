"""The steps that every standard's path shares."""

import csv
import io

from pypdf import PdfReader

from lims.resources import EXAMPLES
from tests.browser.chromium import PATIENCE_MS
from tests.browser.person import PASSWORD

NEXT = "Save and go to the next test"


def cells(*path):
    """An example's rows, under its header."""
    return list(csv.reader(EXAMPLES.joinpath(*path).read_text("utf-8").splitlines()))


def words_of(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages).split())


def declare(maker, model, declared, kind="Control valve"):
    """It leaves the form open."""
    maker.go("Valve types")
    maker.follow("Add a valve type")
    maker.follow(kind)
    maker.fill(model=model, name=kind)
    maker.fill("declared", **declared)


def fill_receipt(technician, model, serial, **declared):
    technician.start()
    technician.follow("Receive a valve")
    # Choosing the type swaps in the fields of its valves.
    technician.page.locator("#sample").evaluate("(section) => (section.dataset.old = '')")
    technician.fill(valve_type=model)
    technician.page.locator("#sample:not([data-old], .htmx-added, .htmx-settling)").wait_for(state="attached")
    technician.fill(serial=serial, condition="Undamaged, ports capped")
    technician.fill("declared", **declared)


def receive(technician, model, serial, **declared):
    fill_receipt(technician, model, serial, **declared)
    technician.press("Receive")


def paste_table(technician, rows):
    """With its header, which gives the columns and their units."""
    header, *readings = rows
    names = ["cell." + heading.partition(" [")[0] for heading in header]
    technician.paste(names[0], rows)
    last = {"yes": "Yes", "no": "No"}.get(readings[-1][-1], readings[-1][-1])  # a choice shows its label
    technician.holds(names[-1], last, len(readings) - 1)  # the first may hold a set point already


def upload(technician, *path):
    technician.fill(file=EXAMPLES.joinpath(*path))
    technician.sees("Read", technician.main.locator("[data-panel][data-own] .badge.good"))


def approve(person, group, serial):
    person.take_up(group, serial)
    person.fill(password=PASSWORD)
    person.press("Approve")


def issue(manager, serial):
    manager.take_up("Documents to issue", serial)
    manager.press("Issue all that are ready")
    manager.card("Documents").get_by_text("Printing").first.wait_for(
        state="detached", timeout=3 * PATIENCE_MS
    )


def review_and_issue(lab, serial):
    lab.technician.press("Send for review")
    approve(lab.reviewer, "Results to review", serial)
    issue(lab.manager, serial)


def fetch(maker, kind):
    """From a list of documents."""
    return maker.download(maker.row(kind).get_by_role("link", name="Download"))
