import pytest
from django.core.exceptions import PermissionDenied
from django.core.management import call_command

from lims.accounts import second_factor
from lims.accounts.models import User
from lims.accounts.organisations import change_organisation
from lims.accounts.people import set_password
from lims.audit.models import Entry
from lims.core.refusals import Refused
from tests.cast import fresh
from tests.lims.accounts.door import KEY, PASSWORD, is_signed_in

PAGE = "/accounts/second-factor/"


def enrol(client, clock, **wrong):
    key = client.get(PAGE).context["key"].replace(" ", "")
    return client.post(PAGE, {"code": clock.code(key), "password": PASSWORD, **wrong}, follow=True)


def test_setting_up_needs_the_password_and_a_code_and_ends_other_sessions(reviewer, browse, clock):
    client, elsewhere = browse(reviewer), browse(reviewer)
    for wrong in ({"code": "000000"}, {"password": "a guess"}):
        assert enrol(client, clock, **wrong).status_code == 400
        assert not fresh(reviewer).has_second_factor
    assert len(set(enrol(client, clock).context["codes"])) == 10
    assert client.get("/accounts/recovery-codes/").url == "/accounts/"  # they are shown once
    assert (is_signed_in(client), is_signed_in(elsewhere)) == (True, False)
    assert Entry.objects.first().action == "second factor turned on"


def test_the_database_holds_neither_the_key_nor_a_recovery_code(recovery):
    stored = str([*User.objects.values(), *Entry.objects.values()])
    assert not [secret for secret in (KEY, recovery[0], recovery[0].replace("-", "")) if secret in stored]


def test_one_cannot_be_put_in_the_place_of_another(reviewer, recovery, clock):
    with pytest.raises(Refused, match="already"):
        second_factor.turn_on(reviewer, KEY, clock.code())


def test_where_it_is_required_nothing_else_opens_until_it_is_set_up(lab, reviewer, browse, clock):
    client = browse(reviewer)
    change_organisation(lab.organisation, lab.manager, requires_second_factor=True)
    assert {client.get(path).url for path in ("/", "/accounts/", "/accounts/tokens/new/")} == {PAGE}
    assert client.get("/api/v1/me/").status_code == 403
    assert is_signed_in(browse(lab.maker))  # each firm has its own rule
    enrol(client, clock)
    assert client.get("/api/v1/me/").status_code == 200
    client.post(f"{PAGE}remove/", {"password": PASSWORD})
    assert client.get("/").url == PAGE
    assert client.post("/accounts/logout/").url == "/accounts/login/"


def test_new_recovery_codes_end_the_old_ones(reviewer, recovery, browse):
    client, page = browse(reviewer), "/accounts/recovery-codes/renew/"
    assert client.post(page, {"password": "a guess"}).status_code == 400
    new = client.post(page, {"password": PASSWORD}, follow=True).context["codes"]
    assert [second_factor.spend_recovery_code(reviewer, code) for code in (recovery[0], new[0])] == [
        False,
        True,
    ]


def test_only_its_owner_or_their_manager_removes_it_and_only_with_a_password(
    lab, rival, reviewer, recovery, browse
):
    for by in (lab.technician, lab.certifier, rival.manager):
        with pytest.raises(PermissionDenied):
            second_factor.remove(reviewer, by)
    set_password(lab.manager, "the manager's own")
    page = f"/people/{reviewer.pk}/second-factor/remove/"
    browse(reviewer).post(f"{PAGE}remove/", {"password": "a guess"})
    browse(lab.manager).post(page, {"password": PASSWORD})
    assert fresh(reviewer).has_second_factor
    browse(lab.manager).post(page, {"password": "the manager's own"})
    assert not fresh(reviewer).has_second_factor
    assert (Entry.objects.first().action, Entry.objects.first().actor) == (
        "second factor removed",
        lab.manager,
    )


def test_the_command_line_helps_someone_whom_no_manager_can(reviewer, recovery):
    call_command("remove_second_factor", "reviewer")
    assert not fresh(reviewer).has_second_factor
