import re

import pytest

from lims import mail
from tests.api.bench import Bench
from tests.lims.accounts.door import is_signed_in


@pytest.fixture
def add(lab, browse):
    def with_email(email):
        person = {"full_name": "New", "username": "new", "email": email, "roles": ["reviewer"]}
        return browse(lab.manager).post(
            f"/organisations/{lab.organisation.pk}/people/new/", person, follow=True
        )

    return with_email


def test_the_mailed_link_lets_the_new_colleague_in(add, settings, mailoutbox, client):
    settings.EMAIL_URL = "memorymail://"
    assert "mailed to new@example.com" in add("new@example.com").text
    (message,) = mailoutbox
    assert message.to == ["new@example.com"]
    form = client.get(re.search(r"http://\S+", message.body)[0]).url
    client.post(form, {"new_password1": "a long secret", "new_password2": "a long secret"})
    assert is_signed_in(client)


@pytest.mark.parametrize(("server", "email"), [("", "new@example.com"), ("memorymail://", "")])
def test_without_mail_the_manager_hands_the_link_over(add, settings, mailoutbox, server, email):
    settings.EMAIL_URL = server
    assert "/accounts/password/" in add(email).context["invitation"]["link"]
    assert mailoutbox == []


def test_a_mail_server_that_is_down_loses_nothing(add, settings, monkeypatch):
    def send(*message):
        raise ConnectionRefusedError

    settings.EMAIL_URL = "memorymail://"
    monkeypatch.setattr(mail, "send", send)
    page = add("new@example.com")
    assert "could not be mailed" in page.text
    assert page.context["invitation"]["link"] in page.text


def test_the_link_starts_with_the_public_address(add, settings):
    settings.PUBLIC_URL = "https://lims.example.com"
    assert add("").context["invitation"]["link"].startswith("https://lims.example.com/accounts/password/")


def test_so_does_a_link_that_the_api_hands_over(lab, settings):
    settings.PUBLIC_URL = "https://lims.example.com"
    for route in (f"people/{lab.maker.pk}/password-link/", "instruments/open-calendar/"):
        assert Bench(lab.manager).act(route)["url"].startswith("https://lims.example.com/")
