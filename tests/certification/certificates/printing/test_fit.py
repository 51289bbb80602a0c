import pickle
import subprocess
import sys

import pytest

from certification.certificates.printing.fit import print_problems
from lims.fonts import unprintable
from tests.certification.certificates.printing.samples import content, item, party, run, valve


def test_chinese_european_names_and_engineering_signs_are_printable():
    assert unprintable("电站调节阀 Łódź Şişli Привет ≤ ±2 m³/h Δp Φ 10⁻³ ✓\r\n\t") == ""


def test_what_the_fonts_lack_is_named_once_in_order():
    assert unprintable("a😀한😀\x00\u202e") == "😀한\x00\u202e"


def test_a_missing_character_is_quoted_with_the_words_around_it():
    (problem,) = print_problems(content("conformity", model="EV-80 😀 special"))
    assert "U+1F600" in problem
    assert "EV-80 😀 special" in problem


def test_a_character_stops_only_the_documents_that_show_it():
    noted = run("R-1", 1.0, notes="Steady 😀")
    tested = [valve([item("leakage", noted)], [noted])]
    assert print_problems(content("test-report", tested=tested))
    assert not print_problems(content("nameplate", tested=tested))


def test_the_labels_of_plots_are_checked_too():
    plotted = run("R-1", 1.0)
    plotted["result"]["plots"][0]["series"][0]["label"]["en"] = "한"
    (problem,) = print_problems(content("test-report", tested=[valve([item("leakage", plotted)], [plotted])]))
    assert "U+D55C" in problem


def test_a_name_too_long_for_the_plate_fits_on_a_larger_one():
    maker = party("Eastbank Valve Works and Foundry " * 11, "东岸阀门铸造有限公司" * 6)
    (problem,) = print_problems(content("nameplate", manufacturer=maker))
    assert problem.startswith("Manufacturer: ")
    assert "100 × 60 mm" in problem
    assert not print_problems(content("nameplate", manufacturer=maker, plate={"width": 160, "height": 100}))


@pytest.mark.parametrize(("width", "height"), [(60, 40), (80, 50), (100, 60), (150, 100)])
def test_an_ordinary_valve_fits_the_usual_plates_even_as_a_fictional_draft(width, height):
    plate = {"width": width, "height": height}
    assert not print_problems(content("nameplate", plate=plate, draft=True, fictional=True))


def test_checking_loads_no_pdf_or_plotting_library():
    script = (
        "import pickle, sys; from certification.certificates.printing import fit, pdf;"
        "fit.print_problems(pickle.load(sys.stdin.buffer));"
        "print(sorted({'weasyprint', 'matplotlib'} & set(sys.modules)))"
    )
    given = pickle.dumps(content("test-report"))
    done = subprocess.run([sys.executable, "-c", script], input=given, capture_output=True, check=True)
    assert done.stdout.strip() == b"[]"
