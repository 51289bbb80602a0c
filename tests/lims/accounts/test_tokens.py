import pytest
from django.core.exceptions import PermissionDenied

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
