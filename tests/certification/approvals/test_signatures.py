import dataclasses
import datetime

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.urls import reverse

from certification.approvals import actions, signatures
from certification.approvals.directions import call_for_tests
from certification.approvals.standing import content_hash
from lims.api.models import Reply
from lims.audit.models import Entry
from lims.core.refusals import Refused
from tests.api.bench import Bench
from tests.cast import PASSWORD, fresh, signed


def submitted(lab):
    return actions.submit_results(lab.tested(lab.only("shell")), lab.technician)


def test_a_person_alone_is_no_signature(lab):
    campaign = lab.plan(kind="type")
    for approve in (actions.approve_plan, actions.approve_review, actions.approve_results):
        with pytest.raises(PermissionDenied, match="needs a signature"):
            approve(campaign, lab.certifier)
    with pytest.raises(PermissionDenied, match="needs a signature"):
        call_for_tests(campaign, lab.certifier, [], "Doubt")


def test_one_signature_approves_several_campaigns_until_it_lapses(lab):
    *batch, late = (submitted(lab) for _ in range(3))
    signature = signed(lab.reviewer)
    assert [actions.approve_review(each, signature).state for each in batch] == ["approved"] * 2
    old = dataclasses.replace(signature, given_at=signature.given_at - datetime.timedelta(minutes=16))
    with pytest.raises(Refused, match="lapsed"):
        actions.approve_review(late, old)


def test_the_page_keeps_the_comment_over_a_wrong_password_and_records_the_signature(lab, browse):
    campaign, client = submitted(lab), browse(lab.reviewer)
    url, seen = reverse("decide", args=[campaign.pk, "approve_review"]), content_hash(campaign, "review")
    assert "took no part in them" in client.get(campaign.get_absolute_url()).text
    for wrong in ("", "guesswork"):
        page = client.post(url, {"seen": seen, "reason": "Read twice", "password": wrong})
        assert page.status_code == 400
        assert "Read twice" in page.text
        assert "guesswork" not in page.text
    assert not campaign.decisions.exists()

    client.post(url, {"seen": seen, "password": PASSWORD})
    decision = campaign.decisions.get()
    assert (decision.by, decision.means, decision.content_hash) == (lab.reviewer, "password", seen)
    assert "took no part in them" in decision.meaning
    assert Entry.objects.get(action="review approved").changes["content_hash"] == ["", seen]


def test_a_return_needs_no_password(lab, browse):
    campaign = submitted(lab)
    sent = {"seen": content_hash(campaign, "review"), "reason": "Which gauge?"}
    browse(lab.reviewer).post(reverse("decide", args=[campaign.pk, "return_review"]), sent)
    assert (fresh(campaign).state, campaign.decisions.get().means) == ("testing", "")


def test_a_token_alone_neither_approves_nor_directs(lab):
    campaign = actions.submit_plan(lab.only("shell", kind="type"), lab.technician)
    direction = {"items": [campaign.items.get(key="shell").pk], "reason": "Doubt"}
    certifier = Bench(lab.certifier)
    for route, sent in (("approve-plan", {}), ("call-for-tests", direction), ("waive-tests", direction)):
        for password in ({}, {"password": "guesswork"}):
            reply = certifier.send("POST", f"campaigns/{campaign.pk}/{route}/", sent | password)
            assert (reply.status_code, list(reply.json()["fields"])) == (400, ["password"])
    certifier.act(f"campaigns/{campaign.pk}/approve-plan/", password=PASSWORD)
    assert certifier.read(f"campaigns/{campaign.pk}/decisions/")["results"][0]["means"] == "password"


def test_a_direction_is_signed_with_its_own_meaning(lab):
    campaign = lab.tested(lab.only("shell", kind="type"))
    call_for_tests(campaign, signed(lab.certifier), [campaign.items.get(key="shell")], "Doubt")
    assert campaign.decisions.last().meaning.startswith("I direct this change")


def test_a_stored_request_does_not_depend_on_the_password(lab):
    reviewer, url = Bench(lab.reviewer), f"campaigns/{submitted(lab).pk}/approve-review/"
    assert reviewer.send("POST", url, {"password": PASSWORD}, key="once").status_code == 200
    again = reviewer.send("POST", url, {"password": "anything else"}, key="once")
    assert again.headers["Idempotent-Replayed"] == "true"
    assert PASSWORD not in str(Reply.objects.values().get())


@pytest.mark.parametrize("keyed", [{}, {"key": "once"}])
def test_the_password_is_checked_once_and_before_any_transaction(lab, monkeypatch, keyed):
    reviewer, url = Bench(lab.reviewer), f"campaigns/{submitted(lab).pk}/approve-review/"
    depths, confirm = [], signatures.confirm

    def watched(*given):
        depths.append(len(connection.atomic_blocks))
        return confirm(*given)

    monkeypatch.setattr(signatures, "confirm", watched)
    assert reviewer.send("POST", url, {"password": PASSWORD}, **keyed).status_code == 200
    assert depths == [len(connection.atomic_blocks)]
