import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files.base import ContentFile

from certification.batches import tasks
from certification.batches.models import Batch
from certification.batches.registering import register_batch
from certification.campaigns.models import Campaign
from lims.jobs.models import Job
from lims.jobs.runner import run_pending
from lims.specimens.models import Specimen
from lims.standards.errors import InputError
from tests.certification.batches.order import Order


def register(lab, **details):
    return register_batch(lab.technician, **{"valve_type": lab.valve_type, "condition": "Sound", **details})


def sheet(*lines):
    return ContentFile("\n".join(lines).encode(), "serials.csv")


def test_each_valve_gets_a_factory_test_of_its_own_with_the_orders_details(lab):
    order = Order(lab, "A-08..A-10", order_reference="PO-7", body=lab.body, decision_rule="guarded")
    campaigns = Campaign.objects.order_by("pk")
    assert [campaign.serials for campaign in campaigns] == ["A-08", "A-09", "A-10"]
    assert {(c.kind, c.body, c.decision_rule, c.membership.batch) for c in campaigns} == {
        ("factory", lab.body, "guarded", order.batch)
    }
    assert {specimen.order_reference for specimen in Specimen.objects.all()} == {"PO-7"}


def test_every_fault_of_a_sheet_is_named_and_nothing_is_registered(lab):
    lab.receive("b")
    with pytest.raises(InputError) as refusal:
        register(lab, file=sheet("S/N", "A", "B", "a", "X" * 61))
    assert [(problem.file, problem.row) for problem in refusal.value.problems] == [
        ("serials.csv", n) for n in (3, 4, 5)
    ]
    assert (Batch.objects.count(), Specimen.objects.count()) == (0, 1)


def test_a_serial_that_is_still_to_be_registered_is_taken(lab):
    register(lab, serials="A-1..A-2")
    with pytest.raises(InputError, match="A-2: a valve of this type"):
        register(lab, serials="A-2..A-3")


def test_a_plan_that_cannot_be_made_is_refused_at_once(lab):
    with pytest.raises(ValidationError, match="has not come yet"):
        register(lab, serials="A", received_on=lab.days_ago(-1))
    with pytest.raises(ValidationError, match="works with"):
        register(lab, serials="A", body=lab.maker.organisation)
    with pytest.raises(PermissionDenied):
        register_batch(lab.reviewer, valve_type=lab.valve_type, serials="A", condition="Sound")
    assert not Batch.objects.exists()
    assert not Specimen.objects.exists()


def test_a_safety_valves_size_spring_and_set_pressure_are_checked_by_row(lab, safety):
    header, sound = "serial,size,spring,set pressure [bar]", "V1,25,S2,10"
    with pytest.raises(InputError) as refusal:
        register(
            lab,
            valve_type=safety.valve_type,
            file=sheet(header, sound, "V2,32,S2,10", "V3,25,S1,13", "V4,25,,"),
        )
    assert [problem.row for problem in refusal.value.problems] == [3, 4, 5]
    register(lab, valve_type=safety.valve_type, file=sheet(header, sound))
    run_pending()
    assert Specimen.objects.get().declared == {"size": "25", "spring": "S2", "set_pressure": "10 bar"}


def test_only_a_few_jobs_are_queued_at_a_time_and_all_valves_are_reached(lab, monkeypatch):
    monkeypatch.setattr(tasks, "JOBS_AT_ONCE", 1)
    batch = register(lab, serials="A-1..A-12")
    assert list(Job.objects.values_list("queue", flat=True)) == ["batches"]
    run_pending()
    assert (Campaign.objects.count(), batch.tasks.get().state) == (12, "done")
