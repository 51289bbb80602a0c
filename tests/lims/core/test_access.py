import pytest
from django.apps import apps
from django.contrib.auth.models import AnonymousUser
from django.test import override_settings

from certification.campaigns.recording import justify_deviation, void_run
from certification.certificates.amending import reinstate_document, suspend_document, withdraw_document
from certification.recalls.impact.actions import assess_runs, close_record
from instruments.actions import void_calibration, void_event
from instruments.reminders import remind
from lims.accounts.people import change_person
from lims.core.access import NOBODY, Access
from lims.core.records import Record
from lims.specimens.models import Specimen
from tests.routes.world import World

MODELS = [model for model in apps.get_models() if not model.__module__.startswith("django.")]
OWN_FIRM = {"Organisation", "User"}
SELECTION = {"Sizing", "OrderSheet", "TestRequest"}
# A new model is expected to be shown to the body and kept from the manufacturer, unless it is named here.
SHOWN_TO_MAKER = {
    *OWN_FIRM,
    *SELECTION,
    *("ValveType", "Manual", "Specimen", "SuppliedReport", "Batch", "Member"),
    *("Document", "Withdrawal", "Suspension", "Reinstatement"),
}
KEPT_FROM_BODY = {
    *SELECTION,
    *("Closing", "SigningKey", "Entry", "Job", "CalibrationVoiding", "EventVoiding", "LoggerFile"),
    "FileMapping",
}
REACHABLE = {model.__name__ for model in MODELS if getattr(model, "access", None) != NOBODY}


def seen_by(person):
    return {model.__name__ for model in MODELS if model.visible_to(person).exists()}


def add_what_no_route_needs(world):
    """The world has the rest. An app adds to it with `furnish` in its module of tests/routes/rules."""
    lab = world.lab
    row = {"dp": "400", "t1": "20", "leakage": "1"}
    units = {"dp": "kPa", "t1": "°C", "leakage": "L/h"}
    deviating = lab.run(world.campaign, "leakage", units=units, rows=[row], reason="Again")
    justify_deviation(deviating, lab.technician, "The pump overshot")
    void_run(deviating, lab.technician, "Not needed")
    suspend_document(world.document, lab.manager, "In doubt")
    reinstate_document(world.document, lab.manager, "Sound")
    withdraw_document(world.document, lab.manager, "Wrong size")
    assess_runs(world.impact, lab.manager, [world.suspect_run], "no-effect", "It loses a second a day")
    close_record(world.impact, lab.manager, "New battery")
    void_event(world.instrument_event, lab.manager, "Another gauge")
    void_calibration(world.old_calibration, lab.manager, "Mistyped")
    change_person(lab.manager, lab.manager, email="manager@example.com")
    lab.instrument("DUE", "time", valid_until=lab.today)
    with override_settings(EMAIL_URL="memorymail://"):
        remind()


@pytest.mark.parametrize("model", MODELS, ids=lambda model: model.__name__)
def test_every_model_declares_who_can_see_it(model):
    assert issubclass(model, Record)
    assert isinstance(model.access, Access)


@pytest.mark.django_db
def test_each_kind_of_organisation_sees_its_share_of_every_table(quick_print):
    world = World()
    lab, rival = world.lab, world.rival
    add_what_no_route_needs(world)

    assert seen_by(lab.reviewer) == REACHABLE, "Furnish the world with a record of each."
    assert seen_by(lab.certifier) == REACHABLE - KEPT_FROM_BODY
    assert seen_by(lab.maker) == SHOWN_TO_MAKER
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
