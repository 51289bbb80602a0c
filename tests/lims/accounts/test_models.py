import datetime

from lims.accounts.models import Organisation, User


def test_numbers_start_again_at_the_laboratorys_own_new_year(lab, monkeypatch):
    numbers = []
    for minute in ("15:58", "15:59", "16:00"):
        moment = datetime.datetime.fromisoformat(f"2040-12-31T{minute}Z")
        monkeypatch.setattr("django.utils.timezone.now", lambda moment=moment: moment)
        numbers.append(lab.organisation.next_number("TR"))
    assert numbers == ["LAB-TR-2040-0001", "LAB-TR-2040-0002", "LAB-TR-2041-0001"]


def test_a_manufacturer_knows_of_its_laboratory_and_of_no_other_firm(lab):
    assert set(Organisation.visible_to(lab.maker)) == {lab.maker.organisation, lab.organisation}
    assert list(User.visible_to(lab.maker)) == [lab.maker]
