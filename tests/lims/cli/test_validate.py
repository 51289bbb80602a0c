import json
import subprocess
import sys
from dataclasses import replace

import pytest

from lims.cli import main
from lims.standards import registry
from lims.standards.gb10869 import noise
from lims.validation import outcome
from lims.validation.cases import all_cases


@pytest.fixture
def noise_only(monkeypatch, tmp_path):
    cases = [case for case in all_cases() if case.subject == "gb10869.noise"]
    monkeypatch.setattr(outcome, "all_cases", lambda: cases)
    monkeypatch.setattr(registry, "declarations", lambda: [noise.DECLARATION])
    monkeypatch.setattr(registry, "combinations", dict)
    monkeypatch.chdir(tmp_path)
    return cases


def test_a_sound_copy_validates_without_django(tmp_path):
    script = "import sys; sys.modules['django'] = None; from lims.cli import main; sys.exit(main())"
    report = tmp_path / "report.html"
    command = [sys.executable, "-c", script, "validate", "--json", "--output", report]
    found = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    page = report.read_text(encoding="utf-8")
    assert found["cases"] == len(all_cases())
    for words in (
        f"All {found['cases']} reference cases agree",
        found["code"],
        found["platform"],
        "Table 1: 24 min",
    ):
        assert words in page
    assert not any(outside in page for outside in ("src=", "<link", "<script", "url("))


def test_a_wrong_limit_exits_1_and_the_report_says_so(noise_only, monkeypatch, tmp_path, capsys):
    monkeypatch.setattr(noise, "_LOUDEST", 86.0)
    assert main(["validate"]) == 1
    assert "Differs: gb10869.noise: Just over" in capsys.readouterr().out
    [report] = tmp_path.glob("validation-*.html")
    assert "NOT VALIDATED" in report.read_text(encoding="utf-8")
    assert "<td>fail</td><td>pass</td>" in report.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("language", "said"),
    [
        ("zh", ["未通过确认", "<b>略超限</b><p>5.4：不大于 85 dB(A)。", "<td>不合格</td><td>合格</td>"]),
        ("fr", ["NON VALIDÉ", "<p>5.4 : au plus 85 dB(A).", "<td>5.4 non conforme</td><td>aucun</td>"]),
    ],
)
def test_the_report_is_in_the_language_asked_for(noise_only, monkeypatch, tmp_path, capsys, language, said):
    monkeypatch.setattr(noise, "_LOUDEST", 86.0)
    assert main(["validate", "--language", language, "--output", "report.html"]) == 1
    report = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert [words for words in said if words not in report] == []
    assert not any(english in report for english in ("Just over", "agrees", "Expected", "checks not met"))
    assert said[0] in capsys.readouterr().out


def test_a_method_without_a_case_exits_1(noise_only, capsys):
    noise_only.clear()
    assert main(["validate"]) == 1
    assert "no reference case for gb10869.noise" in capsys.readouterr().out


def test_json_alone_writes_no_file(noise_only, tmp_path):
    assert main(["validate", "--json"]) == 0
    assert list(tmp_path.iterdir()) == []


def test_words_stay_words_in_the_report(noise_only, tmp_path):
    noise_only[0] = replace(noise_only[0], origin="<i>x")
    main(["validate", "--output", "report.html"])
    assert "&lt;i&gt;x" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_report_that_cannot_be_written_is_said(noise_only, capsys):
    assert main(["validate", "--output", "missing/report.html"]) == 2
    assert "report.html: The report cannot be written" in capsys.readouterr().err
