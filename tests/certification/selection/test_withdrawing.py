import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from certification.selection.requesting import accept_request, decline_request, withdraw_request
from lims.core.refusals import Refused
from tests.cast import fresh
from tests.certification.selection.samples import request_from


def told(person):
    return [str(notice) for notice in person.notices.all()]


def test_a_withdrawn_request_leaves_the_worklist_and_cannot_be_answered(lab, browse):
    asked = request_from(lab)
    assert told(lab.technician) == told(lab.manager) == [f"Test request to answer: {asked}"]
    assert asked.number in browse(lab.technician).get("/").text
    browse(lab.maker).post(f"/test-requests/{asked.pk}/withdraw/", {"reason": "Order lost"})
    assert fresh(asked).state == "withdrawn"
    assert told(lab.technician)[0] == f"Test request withdrawn: {asked}\nOrder lost"
    assert told(lab.maker) == told(lab.reviewer) == []
    assert asked.number not in browse(lab.technician).get("/").text
    with pytest.raises(Refused, match="withdrawn"):
        accept_request(asked, lab.technician, condition="Sound")


def test_only_its_sender_withdraws_it_with_a_reason_and_before_the_answer(lab):
    asked = request_from(lab)
    for person in (lab.other_maker, lab.manager):
        with pytest.raises(PermissionDenied):
            withdraw_request(asked, person, "No")
    with pytest.raises(ValidationError):
        withdraw_request(asked, lab.maker, " ")
    accept_request(asked, lab.technician, condition="Sound")
    with pytest.raises(Refused, match="answered"):
        withdraw_request(asked, lab.maker, "Too late")


def test_the_manufacturer_is_told_of_the_answer(lab):
    accepted = accept_request(request_from(lab), lab.technician, condition="Sound")
    declined = decline_request(request_from(lab), lab.manager, "Too large")
    assert told(lab.maker) == [
        f"Test request declined: {declined}\nToo large",
        f"Test request accepted: {accepted}",
    ]
    assert told(lab.other_maker) == []
