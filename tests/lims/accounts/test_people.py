import pytest
from django.contrib.auth.tokens import default_token_generator
from django.core.exceptions import PermissionDenied, ValidationError

from lims.accounts.people import add_person, change_person, invite, set_password
from lims.core.refusals import Refused
from tests.cast import fresh


def test_a_new_person_has_their_firms_role_and_no_password(lab):
    assert (lab.certifier.roles, lab.maker.roles) == (["certifier"], ["manufacturer"])
    assert not lab.other_certifier.has_usable_password()


def test_nobody_takes_a_role_of_another_kind_of_organisation(lab):
    for person, role in ((lab.reviewer, "certifier"), (lab.maker, "certifier"), (lab.certifier, "manager")):
        with pytest.raises(ValidationError, match="no such role"):
            change_person(person, lab.manager, roles=[role])


def test_nobody_moves_to_another_organisation(lab):
    with pytest.raises(TypeError, match="organisation"):
        change_person(lab.technician, lab.manager, organisation=lab.body)


def test_user_names_differ_by_more_than_case(lab):
    with pytest.raises(ValidationError, match="Someone has this user name"):
        lab.colleague("Technician", "technician")


def test_only_their_own_manager_looks_after_people(lab, rival):
    for by in (lab.technician, lab.certifier, lab.maker, rival.manager):
        with pytest.raises(PermissionDenied):
            add_person(lab.body, by, username="new", full_name="New")
        with pytest.raises(PermissionDenied):
            change_person(lab.technician, by, roles=["manager"])
        with pytest.raises(PermissionDenied):
            invite(lab.reviewer, by)


@pytest.mark.parametrize("change", [{"is_active": False}, {"roles": ["reviewer"]}])
def test_the_last_manager_cannot_step_down(lab, change):
    with pytest.raises(Refused, match="no manager left"):
        change_person(lab.manager, lab.manager, **change)
    assert fresh(lab.manager).is_manager
    lab.colleague("deputy", "manager")
    assert not change_person(lab.manager, lab.manager, **change).is_manager


def test_someone_who_has_left_can_do_nothing_and_gets_no_link(lab):
    lab.technician = change_person(lab.technician, lab.manager, is_active=False)
    with pytest.raises(PermissionDenied):
        lab.receive()
    with pytest.raises(Refused):
        invite(lab.technician, lab.manager)


def test_a_link_sets_a_password_once(lab):
    token = invite(lab.reviewer, lab.manager).strip("/").rpartition("/")[2]
    assert default_token_generator.check_token(lab.reviewer, token)
    set_password(lab.reviewer, "a long secret")
    assert fresh(lab.reviewer).check_password("a long secret")
    assert not default_token_generator.check_token(fresh(lab.reviewer), token)
