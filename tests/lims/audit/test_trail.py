import pytest
from django.core.exceptions import ValidationError

from lims.accounts.people import change_person
from lims.audit import trail
from lims.audit.models import Entry
from lims.specimens.receipt import correct_specimen
from lims.specimens.valve_types import change_valve_type
from tests.cast import DECLARED


def test_an_entry_tells_who_changed_what_and_why(lab):
    specimen = correct_specimen(lab.receive("SN-1"), lab.technician, serial="SN-7", reason="Misread")
    entry = trail.history(specimen, lab.reviewer).first()
    assert (entry.actor, entry.reason) == (lab.technician, "Misread")
    assert entry.changes == {"serial": ["SN-1", "SN-7"]}


def test_declared_figures_are_told_one_by_one(lab):
    change_valve_type(lab.valve_type, lab.technician, declared=DECLARED | {"pn": "63", "xt": ""})
    assert Entry.objects.first().changes == {"pn": ["40", "63"], "xt": ["0.72", ""]}


def test_an_entry_keeps_the_name_that_its_actor_had(lab):
    specimen = lab.receive()
    change_person(lab.technician, lab.manager, full_name="Renamed")
    assert trail.history(specimen, lab.manager).get().actor_name == "Technician"


def test_a_refused_action_and_an_edit_that_changes_nothing_leave_no_entry(lab):
    specimen = lab.receive("SN-1")
    correct_specimen(specimen, lab.technician, serial="SN-1")
    with pytest.raises(ValidationError):
        correct_specimen(specimen, lab.technician, serial="SN-2", reason=" ")
    assert [entry.action for entry in trail.history(specimen, lab.manager)] == ["received"]


def test_a_campaigns_history_takes_in_its_runs_and_the_worker(lab):
    campaign = lab.plan()
    lab.run(campaign, "shell")
    told = [(entry.action, entry.actor) for entry in trail.history(campaign, lab.reviewer)]
    assert told == [("reduced", None), ("run recorded", lab.technician), ("planned", lab.technician)]


def test_only_the_laboratory_and_the_assigned_body_read_a_history(lab, rival):
    campaign = lab.plan(kind="type")
    for record in (campaign, campaign.specimens.get()):
        assert trail.history(record, lab.certifier).exists()
        for person in (lab.maker, lab.other_certifier, rival.manager):
            assert not trail.history(record, person).exists()


def test_a_body_does_not_read_about_the_laboratorys_people(lab):
    assert trail.history(lab.organisation, lab.manager).exists()
    assert not trail.history(lab.organisation, lab.certifier).exists()
