"""What documents say of languages, verification, uncertainty and ranges."""

import re
from dataclasses import astuple

import pytest

from certification.certificates.printing import phrases
from certification.certificates.printing.markup import document_html
from certification.certificates.printing.pictures import Pictures, pictures_of
from lims.readings.metrology.decision import rule_record
from lims.readings.metrology.gauge import Gauge, Point
from lims.readings.reduction import reduce
from lims.standards import registry
from lims.standards.record import plain
from lims.standards.text import Text
from tests.certification.certificates.printing.reading import words_of
from tests.certification.certificates.printing.samples import (
    DRIP,
    content,
    item,
    of_range,
    run,
    stated,
    supplied,
    valve,
)
from tests.lims.readings.bench import observe_text
from tests.lims.standards.iso4126.simulated import RANGE, ideal_flow

A4 = ["test-report", "type-certificate", "conformity", "quality", "packing-list"]
CHINESE = re.compile("[\u4e00-\u9fff]")


def test_every_phrase_is_in_three_languages_with_the_same_blanks():
    tables = [each for name, each in vars(phrases).items() if name.isupper()]
    for text in (t for each in tables for t in (each.values() if isinstance(each, dict) else [each])):
        assert CHINESE.search(text.zh) and text.fr and not CHINESE.search(text.fr), text
        assert len({frozenset(re.findall(r"{\w+}", each)) for each in astuple(text)}) == 1, text


def test_a_document_in_french_alone_has_no_other_language_and_decimal_commas():
    measured = run("R-1", 1.25, 1.5, tested_by="Li Wei")
    tested = [valve([item("leakage", measured)], [measured])]
    text = words_of(content("test-report", languages=["fr"], tested=tested, signatures=[]))
    assert "Rapport d’essai" in text
    assert "1 1250,0 2 1500,0" in text
    assert "Test report" not in text
    assert not CHINESE.search(text)


def test_english_and_french_are_kept_apart_and_share_one_figure():
    text = words_of(content("test-report", languages=["en", "fr"]))
    assert "Summary of results / Synthèse des résultats" in text
    assert "1.25 m³/h" in text
    assert "1,25" not in text
    assert "试验报告" in words_of(content("test-report"))  # the next document has its own


@pytest.mark.parametrize("kind", A4)
def test_an_issued_document_tells_where_to_check_it_and_what_it_replaces(kind):
    replaces = {"number": "DOC-2026-0001", "reason": "Misprinted address"}
    issued = content(kind, verify_url="https://lab.example/v/abc", audit_head="9:f00d", replaces=replaces)
    text = words_of(issued)
    assert "Check this document at https://lab.example/v/abc" in text
    assert "Replaces DOC-2026-0001: Misprinted address" in text
    assert text.endswith("9:f00d — 以下空白 End of document —")
    assert '<img class="code"' in document_html(issued, pictures_of(issued, bytes))
    assert 'class="code room"' in document_html(content(kind, draft=True), Pictures())


def set_at_ten_bar(opening, rule, error=0.02):
    """Its limit is ±0.3 bar. The gauge reads `error` bar high, and is calibrated to U = 0.05 bar."""
    method = registry.method("iso4126.setting")
    observed = observe_text(method, f"opening_pressure [bar]\n{opening}")
    points = tuple(Point(at, at + error, 0.05) for at in (0, 20))
    gauge = Gauge(tag="PG-1", unit="bar", key="1", low=0, high=20, points=points)
    given = {"set_pressure": "10 bar", "medium": "water", "seal_number": "S-1", "decision_rule": rule}
    record = reduce(method, observed, given, gauges={"opening_pressure": gauge})
    table = {"columns": [{"label": DRIP.as_record(), "unit": "bar"}], "rows": [[opening]]}
    table["row_numbers"] = observed.row_numbers
    decisive = run("R-1", 1, result=record, verdict=record["verdict"], observed=table)
    tested = [valve([item("setting", decisive)], [decisive])]
    return {"tested": tested, "decision_rule": plain(rule_record(rule))}


