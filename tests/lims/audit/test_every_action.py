import inspect

import pytest
from django.core.files.base import ContentFile

from certification.approvals import actions as approvals
from certification.batches import posting, registering, supplying, uploading
from certification.campaigns import planning, procedures, recording
from certification.certificates import amending, issuing
from certification.demo.batch import example_workbook
from instruments import actions as equipment
from lims.accounts import organisations, people, tokens
from lims.accounts.models import Organisation, User
from lims.audit.models import Entry
from lims.jobs.runner import run_pending
from lims.specimens import receipt, valve_types
from tests.cast import DECLARED, MATERIAL, hold, signed

GUARDS_AND_HELPERS = {"require_in_charge", "log_for_person"}


class Witness:
    """Calls an action, and insists on a new entry in the name of whoever took it."""

    def __init__(self):
        self.seen = set()

    def __call__(self, action, *arguments, **details):
        given = inspect.signature(action).bind(*arguments, **details).arguments
        by = given.get("by") or given["signature"].by
        before = Entry.objects.filter(actor=by).count()
        outcome = action(*arguments, **details)
        assert Entry.objects.filter(actor=by).count() > before, action.__name__
        self.seen.add(action.__name__)
        run_pending()
        return outcome


def actions_in(modules):
    """By convention, the public functions that take `by` or a `signature`."""
    return {
        name
        for module in modules
        for name, function in inspect.getmembers(module, inspect.isfunction)
        if function.__module__ == module.__name__ and name[0] != "_"
        if {"by", "signature"} & set(inspect.signature(function).parameters)
    } - GUARDS_AND_HELPERS


def keep_house(do, lab):
    manager = lab.manager
    firm = do(organisations.add_partner, manager, kind="body", name="Body")
    do(organisations.change_organisation, firm, manager, name="Renamed")
    person = do(people.add_person, firm, manager, username="new", full_name="New")
    do(people.change_person, person, manager, full_name="Renamed")
    do(people.invite, person, manager)
    do(tokens.revoke_token, tokens.live_token(do(tokens.create_token, person, person, "Script")), person)

    scale = {"range_low": 0, "range_high": 1, "unit": "MPa"}
    gauge = do(equipment.add_instrument, manager, tag="G", name="Gauge", measures="pressure", **scale)
    do(equipment.change_instrument, gauge, manager, location="Store")
    dates = {"calibrated_on": lab.today, "valid_until": lab.today}
    calibration = do(equipment.add_calibration, gauge, manager, provider="P", certificate="C", **dates)
    do(equipment.void_calibration, calibration, manager, "Mistyped")
    repair = do(equipment.add_event, gauge, manager, kind="repair", note="New tube")
    do(equipment.void_event, repair, manager, "Another gauge's")


def plan(do, lab):
    technician = lab.technician
    kind = do(valve_types.add_valve_type, lab.maker, laboratory=lab.organisation, model="M")
    kind = do(valve_types.change_valve_type, kind, lab.maker, declared=DECLARED)
    do(valve_types.add_manual, kind, lab.maker, ContentFile(b"manual", "manual.txt"))
    valve = do(receipt.receive_specimen, technician, valve_type=kind, serial="1", condition="Sound")
    valve = do(receipt.correct_specimen, valve, technician, serial="2", reason="Misread")
    do(receipt.add_report, valve, lab.maker, kind="material", part="Body", reference="R", **MATERIAL)

    mistaken = do(planning.plan_campaign, technician, specimens=[valve], kind="factory")
    do(planning.cancel_campaign, mistaken, technician, "Not ordered")
    campaign = lab.only("shell", "packing", specimen=valve)
    do(planning.change_plan, campaign, technician, body=lab.body)
    do(planning.waive_item, campaign.items.get(key="packing"), technician, "Not ordered")
    do(planning.add_item, campaign.items.get(key="leakage"), technician)
    criteria = {"method": "gb10869.shell", "parameters": {"required_pressure": "5 MPa"}}
    procedure = do(procedures.add_procedure, lab.manager, name="P", source="S", **criteria)
    do(planning.choose_procedure, campaign.items.get(key="shell"), technician, procedure)
    do(procedures.retire_procedure, procedure, lab.manager, "Replaced")
    for decide, who in (
        (approvals.return_plan, lab.certifier),
        (approvals.approve_plan, signed(lab.certifier)),
    ):
        do(approvals.submit_plan, campaign, technician)
        do(decide, campaign, who, "Read")
    return campaign


