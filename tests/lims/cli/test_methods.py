import json

import pytest

from lims.cli import main
from lims.standards import registry


def test_the_list_has_methods_and_then_calculations(capsys):
    assert main(["methods"]) == 0
    methods, calculations = capsys.readouterr().out.split("Calculations")
    assert "gb10869.leakage" in methods
    assert "gb10869.rated-flow" in calculations


@pytest.mark.parametrize("name", [declaration.name for declaration in registry.declarations()])
def test_every_declaration_can_be_described(capsys, name):
    assert main(["methods", name, "--language", "zh"]) == 0
    assert capsys.readouterr().out.startswith(f"{name}: {registry.find(name).title.zh}")


def test_a_description_includes_the_columns_that_the_reader_adds(capsys):
    main(["methods", "gb10869.flow", "--json"])
    columns = {column["name"]: column for column in json.loads(capsys.readouterr().out)["columns"]}
    assert (columns["p1"]["required"], columns["p2"]["required"]) == (True, False)
    assert "psi g" in columns["p2"]["units"]


def test_a_blank_sheet_is_written_but_never_over_another_file(tmp_path):
    sheet = tmp_path / "noise.csv"
    command = ["methods", "gb10869.noise", "--sheet", str(sheet)]
    assert main(command) == 0
    assert "level [dB(A)]" in sheet.read_text("utf-8")
    sheet.write_text("filled in")
    assert (main(command), sheet.read_text()) == (2, "filled in")


def test_a_sheet_of_another_kind_is_refused(tmp_path, capsys):
    assert main(["methods", "gb10869.noise", "--sheet", str(tmp_path / "noise.pdf")]) == 2
    assert ".xlsx or .csv" in capsys.readouterr().err