def test_a_report_keeps_corrections_apart_and_states_the_uncertainty_with_its_cause():
    text = words_of(content("test-report", languages=["en"], **set_at_ten_bar("10.12", "simple")))
    assert "Observed Correction Corrected 1 10.12 -0.020 10.100" in text
    assert "(0.100 ± 0.050) bar" in text
    assert re.search(r"2\.00 Opening pressure \(PG-1\): calibration \(100 %\)", text)
    assert "Decision rule: Simple acceptance." in text
    assert "counted as zero" in text
    assert "Near limit" not in text
    assert "has not been evaluated" not in text


def test_a_correction_of_zero_is_said_in_a_line_and_has_no_table():
    text = words_of(content("test-report", languages=["en"], **set_at_ten_bar("10.12", "simple", error=0)))
    assert "Calibration correction is zero: Opening pressure" in text
    assert "Observed Correction Corrected" not in text


def test_an_option_that_only_chooses_an_item_does_not_read_as_a_finding():
    title = Text("Leakage", "检验项目", "leakage")
    decisive = run("R-1", 1.0)
    tested = [valve([item("leakage", decisive)], [decisive])]
    options = [stated("leakage", title, "Yes"), stated("low", Text.same("Low leakage"), "Yes")]
    text = words_of(content("conformity", languages=["en"], tested=tested, options=options))
    assert "Low leakage Yes" in text
    assert "Leakage Yes" not in text


@pytest.mark.parametrize(("language", "firm"), [("zh", "湖滨"), ("fr", "Lakeside")])
def test_a_signer_s_firm_is_named_in_the_leading_language(language, firm):
    signer = {"step": "issued", "name": "Wang", "on": "2026-03-09", "comment": ""}
    signer |= {"organisation": "Lakeside", "organisation_zh": "湖滨"}
    assert f"Wang {firm}" in words_of(content("conformity", languages=[language], signatures=[signer]))


@pytest.mark.parametrize("kind", ["test-report", "conformity", "type-certificate"])
def test_a_pass_within_u_of_its_limit_is_marked_on_certificates_too(kind):
    text = words_of(content(kind, languages=["en"], **set_at_ten_bar("10.29", "simple")))
    assert "Within U of a limit: Setting." in text
    assert "Within its uncertainty U of a limit, clause" in text
    assert ("≈ Near limit" in text) == (kind == "test-report")


def test_the_guarded_rule_is_named_with_the_failure_that_it_causes():
    text = words_of(content("test-report", languages=["en"], **set_at_ten_bar("10.29", "guarded")))
    assert all(each in text for each in ("FAILED", "Guarded acceptance", "narrowed by U = 0.050 bar"))


def test_the_bodys_decisions_are_printed_once_with_their_reasons():
    waived = {"state": "waived", "waiver": "Report 12", "waived_by": "body"}
    further = run("R-1", 1.0)
    items = [item("first", **waived), item("second", **waived), item("third", further, called_for="Scatter")]
    text = words_of(of_range("type-certificate", languages=["en"], tested=[valve(items, [further])]))
    assert "The body waived 2 of the tests" in text
    assert "Waived by the body Report 12 First Second Called for by the body Scatter Third" in text


def test_a_combined_result_that_fails_fails_the_report_of_valves_that_passed():
    together = run("", 2.5)["result"] | {"title": Text.same("Lift of each size").as_record()}
    text = words_of(content("test-report", languages=["en"], verdict="fail", combined=[together]))
    assert "FAILED" in text
    assert "Failed: Lift of each size." in text


