import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files.base import ContentFile

from lims.core.refusals import Refused
from lims.specimens.valve_types import add_manual, add_valve_type, change_valve_type
from lims.standards.errors import InputError
from tests.cast import DECLARED, fresh


@pytest.mark.parametrize("figure", [{"fl": "1.2"}, {"rated_kv": "0"}, {"pn": "high"}, {"colour": "red"}])
def test_declared_data_that_cannot_be_true_is_refused(lab, figure):
    with pytest.raises(InputError):
        change_valve_type(lab.valve_type, lab.technician, declared=DECLARED | figure)
    assert fresh(lab.valve_type).declared == DECLARED


def test_a_model_is_unique_to_its_manufacturer_whatever_its_case(lab):
    with pytest.raises(ValidationError, match="already has a type"):
        lab.add_type("cv-80")
    assert add_valve_type(lab.other_maker, laboratory=lab.organisation, model="CV-80") != lab.valve_type


def test_a_manufacturer_cannot_add_a_type_in_anothers_name(lab):
    other = lab.other_maker.organisation
    added = add_valve_type(lab.maker, laboratory=lab.organisation, manufacturer=other, model="M")
    assert added.manufacturer == lab.maker.organisation


def test_a_type_joins_a_laboratory_and_one_of_its_own_manufacturers(lab, rival):
    for firm in (None, lab.body, rival.maker.organisation):
        with pytest.raises(ValidationError):
            add_valve_type(lab.technician, manufacturer=firm, model="M")
    with pytest.raises(ValidationError):
        add_valve_type(lab.maker, laboratory=rival.organisation, model="M")


def test_a_manufacturer_edits_its_type_only_until_a_valve_arrives(lab):
    assert change_valve_type(lab.valve_type, lab.maker, name="Globe valve").name == "Globe valve"
    lab.receive()
    with pytest.raises(Refused):
        change_valve_type(lab.valve_type, lab.maker, declared=DECLARED | {"leakage_class": "II"})


def test_those_who_judge_and_strangers_supply_nothing(lab, rival):
    lab.plan(kind="type")
    for person in (lab.reviewer, lab.certifier, lab.other_maker, rival.technician):
        with pytest.raises(PermissionDenied):
            change_valve_type(lab.valve_type, person, name="Mine")
        with pytest.raises(PermissionDenied):
            add_manual(lab.valve_type, person, ContentFile(b"manual", "manual.txt"))


def test_the_latest_manual_is_the_current_one(lab):
    manuals = [add_manual(lab.valve_type, lab.maker, ContentFile(b"text", name)) for name in "ab"]
    assert lab.valve_type.manual == manuals[1]
