from functools import partial

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files.base import ContentFile

from lims.core.refusals import Refused
from lims.specimens.receipt import add_report, correct_specimen, receive_specimen
from tests.cast import MATERIAL, NDT
from tests.threads import at_once


def report(specimen, by, kind="material", **details):
    stated = {"part": "Body", "reference": "R-1", **(MATERIAL if kind == "material" else NDT), **details}
    return add_report(specimen, by, kind=kind, **stated)


def test_a_serial_is_received_once_and_a_refusal_uses_up_no_number(lab):
    lab.receive("SN-1")
    with pytest.raises(ValidationError, match="already here"):
        lab.receive("sn-1")
    assert lab.receive("SN-2").number == f"LAB-S-{lab.today.year}-0002"


@pytest.mark.django_db(transaction=True)
def test_numbers_and_serials_stay_unique_when_valves_are_received_at_once(lab):
    received = at_once(*(partial(lab.receive, serial) for serial in "AABBCC"), refusal=ValidationError)
    assert sorted(specimen.serial for specimen in received) == ["A", "B", "C"]
    assert sorted(specimen.number[-4:] for specimen in received) == ["0001", "0002", "0003"]


def test_a_valve_cannot_arrive_tomorrow(lab):
    with pytest.raises(ValidationError, match="not come yet"):
        lab.receive(received_on=lab.days_ago(-1))


def test_only_the_laboratorys_technician_receives_and_corrects(lab, rival):
    specimen = lab.receive()
    for person in (lab.reviewer, lab.manager, lab.maker, rival.technician):
        with pytest.raises(PermissionDenied):
            receive_specimen(person, valve_type=lab.valve_type, serial="X", condition="Sound")
        with pytest.raises(PermissionDenied):
            correct_specimen(specimen, person, serial="X", reason="Misread")


def test_a_correction_takes_neither_another_valves_serial_nor_another_type(lab):
    lab.receive("SN-1")
    second = lab.receive("SN-2")
    with pytest.raises(ValidationError, match="already here"):
        correct_specimen(second, lab.technician, serial="SN-1", reason="Misread")
    with pytest.raises(TypeError):
        correct_specimen(second, lab.technician, valve_type=lab.add_type("Other"), reason="Misread")


def test_accessories_are_counted_and_a_size_is_not_a_count(lab):
    specimen = lab.receive(accessories="2 × gasket\n\n4x bolt\n20 x 30 plate\nspanner")
    assert specimen.packed == [(2, "gasket"), (4, "bolt"), (1, "20 x 30 plate"), (1, "spanner")]


@pytest.mark.parametrize(
    ("kind", "lacking"),
    [("material", {"grade": ""}), ("material", {"properties": ""}), ("ndt", {"acceptable": None})],
)
def test_a_report_states_all_that_its_kind_needs(lab, kind, lacking):
    with pytest.raises(ValidationError) as refusal:
        report(lab.receive(), lab.maker, kind, **lacking)
    assert refusal.value.message_dict.keys() == lacking.keys()


def test_another_manufacturer_adds_no_report(lab):
    with pytest.raises(PermissionDenied):
        report(lab.receive(), lab.other_maker)


def test_a_report_is_replaced_once_with_a_reason_and_stays_on_record(lab):
    specimen = lab.receive()
    old = report(specimen, lab.maker, file=ContentFile(b"scan", "scan.txt"))
    with pytest.raises(ValidationError, match="Give the reason"):
        report(specimen, lab.maker, replaces=old)
    new = report(specimen, lab.maker, replaces=old, reason="Wrong grade", grade="WC6")
    assert (list(specimen.current_reports), list(specimen.reports.all())) == ([new], [old, new])
    assert new.file == old.file
    with pytest.raises(Refused):
        report(specimen, lab.maker, replaces=old, reason="Again")


def test_a_manufacturer_cannot_replace_the_laboratorys_rejection(lab):
    specimen = lab.receive()
    own, theirs = (report(specimen, by, "ndt", acceptable=False) for by in (lab.maker, lab.technician))
    report(specimen, lab.maker, "ndt", replaces=own, reason="Welded")
    with pytest.raises(PermissionDenied, match="laboratory rejected"):
        report(specimen, lab.maker, "ndt", replaces=theirs, reason="Unwelcome")
    assert list(specimen.current_reports.filter(acceptable=False)) == [theirs]
    report(specimen, lab.technician, "ndt", replaces=theirs, reason="Welded")
    assert not specimen.current_reports.filter(acceptable=False)


def test_a_report_replaces_only_one_of_its_own_kind_on_its_own_valve(lab):
    first, second = lab.receive("SN-1"), lab.receive("SN-2")
    rejection = report(first, lab.maker, "ndt", acceptable=False)
    for specimen, kind in ((first, "material"), (second, "ndt")):
        with pytest.raises(ValidationError, match="same kind on the same valve"):
            report(specimen, lab.maker, kind, replaces=rejection, reason="Tidying")
