import json
import subprocess
import sys

import pytest

from lims.cli import main

# Each row gives Kv = q / √(10·dp), with dp in MPa: 42/0.7 = 48/0.8 = 54/0.9 = 60.
READINGS = """travel [%],p1 [kPa abs],dp [kPa],t1 [°C],q [m3/h],bench
100,480,49,20,42,A
100,480,64,20,48,A
100,480,81,20,54,A
"""


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "flow.csv"
    path.write_text(READINGS, "utf-8")
    return path


def command(file, rated_kv=63):
    return ["reduce", "gb10869.flow", str(file), "--set", f"rated_kv={rated_kv}", "--set", "fl=0.9"]


def test_json_is_one_object_in_english(file, capsys):
    assert main([*command(file), "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["method"], result["verdict"], result["unused_columns"]) == (
        "gb10869.flow",
        "pass",
        ["bench"],
    )
    assert result["values"]["kv"]["value"] == pytest.approx(60)
    assert "±10 %" in result["checks"][0]["message"]


def test_a_failed_valve_still_exits_with_zero(file, capsys):
    assert main(command(file, rated_kv=100)) == 0
    assert capsys.readouterr().out.endswith("Verdict: FAIL\n")


@pytest.mark.parametrize(("language", "words"), [("zh", "结论：合格"), ("fr", "60,0")])
def test_tables_come_in_the_language_asked_for(file, capsys, language, words):
    main([*command(file), "--language", language])
    assert words in capsys.readouterr().out


def test_faults_in_the_file_and_the_parameters_are_listed_together(file, capsys):
    file.write_text(READINGS.replace(",48,", ",OVER,"), "utf-8")
    assert main(command(file, rated_kv="big")) == 2
    printed = capsys.readouterr()
    assert printed.out == ""
    assert printed.err.splitlines() == [
        'parameter rated_kv: "big" is not a number.',
        f'{file}, row 3, column q: "OVER" is not a number.',
    ]


def test_a_missing_file_is_refused_by_name(tmp_path, capsys):
    assert main(command(tmp_path / "lost.csv")) == 2
    assert "lost.csv: The file cannot be opened" in capsys.readouterr().err


def test_standard_input_is_reduced_without_loading_the_slow_libraries():
    arguments = [sys.executable, "-X", "importtime", "-m", "lims", *command("-")]
    done = subprocess.run(arguments, input=READINGS.encode(), capture_output=True, check=True)
    assert b"Verdict: pass" in done.stdout
    assert [name for name in (b"django", b"openpyxl", b"matplotlib") if name in done.stderr] == []


def test_options_and_saved_choices_settle_what_a_preview_asks(file, tmp_path, capsys):
    file.write_text(READINGS.replace("kPa abs", "kPa").replace("q [m3/h]", "FT1"), "utf-8")
    settled = ["--column", "q=FT1", "--unit", "q=m3/h"]
    assert main([*command(file), *settled, "--preview", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found["to_settle"] == ["datum"]
    (saved := tmp_path / "bench.json").write_text(json.dumps(found["choices"]))
    assert main([*command(file), "--choices", str(saved), "--datum", "absolute", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["values"]["kv"]["value"] == pytest.approx(60)


def test_a_table_parameter_comes_from_a_file(file, tmp_path, capsys):
    (curve := tmp_path / "curve.csv").write_text(
        "travel [%];Cv\n" + "".join(f"{n};{n}\n" for n in range(10, 101, 10))
    )
    main([*command(file, 86.5), "--set", f"declared_kv=@{curve}", "--json"])
    points = json.loads(capsys.readouterr().out)["inputs"]["parameters"]["declared_kv"]
    assert points[::9] == [[10, 8.65], [100, 86.5]]


def test_a_parameters_file_takes_choices_of_its_own(file, tmp_path, capsys):
    curve, choices = tmp_path / "curve.csv", tmp_path / "choices.json"
    curve.write_text("travel [%];Kv\n" + "".join(f"{n}0;{n},250\n" for n in range(1, 11)))
    choices.write_text('{"decimal_mark": ","}')
    plain, chosen = [*command(file, 10.25), "--json"], ["--choices-for", f"declared_kv={choices}"]
    assert main([*plain, "--set", f"declared_kv=@{curve}"]) == 2
    assert main([*plain, *chosen]) == 2
    assert "not set with @FILE" in capsys.readouterr().err
    assert main([*plain, "--set", f"declared_kv=@{curve}", *chosen]) == 0
    points = json.loads(capsys.readouterr().out)["inputs"]["parameters"]["declared_kv"]
    assert points[::9] == [[10, 1.25], [100, 10.25]]
