import pytest

from lims.readings.choices import Choices
from lims.readings.parameters.curve_files import curve_from_file
from lims.readings.parameters.given import read_parameters
from lims.standards.control_valve import ControlValve
from lims.standards.fields import fields_of
from tests.lims.readings.bench import places, refusal, saved, workbook

CATALOGUE = b"INCH,0,45,90\n2,0,20,100\n3,0,40,200\n6,0,400,1000\n"


def declared(text, **others):
    fields = fields_of(ControlValve)
    return read_parameters(fields, {"declared_kv": text, **others}, partial=True)["declared_kv"]


@pytest.mark.parametrize(
    "text",
    [
        "10\t1,5\n50\t8\n100\t40",
        "10\t1.5 50\t8 100\t40",
        "10%\t50%\t100%\n1.5\t8\t40",
        "Courbe\nCourse (%);Kv (m³/h)\n100;40\n50;8\n10;1,5",
        "开度 %\t10\t50\t100\nCv\t1.7\t9.2\t46\nKv\t1.5\t8\t40",
        "travel [%],Cv,Kv\n10,1.7,1.5\n50,9.2,8\n100,46,40",
    ],
)
def test_a_table_can_be_pasted_into_the_field(text):
    assert declared(text) == [[10, 1.5], [50, 8], [100, 40]]


def test_angles_and_cv_are_converted():
    # Kv = 0.865 Cv
    assert declared("Angle (°)\tCv\n30\t10\n60\t100", rated_travel="60 °") == [[50, 8.65], [100, 86.5]]


@pytest.mark.parametrize(("size", "curve"), [("80", "0:0 50:34.6 100:173"), ("DN 150", "0:0 50:346 100:865")])
def test_a_catalogue_gives_the_curve_of_one_size(size, curve):
    assert curve_from_file("range_Cv.csv", CATALOGUE, "90 deg", size) == curve


@pytest.mark.parametrize(
    "rows",
    [
        [["Kv values"], ["Travel (mm)", "DN50", "DN80"], [10, 4, 9], [40, 40, 90]],
        [["DN", "travel [%]", "Kv"], [50, 25, 4], [50, 100, 40], [80, 25, 9], [80, 100, 90]],
    ],
)
def test_sizes_may_be_columns_or_runs_of_rows(rows):
    assert curve_from_file("a.xlsx", saved(workbook(a=rows)), "40 mm", "80") == "25:9 100:90"


def test_what_a_catalogue_leaves_open_is_asked():
    assert "2, 3, 6" in str(refusal(curve_from_file, "Cv.csv", CATALOGUE, "90 deg"))
    assert "2, 3, 6" in str(refusal(curve_from_file, "Cv.csv", CATALOGUE, "90 deg", "100"))
    assert "Kv or Cv" in str(refusal(curve_from_file, "range.csv", CATALOGUE, "90 deg", "50"))
    assert places(refusal(curve_from_file, "Cv.csv", CATALOGUE, "", "50")) == [(None, "travel")]
    chosen = Choices(units={"travel": "%", "kv": "Kv"})
    assert curve_from_file("range.csv", CATALOGUE, "", "50", chosen) == "0:0 45:20 90:100"


def test_a_relative_curve_is_not_taken_for_kv():
    assert places(refusal(declared, "travel [%]\tKv [%]\n50\t20\n100\t100")) == [(None, "kv")]


def test_faulty_points_are_named_by_row():
    assert places(refusal(declared, "travel [%]\tKv\n10\t-1\n50\t8\n120\t40")) == [(2, "kv"), (4, "travel")]