def record(do, lab, campaign):
    technician, valve = lab.technician, campaign.specimens.get()
    first = do(recording.record_run, campaign, technician, valve, "shell", lab.entry(campaign, "shell"))
    corrected = do(recording.correct_run, first, technician, lab.entry(campaign, "shell", reason="Slip"))
    do(recording.void_run, corrected, technician, "Wrong valve")
    lab.run(campaign, "shell", **hold())
    units, row = {"dp": "kPa", "t1": "°C", "leakage": "L/h"}, {"dp": "400", "t1": "20", "leakage": "1"}
    deviating = lab.run(campaign, "leakage", units=units, rows=[row])
    do(recording.justify_deviation, deviating, technician, "The pump overshot")
    do(recording.attach_file, deviating, technician, ContentFile(b"note", "note.txt"))


def certify(do, lab, campaign):
    do(approvals.return_review, do(approvals.submit_results, campaign, lab.technician), lab.reviewer, "No")
    body = lab.certifier
    for decide, who in ((approvals.return_results, body), (approvals.approve_results, signed(body))):
        do(approvals.approve_review, approvals.submit_results(campaign, lab.technician), signed(lab.reviewer))
        do(decide, campaign, who, "Read")
    do(issuing.request_preview, campaign, lab.certifier, "conformity")
    report = do(issuing.issue_document, campaign, lab.manager, "test-report")
    do(issuing.issue_all, campaign, lab.manager)
    do(amending.suspend_document, report, lab.manager, "In doubt")
    do(amending.reinstate_document, report, lab.manager, "Sound")
    report = do(amending.replace_document, report, lab.manager, "New address")
    do(amending.withdraw_document, report, lab.manager, "Misprint")


def take_a_valve_through(do, lab):
    campaign = plan(do, lab)
    record(do, lab, campaign)
    certify(do, lab, campaign)


def take_in_a_batch(do, lab):
    valves = {"valve_type": lab.valve_type, "serials": "A-1", "condition": "Sound"}
    batch = do(registering.register_batch, lab.technician, **valves)
    do(supplying.supply_report, batch, lab.maker, kind="material", part="Body", reference="R", **MATERIAL)
    entry = lab.entry(batch.members.get().campaign, "shell")
    do(posting.post_readings, batch, lab.technician, "A-1", "shell", entry)
    workbook = example_workbook({"shell": {"A-1": "shell"}})
    do(uploading.upload_workbook, batch, lab.technician, workbook, {"shell": vars(entry)})


# Each journey takes every action of its modules. An app joins with one of its own.
JOURNEYS = {
    keep_house: (organisations, people, tokens, equipment),
    take_a_valve_through: (
        valve_types,
        receipt,
        procedures,
        planning,
        recording,
        approvals,
        issuing,
        amending,
    ),
    take_in_a_batch: (registering, supplying, posting, uploading),
}


@pytest.mark.parametrize("journey", JOURNEYS)
def test_every_action_leaves_an_entry_in_its_actors_name(lab, quick_print, journey):
    do = Witness()
    journey(do, lab)
    assert do.seen == actions_in(JOURNEYS[journey])


def test_founding_a_laboratory_and_setting_a_password_leave_entries_too(db):
    owner = User(username="owner", full_name="Owner")
    organisations.found_laboratory(Organisation(name="New", code="NEW"), owner, None)
    people.set_password(owner, "a long secret")
    assert [entry.action for entry in Entry.visible_to(owner)] == ["password set", "added", "created"]
