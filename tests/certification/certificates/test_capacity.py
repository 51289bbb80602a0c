import pytest
from django.urls import reverse

from certification.approvals.directions import waivable, waive_tests
from certification.certificates.amending import withdraw_document
from certification.certificates.capacity.questions import equivalent_capacity
from lims.specimens.valve_types import change_valve_type
from lims.standards.errors import InputError
from tests.cast import signed
from tests.lims.standards.iso4126.simulated import ideal_flow
from tests.safety import SMALL_RANGE

AIR = {"size": "50", "set_pressure": "10 bar", "medium": "air", "t1": "20 °C"}
AREA = 1661.9  # mm2, of a 46 mm bore


@pytest.fixture
def certificate(lab, safety, quick_print):
    campaign = safety.under_test()
    waive_tests(campaign, signed(lab.certifier), waivable(campaign), "Made elsewhere")
    return safety.issued(campaign)["type-certificate"]


def test_the_calculator_works_from_the_certificate_and_stays_within_it(lab, safety, certificate, browse):
    wider = SMALL_RANGE["sizes"].replace("\t46\t", "\t49\t")
    change_valve_type(safety.valve_type, lab.technician, declared=SMALL_RANGE | {"sizes": wider})
    kdr, client = certificate.content["scope"]["kdr"], browse(lab.maker)
    api, page = (
        reverse(name, args=[certificate.pk]) for name in ("api:certificates-capacity", "equivalent-capacity")
    )

    def ask(**changes):
        sent = {f"given.{name}": text for name, text in (AIR | changes).items()}
        return client.post(api, {"parameters": AIR | changes}, "application/json"), client.post(page, sent)

    by_api, on_page = ask()
    expected = pytest.approx(kdr * ideal_flow("air", 11 + 1.01325, AREA), rel=2e-3)
    assert by_api.json()["values"]["capacity"]["value"] == expected
    assert on_page.context["record"]["values"]["capacity"]["value"] == expected
    for refused in ask(overpressure="5 %"):
        assert (refused.status_code, b"below the 10" in refused.content) == (400, True)

    steam = equivalent_capacity(certificate, AIR | {"medium": "steam", "t1": "", "overpressure": "15 %"})
    assert steam["values"]["capacity"]["value"] == pytest.approx(kdr * AREA * 0.525 * 12.51325, rel=1e-4)
    assert "needs operating tests on steam" in steam["notes"][-1]["en"]
    for changes, reason in (
        ({"kdr": "0.9"}, "comes from the certificate"),
        ({"tested_overpressure": "3 %"}, "comes from the certificate"),
        ({"size": "80"}, "does not cover DN 80"),
        ({"size": ""}, "size"),
        ({"set_pressure": "20 bar"}, "20 bar"),
        ({"medium": "water"}, "between gases and liquids"),
        ({"medium": "ethanol"}, "between gases and liquids"),
        ({"t1": "350 °C"}, "above the 300"),
    ):
        with pytest.raises(InputError, match=reason):
            equivalent_capacity(certificate, AIR | changes)

    withdraw_document(certificate, lab.manager, "Recalled")
    assert [each.status_code for each in ask()] == [409, 302]
    assert b"another fluid" not in client.get(certificate.get_absolute_url()).content


def test_a_range_that_grows_is_told_what_to_test_on_both_pages_and_in_the_api(
    lab, safety, certificate, browse
):
    client, api = browse(lab.maker), reverse("api:certificates-extension", args=[certificate.pk])
    assert client.get(api).json() == {"has_grown": False, "tests": []}

    sizes = SMALL_RANGE["sizes"] + "\n3\t100\t150\t92\t23"
    change_valve_type(safety.valve_type, lab.technician, declared=SMALL_RANGE | {"sizes": sizes})
    [need] = client.get(api).json()["tests"]
    assert need.startswith("DN 100 lies beyond the certified sizes.")
    for record in (certificate, safety.valve_type):
        assert need in client.get(record.get_absolute_url()).content.decode()
