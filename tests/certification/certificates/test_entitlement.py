import pytest
from django.core.exceptions import ValidationError

from certification.certificates.issuing import issue_all, issue_document, request_preview
from certification.certificates.models import DocumentKind
from lims.core.refusals import Refused
from lims.specimens.receipt import add_report
from tests.cast import NDT, hold, signed_off

pytestmark = pytest.mark.usefixtures("quick_print")


def test_a_failed_valve_gets_a_test_report_and_nothing_else_even_as_a_draft(lab):
    documents = lab.issued(lab.only("leakage", kind="type"), leakage="leakage-fails.csv")
    assert list(documents) == ["test-report"]
    for kind in set(DocumentKind.values) - {"test-report"}:
        for action in (issue_document, request_preview):
            with pytest.raises(Refused, match="failed"):
                action(documents["test-report"].campaign, lab.manager, kind)


def test_one_failed_valve_stops_the_type_certificate_but_not_its_neighbours_papers(lab):
    good, bad = lab.receive("Good"), lab.receive("Bad")
    campaign = lab.tested(lab.plan(good, bad, kind="type"))
    lab.run(campaign, "shell", specimen=bad, reason="Doubt", **hold(leak_seen="yes"))
    issued, _held = issue_all(signed_off(lab, campaign), lab.manager)
    assert {each.specimen for each in issued if each.kind != "test-report"} == {good}


def test_a_half_tested_valve_gets_no_draft_certificate(lab):
    campaign = lab.plan()
    lab.run(campaign, "shell")
    with pytest.raises(Refused, match="not passed its tests yet"):
        request_preview(campaign, lab.technician, "conformity")


def test_a_factory_test_yields_no_type_certificate_and_nothing_for_another_valve(lab):
    campaign = lab.approved(lab.only("shell", body=lab.body))
    with pytest.raises(ValidationError, match="no such document"):
        issue_document(campaign, lab.manager, "type-certificate")
    with pytest.raises(ValidationError, match="campaign's valves"):
        issue_document(campaign, lab.manager, "test-report", lab.receive("Stranger"))


def test_a_certificate_waits_for_its_report(lab):
    with pytest.raises(Refused, match="Issue the test report first"):
        issue_document(lab.approved(lab.only("shell")), lab.manager, "conformity")


@pytest.mark.parametrize(
    ("waived", "part"),
    [
        ("shell", "shell strength"),
        ("leakage", "sealing"),
        ("packing", "sealing"),
        ("appearance", "appearance"),
    ],
)
def test_a_waived_test_leaves_the_quality_certificate_a_part_short(lab, waived, part):
    documents = lab.issued(lab.only(*{"shell", "leakage", "packing", "appearance"} - {waived}))
    assert documents.keys() == {"test-report", "conformity", "nameplate"}
    with pytest.raises(Refused, match=part):
        issue_document(documents["test-report"].campaign, lab.manager, "quality")


def test_the_quality_certificate_needs_the_material_and_ndt_reports(lab):
    campaign = lab.approved(lab.only("shell", "leakage", "packing", "appearance"))
    with pytest.raises(Refused, match=r"materials.*non-destructive"):
        issue_document(campaign, lab.manager, "quality")


def test_a_report_that_rejects_a_part_stops_every_certificate(lab):
    campaign = lab.only("shell")
    rejecting = NDT | {"acceptable": False}
    add_report(campaign.specimens.get(), lab.maker, kind="ndt", part="Body", reference="Crack", **rejecting)
    assert list(lab.issued(campaign)) == ["test-report"]


def test_a_body_alone_gets_no_nameplate(lab):
    assert lab.issued(lab.only("shell", options={"scope": "body"})).keys() == {"test-report", "conformity"}
