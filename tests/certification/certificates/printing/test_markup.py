"""What each kind of document says. Reading the HTML keeps these quick; test_pdf.py prints."""

import html
import re
from pathlib import Path

import pytest

from certification.certificates.printing import phrases
from certification.certificates.printing.markup import FOLDER, document_html
from certification.certificates.printing.pictures import Pictures
from lims.standards.text import Text
from tests.certification.certificates.printing.reading import words_of
from tests.certification.certificates.printing.samples import (
    DRIP,
    content,
    item,
    party,
    run,
    stated,
    supplied,
    valve,
)

KINDS = phrases.KINDS.keys() - {"capacity-certificate"}
WITH_ITEMS = ["test-report", "type-certificate", "conformity", "quality"]


def words(kind, **changes):
    return words_of(content(kind, **changes))


def decided_by(*runs, **changes):
    return [valve([item("leakage", runs[-1], **changes)], list(runs))]


def test_a_report_shows_who_what_when_and_how():
    text = words("test-report")
    for expected in (
        "湖滨阀门检测实验室 Lakeside Valve Laboratory",
        "Place of test Flow hall 2",
        "东岸阀门有限公司 Eastbank Valve Works",
        "Condition on receipt Undamaged, flanges capped",
        "Received 2026-03-02",
        "Tested 2026-03-04",
        "Issued 2026-03-09",
        "Data supplied by the customer",
        "5.5 1.25 m³/h ≤ 2 m³/h ✓ 合格 Pass",
        "GB/T 10869-2008 · sample.drip v1",
        "21 °C, 48 % RH",
        "1250.0",
        "The worst reading counts.",
        "CAL-25-881",
        "Reviewed by Chen Jing 陈静",
        "uncertainty has not been evaluated",
        "only the items tested",
    ):
        assert expected in text
    assert "17025" not in text


@pytest.mark.parametrize("kind", [*WITH_ITEMS, "packing-list"])
def test_a_failed_valve_is_called_failed_before_anything_else(kind):
    text = words(kind, tested=decided_by(run("R-1", 2.4)))
    assert text.index("The valve FAILED") < text.index("Failed: Leakage.") < text.index("Eastbank")
    assert "meets the requirements" not in text


@pytest.mark.parametrize("kind", WITH_ITEMS)
def test_a_draft_of_unfinished_work_certifies_nothing(kind):
    text = words(kind, draft=True, number="", tested=[valve([item("leakage")], [])])
    assert "is not complete" in text
    assert "the requirements of" not in text


@pytest.mark.parametrize("kind", WITH_ITEMS)
def test_a_repeat_never_hides_the_failure_before_it(kind):
    first = run("R-1", 2.4, standing="repeated")
    second = run("R-2", 1.1, repeats="R-1", reason="Seat lapped")
    text = words(kind, tested=decided_by(first, second, failed_before=["R-1"]))
    assert "Failed earlier in run R-1" in text
    assert "Repeated as R-2: Seat lapped" in text


def test_a_report_lists_voided_corrected_and_earlier_runs_with_their_reasons():
    runs = [
        run("R-1", 2.4, standing="voided", void_reason="Wrong valve on the rig"),
        run("R-2", 1.0, standing="voided", void_reason="Unreadable file", verdict="", result=None),
        run("R-3", 11.0, standing="corrected"),
        run("R-4", 1.1, corrects="R-3", reason="Decimal point"),
    ]
    earlier = [{"run": "R-0", "title": DRIP.as_record(), "tested_on": "2025-12-01"}]
    text = words("test-report", tested=[valve([item("leakage", runs[-1])], runs, earlier_failures=earlier)])
    assert "Drip rate: 2.40 m³/h; clause 5.5 requires ≤ 2 m³/h" in text
    assert "Voided: Wrong valve on the rig ✗ 不合格 Fail" in text
    assert "Voided: Unreadable file ○ 无结果 No result" in text
    assert "Corrected by R-4: Decimal point" in text
    assert re.search(r"R-0 2025-12-01 .* In another campaign ✗", text)


@pytest.mark.parametrize("kind", WITH_ITEMS)
def test_whatever_qualifies_a_pass_is_printed_with_it(kind):
    procedure = {"name": "WI-7", "source": "Drawing 12", "is_example": True}
    short = run("R-1", 1.0, hold=1, deviation_reason="Pump tripped", procedure=procedure)
    items = [
        item("leakage", short),
        item("packing", state="waived", waiver="Bellows seal"),
        item("air-chamber", state="exempt", exemption=Text("Not pneumatic", "非气动", "Non").as_record()),
    ]
    agreed = [stated("drip", DRIP, "2 m³/h")]
    text = words(kind, tested=[valve(items, [short])], agreed=agreed, agreement="Contract 88")
    for expected in (
        "Deviation from clause C.1: Pump tripped",
        "criteria are not the standard’s: WI-7 · Drawing 12",
        "Waived: Packing.",
        "Reason for waiver: Bellows seal",
        "Not pneumatic",
        "Agreed in: Contract 88",
    ):
        assert expected in text


