import pytest
from django.apps import apps
from django.core.exceptions import ValidationError
from django.db import IntegrityError, models

from lims.core.models import StoredFile
from lims.core.records import Evidence, EvidenceError

EVIDENCE = [model for model in apps.get_models() if issubclass(model, Evidence)]


@pytest.fixture
def stored(db):
    return StoredFile.objects.create(name="first.csv", size=1, sha256="0" * 64)


def test_evidence_cannot_be_saved_twice(stored):
    stored.name = "second.csv"
    with pytest.raises(EvidenceError):
        stored.save()
    assert StoredFile.objects.get().name == "first.csv"


def test_evidence_cannot_be_deleted(stored):
    with pytest.raises(EvidenceError):
        stored.delete()


def test_evidence_cannot_be_edited_in_bulk(stored):
    with pytest.raises(EvidenceError):
        StoredFile.objects.bulk_update([stored], ["name"])


def test_new_evidence_cannot_take_the_place_of_old(stored):
    with pytest.raises(IntegrityError):
        StoredFile(pk=stored.pk, name="second.csv", size=1, sha256="1" * 64).save()


@pytest.mark.parametrize("model", EVIDENCE, ids=lambda model: model.__name__)
def test_no_query_edits_or_deletes_evidence(model):
    with pytest.raises(EvidenceError):
        model.objects.filter(pk=1).update(created_at=None)
    with pytest.raises(EvidenceError):
        model._default_manager.all().delete()


def test_deleting_another_record_never_takes_evidence_with_it():
    links = [field for model in EVIDENCE for field in model._meta.concrete_fields if field.is_relation]
    assert {field.remote_field.on_delete for field in links} == {models.PROTECT}


def test_text_that_no_document_could_print_is_refused_on_entry(lab):
    with pytest.raises(ValidationError, match="cannot print") as refusal:
        lab.receive("SN-🙂")
    assert list(refusal.value.message_dict) == ["serial"]
    assert lab.receive("阀-1").serial == "阀-1"


def test_a_link_is_checked_unless_its_record_is_in_hand(lab):
    valve = lab.receive()
    assert valve.valve_type.pk
    valve.valve_type_id = 10**9
    with pytest.raises(ValidationError) as refusal:
        valve.clean_fields()
    assert list(refusal.value.message_dict) == ["valve_type"]
