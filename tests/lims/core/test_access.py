import pytest
from django.apps import apps
from django.contrib.auth.models import AnonymousUser
from django.core.files.base import ContentFile
from django.test import override_settings

from certification.campaigns.recording import attach_file, justify_deviation, void_run
from certification.certificates.amending import reinstate_document, suspend_document, withdraw_document
from certification.certificates.issuing import request_preview
from certification.recalls.holds.period import suspect_runs
from certification.recalls.impact.actions import assess_runs, close_record
from certification.selection.sizings import save_sizing
from instruments.actions import add_event, void_calibration, void_event
from instruments.calendar_feed import open_feed
from instruments.reminders import remind
from lims.accounts.people import change_person
from lims.core.access import NOBODY, Access
from lims.core.records import Record
from lims.jobs.runner import run_pending
from lims.specimens.models import Specimen
from tests.api.bench import Bench
from tests.certification.selection.samples import HEAT, request_from, sheet_of

MODELS = [model for model in apps.get_models() if not model.__module__.startswith("django.")]
OWN_FIRM = {"Organisation", "User"}
VALVES = {"ValveType", "Manual", "Specimen", "SuppliedReport"}
DOCUMENTS = {"Document", "Withdrawal", "Suspension", "Reinstatement"}
SELECTION = {"Sizing", "OrderSheet", "TestRequest"}
INTERNAL = {"Closing", "SigningKey", "Entry", "Job", "CalibrationVoiding", "EventVoiding"}
REACHABLE = {model.__name__ for model in MODELS if getattr(model, "access", None) != NOBODY}


def seen_by(person):
    return {model.__name__ for model in MODELS if model.visible_to(person).exists()}


def fill_every_table(lab):
    campaign = lab.tested(lab.plan(kind="type"))
    row = {"dp": "400", "t1": "20", "leakage": "1"}
    units = {"dp": "kPa", "t1": "°C", "leakage": "L/h"}
    deviating = lab.run(campaign, "leakage", units=units, rows=[row], reason="Again")
    justify_deviation(deviating, lab.technician, "The pump overshot")
    attach_file(deviating, lab.technician, ContentFile(b"note", "note.txt"))
    void_run(deviating, lab.technician, "Not needed")
    for run in campaign.runs.filter(voiding=None):
        void_run(run, lab.technician, "Starting over")
    documents = lab.issued(campaign)
    request_preview(campaign, lab.manager, "nameplate")
    suspend_document(documents["nameplate"], lab.manager, "In doubt")
    reinstate_document(documents["nameplate"], lab.manager, "Sound")
    withdraw_document(documents["nameplate"], lab.manager, "Wrong size")
    check = add_event(lab.instruments["time"], lab.manager, kind="check", passed=False, note="Slow")
    run_pending()
    watched = list(suspect_runs(check.finding))
    assess_runs(check.finding, lab.manager, watched, "no-effect", "It loses a second a day")
    close_record(check.finding, lab.manager, "New battery")
    void_event(check, lab.manager, "Another watch")
    open_feed(lab.manager)
    request_from(lab)
    for person in (lab.manager, lab.maker):
        save_sizing(person, title="TV-1", duty=HEAT)
        sheet_of(person)
    change_person(lab.manager, lab.manager, email="manager@example.com")
    lab.instrument("DUE", "time", valid_until=lab.today)
    with override_settings(EMAIL_URL="memorymail://"):
        remind()
    void_calibration(lab.instruments["sound"].calibrations.get(), lab.manager, "Mistyped")
    Bench(lab.manager).send("POST", "organisations/", {"kind": "body", "name": "By a script"}, key="once")


@pytest.mark.parametrize("model", MODELS, ids=lambda model: model.__name__)
def test_every_model_declares_who_can_see_it(model):
    assert issubclass(model, Record)
    assert isinstance(model.access, Access)


def test_each_kind_of_organisation_sees_its_share_of_every_table(lab, rival, quick_print):
    fill_every_table(lab)
    assert [model for model in MODELS if not model.objects.exists()] == []

    assert seen_by(lab.reviewer) == REACHABLE
    assert seen_by(lab.certifier) == REACHABLE - INTERNAL - SELECTION
    assert seen_by(lab.maker) == OWN_FIRM | VALVES | DOCUMENTS | SELECTION
    assert seen_by(lab.other_certifier) == seen_by(lab.other_maker) == OWN_FIRM

    for model in MODELS:
        for person in (lab.reviewer, lab.certifier, lab.maker):
            own = list(model.visible_to(person))
            assert len(own) == len(set(own)), model
            for stranger in (rival.manager, rival.certifier, rival.maker):
                assert not set(own) & set(model.visible_to(stranger)), model


def test_a_body_sees_only_the_valves_of_its_own_campaigns(lab):
    assigned = lab.plan(kind="type").specimens.get()
    lab.plan()
    assert list(Specimen.visible_to(lab.certifier)) == [assigned]


def test_a_valve_in_two_campaigns_is_listed_once(lab):
    specimen = lab.receive()
    lab.plan(specimen, kind="type")
    lab.plan(specimen, kind="type")
    assert list(Specimen.visible_to(lab.certifier)) == [specimen]


def test_someone_who_may_not_sign_in_sees_nothing(lab):
    assert seen_by(change_person(lab.technician, lab.manager, is_active=False)) == set()
    assert seen_by(AnonymousUser()) == set()