def summary_of(*drips):
    text = words("test-report", tested=decided_by(run("R-1", *drips)))
    return text[text.index("Summary of results") : text.index("Tests in detail")]


def test_the_summary_of_many_checks_shows_the_one_nearest_its_limit():
    summary = summary_of(0.5, 1.9, 1.2)
    assert "Of several checks, the one nearest its limit" in summary
    assert re.findall(r"\d\.\d+ m³/h", summary) == ["1.90 m³/h"]


def test_the_summary_shows_every_check_that_failed():
    assert re.findall(r"\d\.\d+ m³/h", summary_of(2.5, 1.9, 3.1)) == ["2.50 m³/h", "3.10 m³/h"]


def test_a_long_table_is_folded_without_losing_a_reading():
    drips = [1 + number / 100 for number in range(33)]
    text = words("test-report", tested=decided_by(run("R-1", *drips)))
    assert all(f" {number} {drip * 1000:.1f} " in text for number, drip in enumerate(drips, 1))


def test_a_type_certificate_names_the_body_every_valve_and_the_reports():
    first, second = run("R-1", 1.0), run("R-2", 1.1)
    tested = [
        valve([item("leakage", first)], [first], "SN-A"),
        valve([item("leakage", second, failed_before=["R-9"])], [second], "SN-B"),
    ]
    text = words("type-certificate", tested=tested, related=[{"kind": "test-report", "number": "TR-7"}])
    assert "Meridian Certification approved the results on 2026-03-06." in text
    assert all(expected in text for expected in ("SN-A", "SN-B", "Test report TR-7", "earlier in run R-9"))


def test_a_quality_certificate_has_five_parts_and_marks_what_the_customer_supplied():
    keys = ("shell", "leakage", "appearance", "hysteresis")
    runs = [run(f"R-{key}", 1.0) for key in keys]
    tested = [valve([item(key, each) for key, each in zip(keys, runs, strict=True)], runs)]
    text = words("quality", tested=tested, supplied=[supplied("ndt"), supplied("material")])
    assert re.search(
        "Materials of pressure parts.*Supplied by the customer.*WCB H25-118 C 0.21.*Rm 520"
        ".*Non-destructive testing.*Supplied by the customer.*Radiography"
        ".*Shell strength.*R-shell.*Leakage and sealing.*R-leakage.*Appearance.*R-appearance",
        text,
    )
    assert "missing" not in text
    assert "R-hysteresis" not in text


def test_a_draft_quality_certificate_says_which_parts_are_missing():
    assert words("quality", draft=True).count("This part is missing.") == 4


def test_a_packing_list_has_the_valve_the_goods_and_the_documents():
    text = words(
        "packing-list",
        packed=[{"description": "Spare packing set", "quantity": 1200}],
        related=[{"kind": "quality", "number": "QC-3"}],
        manual="ev-80.pdf",
    )
    for expected in ("EV-80P SN-26-0417 1", "Spare packing set 1200", "certificate QC-3", "manual ev-80.pdf"):
        assert expected in text


@pytest.mark.parametrize("kind", sorted(KINDS))
def test_a_users_words_are_never_markup(kind):
    typed = '"><img src=x>{0}'
    noted = run("R-1", 1.0, notes=typed)
    changes = {"model": typed, "number": typed, "body": party(typed), "laboratory": party(typed, typed)}
    markup = document_html(content(kind, tested=decided_by(noted), **changes), Pictures())
    assert "<img" not in markup
    assert html.escape(typed) in markup


def test_templates_and_code_use_exactly_the_phrases_that_exist():
    sources = [*FOLDER.rglob("*.html"), *Path(phrases.__file__).parent.glob("*.py")]
    text = "".join(source.read_text(encoding="utf-8") for source in sources)
    used = set(re.findall(r"\b(?:say|phrases)\.([A-Z_]+)", text))
    assert used == {name for name in vars(phrases) if name.isupper()}


def test_a_range_in_two_languages_does_not_read_as_one_figure():
    limits = [stated("slope", DRIP, Text("0.5 to 2", "0.5～2", "0,5 à 2"))]
    assert "0.5～2 (0.5 to 2)" in words("conformity", agreed=limits)


def test_points_that_only_restate_the_readings_are_printed_once():
    derived = run("R-1", 1.0, 1.1)
    derived["observed"]["columns"][0]["label"] = Text.same("Volume").as_record()
    assert "Results by point" in words("test-report", tested=decided_by(derived))
    assert "Results by point" not in words("test-report", tested=decided_by(run("R-1", 1.0, 1.1)))
