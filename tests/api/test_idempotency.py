import datetime
from functools import partial

import pytest
from django.core.files.base import ContentFile
from django.utils import timezone

from certification.campaigns.models import Run
from lims.api.models import Reply
from lims.specimens.models import Manual, Specimen
from tests.api.bench import Bench, answered
from tests.cast import hold
from tests.threads import at_once


def valve(lab, serial="SN-1"):
    return {"valve_type": lab.valve_type.pk, "serial": serial, "condition": "Sound"}


def test_a_retry_gets_the_first_reply_and_changes_nothing(lab):
    bench = Bench(lab.technician)
    first = bench.send("POST", "specimens/", valve(lab), key="k")
    retry = bench.send("POST", "specimens/", dict(reversed(valve(lab).items())), key="k")
    assert (retry.status_code, retry.content) == (201, first.content)
    assert ("Idempotent-Replayed" in first, "Idempotent-Replayed" in retry) == (False, True)
    assert Specimen.objects.count() == 1


def test_a_key_serves_one_request_only(lab):
    bench = Bench(lab.technician)
    bench.send("POST", "specimens/", valve(lab), key="k")
    assert bench.send("POST", "specimens/", valve(lab, "SN-2"), key="k").status_code == 422
    assert bench.send("POST", "campaigns/", valve(lab), key="k").status_code == 422
    assert Specimen.objects.count() == 1


def test_an_upload_is_known_by_its_content(lab):
    bench = Bench(lab.maker)

    def send(content):
        body = {"valve_type": lab.valve_type.pk, "file": ContentFile(content, "manual.txt")}
        return bench.send("POST", "manuals/", body, key="k")

    assert [send(content).status_code for content in (b"one", b"one", b"two")] == [201, 201, 422]
    assert bench.fetch(f"manuals/{Manual.objects.get().pk}/file/") == b"one"


def test_nobody_gets_the_reply_to_the_key_of_another(lab):
    Bench(lab.technician).send("POST", "specimens/", valve(lab), key="k")
    assert Bench(lab.other_maker).send("POST", "specimens/", valve(lab), key="k").status_code == 403


def test_a_refusal_leaves_the_key_free(lab):
    bench = Bench(lab.technician)
    assert bench.send("POST", "specimens/", valve(lab, ""), key="k").status_code == 400
    assert bench.send("POST", "specimens/", valve(lab), key="k").status_code == 201


def test_the_action_is_undone_if_its_reply_cannot_be_kept(lab, monkeypatch):
    monkeypatch.setattr("lims.api.idempotency.JSONRenderer", lambda: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        Bench(lab.technician).send("POST", "specimens/", valve(lab), key="k")
    assert (Specimen.objects.count(), Reply.objects.count()) == (0, 0)


@pytest.mark.parametrize("key", ["", "a b", "é", "k" * 201])
def test_a_bad_key_is_refused_by_name(lab, key):
    response = Bench(lab.technician).send("POST", "specimens/", valve(lab), key=key)
    assert list(answered(response, 400)["fields"]) == ["Idempotency-Key"]


@pytest.mark.parametrize(("days", "status"), [(29, 422), (31, 201)])
def test_a_key_is_kept_for_thirty_days(lab, days, status):
    bench = Bench(lab.technician)
    bench.send("POST", "specimens/", valve(lab), key="k")
    Reply.objects.update(created_at=timezone.now() - datetime.timedelta(days))
    assert bench.send("POST", "specimens/", valve(lab, "SN-2"), key="k").status_code == status


def test_a_secret_address_is_never_stored(lab):
    for url in (f"people/{lab.maker.pk}/password-link/", "instruments/open-calendar/"):
        assert answered(Bench(lab.manager).send("POST", url, key="k"), 200)["url"]
    assert not Reply.objects.exists()


@pytest.mark.django_db(transaction=True)
def test_retries_that_arrive_at_once_record_one_run(lab, monkeypatch):
    monkeypatch.setattr("lims.jobs.broker.send", lambda job: None)
    campaign = lab.plan()
    body = {
        **{"campaign": campaign.pk, "specimen": campaign.specimens.get().pk, "test": "shell"},
        **{"tested_on": lab.today, "instruments": {"pressure": "pressure", "duration": "time"}, **hold()},
        "reason": "With this, a duplicate would pass for a repeat",
    }
    replies = at_once(
        *(partial(Bench(lab.technician).send, "POST", "runs/", body, key="k") for _ in range(6))
    )
    assert {answered(each, 201)["id"] for each in replies} == {Run.objects.get().pk}
    assert sum("Idempotent-Replayed" in each for each in replies) == 5
