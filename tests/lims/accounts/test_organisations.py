from functools import partial

import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from lims.accounts.models import Organisation, User
from lims.accounts.organisations import (
    add_partner,
    change_organisation,
    found_laboratory,
    needs_first_laboratory,
)
from lims.core.refusals import Refused
from tests.threads import at_once


def found(code, **details):
    laboratory = Organisation(name="Laboratory", code=code, **details)
    return found_laboratory(laboratory, User(username=f"m{code}", full_name="Owner"), "secret", first=True)


def test_the_founder_becomes_the_manager(db):
    assert needs_first_laboratory()
    manager = found("ONE")
    assert manager.is_manager and manager.in_laboratory and manager.check_password("secret")
    assert not needs_first_laboratory()


@pytest.mark.django_db(transaction=True)
def test_only_one_of_two_first_visitors_founds_the_laboratory():
    assert len(at_once(partial(found, "ONE"), partial(found, "TWO"), refusal=Refused)) == 1
    assert Organisation.objects.count() == 1


@pytest.mark.parametrize("code", ["", "A", "lab", "A-B", "AB\n"])
def test_a_bad_code_is_refused_and_the_owner_can_try_again(db, code):
    with pytest.raises(ValidationError) as refusal:
        found(code)
    assert "code" in refusal.value.message_dict
    assert found("GOOD").organisation.code == "GOOD"


def test_an_unknown_time_zone_is_refused(db):
    with pytest.raises(ValidationError, match="not a time zone"):
        found("ONE", time_zone="Asia/Atlantis")


def test_two_laboratories_cannot_share_a_code(lab):
    with pytest.raises(ValidationError, match="has this code"):
        found_laboratory(Organisation(name="Twin", code="LAB"), User(username="twin", full_name="T"), None)


def test_a_partner_is_a_body_or_a_manufacturer_in_the_laboratorys_time_zone(lab):
    assert add_partner(lab.manager, kind="body", name="Body").time_zone == "Asia/Shanghai"
    with pytest.raises(ValidationError):
        add_partner(lab.manager, kind="laboratory", name="Another")


def test_only_its_own_manager_changes_a_laboratory_or_its_partners(lab, rival):
    for person in (lab.technician, lab.certifier, lab.maker, rival.manager):
        for firm in (lab.organisation, lab.body, lab.maker.organisation):
            with pytest.raises(PermissionDenied):
                change_organisation(firm, person, name="Mine")
    with pytest.raises(PermissionDenied):
        add_partner(lab.technician, kind="body", name="Mine")


@pytest.mark.parametrize("name", ["code", "kind", "fictional"])
def test_what_a_laboratory_is_cannot_be_changed(lab, name):
    with pytest.raises(TypeError, match=name):
        change_organisation(lab.organisation, lab.manager, **{name: "X"})


def test_nobody_manages_a_firm_that_two_laboratories_share(lab, rival):
    rival.organisation.partners.add(lab.body)
    for manager in (lab.manager, rival.manager):
        with pytest.raises(PermissionDenied, match="Other laboratories"):
            change_organisation(lab.body, manager, name="Mine")
