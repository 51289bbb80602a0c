import threading

import pytest
from django.test import Client

from lims.accounts.people import change_person
from lims.audit.models import Entry
from tests.lims.accounts.door import is_signed_in
from tests.lims.accounts.provider import CLIENT, SECRET, Provider, key


@pytest.fixture
def provider(lab, settings, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    change_person(lab.reviewer, lab.manager, email="reviewer@example.com")
    with Provider() as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        settings.OPENID_ISSUER, settings.OPENID_CLIENT_ID, settings.OPENID_CLIENT_SECRET = (
            server.url,
            CLIENT,
            SECRET,
        )
        yield server
        server.shutdown()


def way_back(provider, client):
    return provider.sign_in(client.get("/accounts/openid/?next=/methods/").url)


def gets_in(provider):
    client = Client()
    client.get(way_back(provider, client))
    return is_signed_in(client)


def test_it_is_off_until_a_provider_is_set(lab, client):
    assert "/accounts/openid/" not in client.get("/accounts/login/").text
    assert client.get("/accounts/openid/").status_code == 404


def test_a_verified_email_finds_the_account_once_and_the_subject_ever_after(provider, lab, client):
    assert "/accounts/openid/" in client.get("/accounts/login/").text
    assert client.get(way_back(provider, client)).url == "/methods/"
    assert client.get("/api/v1/me/").json()["username"] == "reviewer"
    assert Entry.objects.first().action == "single sign-on linked"
    provider.claims["sub"] = "someone who inherited the mailbox"
    assert not gets_in(provider)
    provider.claims = {"sub": "7", "email": "renamed@example.com"}
    assert gets_in(provider)


@pytest.mark.parametrize(
    "claim",
    [
        {"email_verified": False},
        {"email_verified": "false"},
        {"email": "stranger@example.com"},
        {"email": ""},
        {"aud": "another client"},
        {"aud": [CLIENT, "other"], "azp": "other"},
        {"iss": "another issuer"},
        {"nonce": "another sign-in"},
        {"exp": 1},
    ],
    ids=str,
)
def test_a_token_with_a_wrong_claim_lets_nobody_in(provider, claim):
    provider.claims |= claim
    assert not gets_in(provider)


def test_nor_does_one_that_the_provider_did_not_sign(provider):
    for provider.signing in ((key("other"), "RS256"), (None, "none"), ("x" * 32, "HS256")):
        assert not gets_in(provider)


def test_the_email_may_come_from_user_info_about_the_same_subject(provider):
    provider.user_info, provider.claims = provider.claims, {"sub": "8"}
    assert not gets_in(provider)
    provider.claims = {"sub": "7"}
    assert gets_in(provider)


def test_the_way_back_works_only_with_the_state_that_this_browser_left_with(provider, client):
    address = way_back(provider, client)
    assert "not started here" in Client().get(address, follow=True).text
    assert "not started here" in client.get(address + "x", follow=True).text


def test_an_email_that_two_people_share_or_a_person_who_left_is_refused(provider, lab):
    change_person(lab.technician, lab.manager, email="reviewer@example.com")
    assert not gets_in(provider)
    change_person(lab.technician, lab.manager, email="")
    assert gets_in(provider)
    change_person(lab.reviewer, lab.manager, is_active=False)
    assert not gets_in(provider)


def test_it_is_no_way_round_a_second_factor(provider, recovery, client):
    assert client.get(way_back(provider, client)).url == "/accounts/login/code/"
    assert not is_signed_in(client)


def test_a_wrong_client_secret_gives_a_message(provider, client, settings):
    settings.OPENID_CLIENT_SECRET = "mistyped"
    assert "log has the cause" in client.get(way_back(provider, client), follow=True).text
