import pytest
from django.test import Client

from lims.accounts import signing_in
from lims.accounts.people import change_person, invite
from lims.audit import trail
from tests.lims.accounts.door import PASSWORD, is_signed_in, sign_in

NEW = {"new_password1": "another long secret", "new_password2": "another long secret"}


def use_link(client, path):
    return client.post(client.get(path).url, NEW)


@pytest.mark.parametrize(
    ("asked", "reached"),
    [
        ("/methods/", "/methods/"),
        ("//other.invalid/", "/"),
        ("https://other.invalid/", "/"),
        ("sign-out", "/"),
    ],
)
def test_signing_in_leads_only_to_a_page_of_this_site(reviewer, client, asked, reached):
    assert sign_in(client, "Reviewer", next_page=asked).url == reached
    assert is_signed_in(client)


@pytest.mark.parametrize("username", ["reviewer", "nobody"])
def test_five_wrong_tries_shut_the_door_whether_or_not_the_name_exists(reviewer, client, clock, username):
    for number, name in enumerate([username, username.upper(), username.title(), username, username]):
        assert "password is wrong" in sign_in(client, name, "a guess", REMOTE_ADDR=f"192.0.2.{number}").text
    assert "Too many wrong tries" in sign_in(client, username).text
    assert not is_signed_in(client)
    clock.now += 15 * 60
    assert sign_in(client).status_code == 302


def test_one_address_cannot_try_many_names(reviewer, client, monkeypatch):
    monkeypatch.setattr(signing_in, "MOST_FROM_ONE_ADDRESS", 3)
    for number in range(3):
        sign_in(client, f"name{number}", headers={"X-Forwarded-For": f"192.0.2.{number}"})
    assert "Too many wrong tries" in sign_in(client).text
    assert sign_in(client, REMOTE_ADDR="192.0.2.9").status_code == 302


def test_behind_the_proxy_the_address_is_the_one_that_it_adds(reviewer, client, monkeypatch, settings):
    settings.HTTPS = True
    monkeypatch.setattr(signing_in, "MOST_FROM_ONE_ADDRESS", 1)
    sign_in(client, "nobody", headers={"X-Forwarded-For": "192.0.2.1"})
    assert sign_in(client, headers={"X-Forwarded-For": "192.0.2.2, 192.0.2.1"}).status_code == 400
    assert sign_in(client, headers={"X-Forwarded-For": "192.0.2.2"}).status_code == 302


def test_a_new_password_from_a_link_opens_the_door_again(lab, reviewer, client):
    for _ in range(5):
        sign_in(client, password="forgotten")
    use_link(client, invite(reviewer, lab.manager))
    assert sign_in(Client(), password=NEW["new_password1"]).status_code == 302


def test_someone_who_has_left_is_out_at_once_and_their_history_stays(lab, reviewer, browse):
    lab.technician = change_person(reviewer, lab.manager, roles=["technician"])
    client, specimen = browse(reviewer), lab.receive()
    link = invite(type(reviewer).objects.get(pk=reviewer.pk), lab.manager)
    change_person(reviewer, lab.manager, is_active=False)
    assert not is_signed_in(client)
    assert "password is wrong" in sign_in(client).text
    assert "has expired" in client.get(link, follow=True).text
    assert trail.history(specimen, lab.manager).get().actor == reviewer


def test_changing_a_password_needs_the_present_one_and_ends_other_sessions(reviewer, browse):
    client, elsewhere = browse(reviewer), browse(reviewer)
    new = {"password": "another long secret", "again": "another long secret"}
    assert "not your password" in client.post("/accounts/password/", {"present": "a guess", **new}).text
    weak = {"present": PASSWORD, "password": "123", "again": "123"}
    assert "too short" in client.post("/accounts/password/", weak).text
    assert client.post("/accounts/password/", {"present": PASSWORD, **new}).status_code == 302
    assert (is_signed_in(client), is_signed_in(elsewhere)) == (True, False)


class TestSecondStep:
    def code(self, client, code):
        return client.post("/accounts/login/code/", {"code": code})

    def test_the_password_alone_is_not_enough(self, recovery, clock, client):
        assert sign_in(client, next_page="/methods/").url == "/accounts/login/code/"
        assert not is_signed_in(client)
        assert client.get("/api/v1/me/").status_code == 401
        assert self.code(client, clock.code()).url == "/methods/"
        assert is_signed_in(client)

    def test_nor_is_the_code_alone(self, recovery, clock, client):
        assert self.code(client, clock.code()).url == "/accounts/login/"
        assert not is_signed_in(client)

    def test_nor_is_a_password_link(self, lab, reviewer, recovery, client):
        assert use_link(client, invite(reviewer, lab.manager)).url == "/accounts/login/code/"
        assert not is_signed_in(client)

    def test_each_code_works_once(self, recovery, clock):
        for code in (clock.code(), recovery[3].upper()):
            for works in (True, False):
                sign_in(client := Client())
                self.code(client, code)
                assert is_signed_in(client) == works

    def test_giving_the_password_again_buys_no_more_guesses(self, recovery, clock, client):
        for _ in range(5):
            sign_in(client)
            self.code(client, "000000")
        assert "Too many wrong tries" in self.code(client, clock.code()).text

    def test_the_code_must_follow_within_ten_minutes(self, recovery, clock, client):
        sign_in(client)
        clock.now += 601
        self.code(client, clock.code())
        assert not is_signed_in(client)
