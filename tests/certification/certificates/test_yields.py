"""What each standard's campaigns yield, other than GB/T 10869's."""

import pytest
from django.core.exceptions import ValidationError

from certification.approvals.directions import waivable, waive_tests
from certification.certificates.amending import withdraw_document
from certification.certificates.entitlement import slots_of
from certification.certificates.issuing import issue_all, issue_document, request_preview
from certification.certificates.ranges import valid_type_certificates
from lims.core.refusals import Refused
from lims.specimens.valve_types import change_valve_type
from tests.cast import signed, signed_off
from tests.certification.certificates.printing.reading import words_of
from tests.flow import DECLARED as FLOW_VALVE
from tests.flow import FlowBench
from tests.lims.standards.iso4126.simulated import KD
from tests.safety import SMALL_RANGE

pytestmark = pytest.mark.usefixtures("quick_print")


def test_a_certified_range_carries_its_production_valves_and_takes_their_papers_with_it(lab, safety, browse):
    of_range = safety.issued()
    assert [(kind, each.specimen) for kind, each in of_range.items()] == [
        ("test-report", None),
        ("type-certificate", None),
    ]
    certificate = of_range["type-certificate"]
    assert certificate.content["scope"]["kd"] == pytest.approx(KD, rel=5e-3)
    assert certificate.content["capacities"]["sizes"] == [25, 50]
    assert list(valid_type_certificates(safety.valve_type)) == [certificate]
    assert b"Capacity certificate" in browse(lab.manager).get(certificate.campaign.get_absolute_url()).content

    of_valve = safety.issued(safety.plan_factory_test())
    assert list(of_valve) == ["test-report", "conformity", "nameplate"]
    assert all(certificate in of_valve[kind].rests_on.all() for kind in ("conformity", "nameplate"))
    marks = {each["label"]["en"]: each["value"]["en"] for each in of_valve["nameplate"].content["marking"]}
    assert marks["Set pressure"] == "10 bar"

    withdrawn = withdraw_document(of_range["test-report"], lab.manager, "A gauge was out of tolerance")
    assert set(withdrawn) == {*of_range.values(), of_valve["conformity"], of_valve["nameplate"]}
    assert not valid_type_certificates(safety.valve_type)
    with pytest.raises(Refused, match="no valid capacity certificate"):
        issue_document(of_valve["test-report"].campaign, lab.manager, "conformity")


def test_a_production_valve_of_an_uncertified_type_gets_only_its_report(lab, safety, browse):
    documents = safety.issued(safety.plan_factory_test())
    assert list(documents) == ["test-report"]
    campaign = documents["test-report"].campaign
    for action in (issue_document, request_preview):
        with pytest.raises(Refused, match="no valid capacity certificate"):
            action(campaign, lab.manager, "nameplate")
    assert b"no valid capacity certificate" in browse(lab.manager).get(campaign.get_absolute_url()).content
    with pytest.raises(ValidationError, match="no such document"):
        issue_document(campaign, lab.manager, "quality")


def test_a_range_with_waived_operating_tests_is_certified_and_covers_no_size_added_later(lab, safety):
    campaign = safety.under_test()
    waive_tests(campaign, signed(lab.certifier), waivable(campaign), "Report 12 of another laboratory")
    certificate = safety.issued(campaign)["type-certificate"]
    assert (certificate.content["verdict"], certificate.content["scope"]["operating_fluid"]) == ("pass", None)

    grown = SMALL_RANGE | {"sizes": SMALL_RANGE["sizes"].replace("50\t80\t46", "65\t100\t60")}
    safety.valve_type = change_valve_type(safety.valve_type, lab.technician, declared=grown)
    report = safety.issued(safety.plan_factory_test(size=65))["test-report"]
    with pytest.raises(Refused, match=f"{certificate}: The certificate does not cover DN 65"):
        issue_document(report.campaign, lab.manager, "conformity")


def test_a_range_whose_valves_pass_alone_but_not_together_gets_a_report_only(lab, safety):
    campaign = safety.under_test()
    safety.run(campaign, "operating-25-8", lift=1.12)
    campaign = signed_off(lab, safety.tested(campaign))
    [report], _held = issue_all(campaign, lab.manager)
    assert {each["verdict"] for each in report.content["tested"]} == {"pass"}
    assert report.content["verdict"] == "fail"
    with pytest.raises(Refused, match=r"[Ll]ift"):
        issue_document(campaign, lab.manager, "type-certificate")


def test_a_range_under_test_gets_no_draft_certificate(lab, safety):
    with pytest.raises(Refused, match="not passed its tests yet"):
        request_preview(safety.under_test(), lab.technician, "type-certificate")


def test_a_flow_capacity_test_yields_a_report_that_ends_with_its_data_sheet(lab):
    bench = FlowBench(lab)
    campaign = bench.plan(rig=bench.add_rig(upstream_length="700 mm"), rig_reason="The hall is short")
    for test in ("kv", "fl-100"):
        bench.run(campaign, test, parameters={"flow_direction": "to-open", "barometer": "99.2 kPa"})
    [report], _held = issue_all(signed_off(lab, campaign), lab.manager)
    assert [slot.kind for slot in slots_of(campaign)] == ["test-report"]
    assert [each["method"] for each in report.content["combined"]] == ["iec60534-2-3.data-sheet"]
    text = words_of(report.content | {"languages": ["en"]})
    for expected in (
        "No requirement on the valve",
        "Water loop: Closed",
        "Flow to open",
        "99.2 kPa",
        "Globe",
    ):
        assert expected in text
    assert "Kv measured at this travel 41" in text
    assert "Decision rule" not in text
    sheet = text[text.index("Data sheet") :]
    assert "Issued by" not in sheet
    assert "deviates from clause 5.2: The hall is short" in sheet


@pytest.mark.parametrize(("rated_kv", "kinds"), [("40", ["conformity", "nameplate"]), ("25", [])])
def test_iec_534_1_certifies_a_valve_only_if_its_kv_is_as_rated(lab, rated_kv, kinds):
    valve = lab.receive(valve_type=lab.add_type("GV", **FLOW_VALVE | {"rated_kv": rated_kv}))
    campaign = lab.plan(valve, standard="iec534-1", options={"leakage": "no"})
    units = {"travel": "%", "p1": "kPa abs", "dp": "kPa", "t1": "°C", "q": "m3/h"}
    rows = [  # Kv = 40
        {"travel": "100", "p1": "800", "dp": dp, "t1": "20", "q": q}
        for dp, q in (("49", "28"), ("81", "36"), ("121", "44"))
    ]
    lab.run(campaign, "flow", units=units, rows=rows)
    issued, _held = issue_all(signed_off(lab, campaign), lab.manager)
    assert [each.kind for each in issued] == ["test-report", *kinds]
    assert "Data sheet" in words_of(issued[0].content)
