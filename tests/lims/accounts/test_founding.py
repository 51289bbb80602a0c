"""The first page of a new installation."""

from django.urls import reverse

from lims.accounts.models import Organisation

TYPED = {
    "name": "Essais du Rhône",
    "code": "ler",
    "time_zone": "Europe/Paris",
    "document_languages": "fr",
    "full_name": "Hélène Roux",
    "username": "helene",
    "password": "a long secret",
    "again": "a long secret",
    "roles": "manager",
}


def test_documents_are_offered_in_the_founders_language_and_the_code_in_any_case(db, client):
    offered = client.get(reverse("set-up"), headers={"Accept-Language": "fr"}).context["form"]
    assert offered["document_languages"].value() == "fr en"
    assert client.post(reverse("set-up"), TYPED).status_code == 302
    assert Organisation.objects.values_list("code", "document_languages").get() == ("LER", "fr")


def test_a_bad_code_and_a_bad_user_name_are_told_together(db, client):
    page = client.post(reverse("set-up"), TYPED | {"code": "l r", "username": "h roux"})
    assert set(page.context["form"].errors) == {"code", "username"}


def test_a_short_password_is_refused_in_chinese_too(db, client):
    short = TYPED | {"password": "qz7", "again": "qz7"}
    page = client.post(reverse("set-up"), short, headers={"Accept-Language": "zh-CN"})
    assert page.context["form"].errors["password"] == ["密码太短，至少须有 8 个字符。"]
