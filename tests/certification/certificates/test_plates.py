import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from certification.certificates.amending import withdraw_document
from certification.certificates.plates.engraving import MOST_ON_A_SHEET, engraving_of

pytestmark = pytest.mark.usefixtures("quick_print")


@pytest.fixture
def plates(lab):
    return [lab.issued(lab.only("shell"))["nameplate"] for _ in range(2)]


def ways_to(plate, other):
    return [
        reverse("plate", args=[plate.pk]) + "?as=svg-text",
        reverse("api:certificates-plate", args=[plate.pk, "svg"]) + "?lettering=text",
        reverse("plate-sheet") + f"?as=svg-text&plate={plate.pk}&plate={other.pk}",
        reverse("api:certificates-plates", args=["svg"])
        + f"?lettering=text&plate={plate.pk}&plate={other.pk}",
    ]


def test_a_plate_is_engraved_alone_or_on_a_sheet_until_it_is_withdrawn(lab, plates, browse):
    plate, maker = plates[0], browse(lab.maker)
    drawings = [maker.get(url).getvalue().decode() for url in ways_to(*plates)]
    assert [(">SN-1<" in each, ">SN-2<" in each) for each in drawings] == [(True, False)] * 2 + [
        (True, True)
    ] * 2
    assert b"For engraving" in maker.get(plate.get_absolute_url()).content

    withdraw_document(plate, lab.manager, "Wrong serial")
    for client in (maker, browse(lab.manager)):
        assert all(b"cannot be engraved" in client.get(url, follow=True).content for url in ways_to(*plates))
        assert b"For engraving" not in client.get(plate.get_absolute_url()).content
        listed = client.get(reverse("plates")).content.decode()
        assert [each.number in listed for each in plates] == [False, True]


def test_another_firm_gets_no_plate_even_on_a_sheet(lab, plates, browse):
    assert [browse(lab.other_maker).get(url).status_code for url in ways_to(*plates)] == [404, 404, 302, 400]


def test_a_request_that_makes_no_sense_says_why(lab, plates, browse):
    plate = plates[0]
    for ids, extension, lettering, reason in (
        ([], "dxf", "outlines", "Choose 1 to"),
        (range(MOST_ON_A_SHEET + 1), "dxf", "outlines", "Choose 1 to"),
        ([plate.rests_on.get().pk], "dxf", "outlines", "your nameplates"),
        ([plate.pk], "dwg", "outlines", "DXF, SVG or PDF"),
        ([plate.pk], "svg", "strokes", "outlines or text"),
        ([plate.pk], "pdf", "text", "always in outlines"),
    ):
        with pytest.raises(ValidationError, match=reason):
            engraving_of(lab.technician, ids, extension, lettering)
    sheet = reverse("api:certificates-plates", args=["dxf"])
    assert browse(lab.maker).get(sheet + "?plate=²").status_code == 400