def test_a_capacity_certificate_states_the_range_and_capacities_that_follow_from_it():
    text = words_of(of_range("type-certificate", languages=["en"]))
    assert "Capacity certificate · ISO 4126:1981" in text
    kdr = float(re.search(r"(0\.70\d) 0\.7\d+ 10 %", text)[1])
    row = re.search(r"Air at 20 °C.*? bar (?:DN \d+ )+.*?(?<!\d )?\b10 ((?:\d{3,} )+)", text)[1].split()
    expected = [kdr * ideal_flow("air", 11 + 1.01325, size.area) for size in RANGE.sizes]
    assert list(map(float, row)) == pytest.approx(expected, rel=3e-3)
    assert "No capacity is certified for water" in text


def test_a_safety_valves_certificate_repeats_its_marking():
    text = words_of(of_range("conformity", languages=["en"]))
    assert re.search(r"Marking .*Set pressure 10 bar.* Derated coefficient Kdr 0\.70\d", text)


@pytest.mark.parametrize("kind", A4)
def test_the_leading_language_gives_the_form_of_every_date(kind):
    failed = run("R-1", 2.5, standing="repeated", tested_on="2026-03-03")
    passed = run("R-2", 1.0)
    tested = [valve([item("leakage", passed)], [failed, passed])]
    french = words_of(content(kind, languages=["fr"], tested=tested))
    assert "09/03/2026" in french
    assert not re.search(r"2026-\d\d-\d\d", french)
    assert "09/03/2026" not in words_of(content(kind, languages=["en", "fr"], tested=tested))


@pytest.mark.parametrize("standing", ["corrected", "voided"])
def test_a_mistyped_date_is_not_among_the_days_of_testing(standing):
    mistyped, passed = run("R-1", 1.0, standing=standing, tested_on="2025-03-04"), run("R-2", 1.0)
    tested = [valve([item("leakage", passed)], [mistyped, passed])]
    assert "Tested 2026-03-04 Kind" in words_of(content("conformity", languages=["en"], tested=tested))


def test_a_certificate_states_what_qualifies_a_combined_result():
    together = run("", 1.99, hold=2)["result"]
    together["checks"][0]["near_limit"] = True
    text = words_of(of_range("type-certificate", languages=["en"], combined=[together]))
    assert "Within U of a limit: Drip rate." in text
    assert "Deviation from clause C.1. Hold time: 2.00 min, against ≥ 3 min" in text


def test_a_leakage_class_is_stated_only_under_the_standard_that_tests_it():
    iec = {"edition": "IEC 534-1:1976", "title": DRIP.as_record()}
    assert "Leakage class IV" in words_of(content("conformity", languages=["en"]))
    assert "Leakage class" not in words_of(content("conformity", languages=["en"], standard=iec))


def test_a_report_names_the_conditions_that_a_combined_result_met():
    together = run("", 1.0)["result"]
    text = words_of(content("test-report", languages=["en"], combined=[together]))
    assert "checked and met: clause C.1" in text[text.index("Combined results") : text.index("Data supplied")]


def test_a_french_failure_is_never_broken_before_conforme():
    failed = run("R-1", 2.5)
    tested = [valve([item("leakage", failed)], [failed])]
    assert "✗\xa0Non\xa0conforme" in document_html(
        content("test-report", languages=["fr"], tested=tested), Pictures()
    )


def test_a_line_breaks_only_between_the_elements_of_a_composition():
    report = supplied("material") | {"composition": "C 0.21 %, P 0.018 %"}
    markup = document_html(content("quality", supplied=[report]), Pictures())
    assert "C\xa00.21\xa0%, P\xa00.018\xa0%" in markup


def test_a_clause_with_a_deviation_is_not_among_those_met():
    short = run("R-1", 1.0, hold=2)
    met = run("", 1.0)["result"]["conditions_met"][0]
    short["result"]["conditions_met"] = [met, met | {"clause": "C.2"}]
    text = words_of(
        content("test-report", languages=["en"], tested=[valve([item("leakage", short)], [short])])
    )
    assert "Deviation from clause C.1" in text
    assert "checked and met: clause C.2" in text
