import datetime

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.utils import timezone

from lims.accounts.models import Token
from lims.accounts.people import change_person
from lims.accounts.tokens import create_token, live_token, revoke_token
from lims.audit.models import Entry
from lims.core.refusals import Refused


def test_a_token_works_until_it_is_revoked(lab):
    secret = create_token(lab.maker, lab.maker, "Script")
    assert live_token(secret).user == lab.maker
    assert live_token(secret + "x") is None
    revoke_token(live_token(secret), lab.maker)
    assert live_token(secret) is None


def test_the_secret_is_stored_nowhere(lab):
    secret = create_token(lab.maker, None, "Script")
    assert secret not in str([*Token.objects.values(), *Entry.objects.values()])


def test_not_even_a_manager_handles_another_persons_token(lab):
    with pytest.raises(PermissionDenied):
        create_token(lab.certifier, lab.manager, "Borrowed")
    with pytest.raises(PermissionDenied):
        revoke_token(live_token(create_token(lab.certifier, None, "Own")), lab.manager)


def test_tokens_end_when_their_owner_leaves(lab):
    secret = create_token(lab.reviewer, None, "Script")
    gone = change_person(lab.reviewer, lab.manager, is_active=False)
    assert live_token(secret) is None
    with pytest.raises(Refused):
        create_token(gone, None, "Another")
    change_person(gone, lab.manager, is_active=True)
    assert live_token(secret) is None


def test_a_token_expires(lab, client, monkeypatch):
    bearer = {"Authorization": f"Bearer {create_token(lab.maker, None, 'Script', days=30)}"}
    made = timezone.now()
    for days, status in ((29.9, 200), (30.1, 401)):
        monkeypatch.setattr(timezone, "now", lambda days=days: made + datetime.timedelta(days))
        assert client.get("/api/v1/me/", headers=bearer).status_code == status


@pytest.mark.parametrize("days", [0, 366, 10**12])
def test_no_token_lasts_for_ever(lab, days):
    with pytest.raises(ValidationError, match="1 to 365"):
        create_token(lab.maker, None, "Script", days)


def test_the_page_shows_a_new_token_once(lab, browse):
    client = browse(lab.maker)
    secret = client.post("/accounts/tokens/new/", {"name": "ERP", "days": 7}, follow=True).context[
        "new_token"
    ]
    assert live_token(secret).expires_at - timezone.now() < datetime.timedelta(7)
    assert secret not in client.get("/accounts/").text
