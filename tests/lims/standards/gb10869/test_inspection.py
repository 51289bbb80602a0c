from tests.lims.standards.outcome import reduced

MARKING = {"item": "Marking", "acceptable": True}


def test_a_checklist_passes_when_every_item_is_acceptable():
    assert reduced("gb10869.inspection", [MARKING]).verdict == "pass"


def test_one_bad_item_fails_and_its_finding_is_quoted():
    paint = {"item": "Paint {top}", "acceptable": False, "finding": "runs on the bonnet"}
    outcome = reduced("gb10869.inspection", [MARKING, paint])
    assert outcome.verdict == "fail"
    assert "Paint {top}: not acceptable (runs on the bonnet)" in outcome.messages
