import pytest

from lims.readings.parameters.given import read_parameters
from lims.readings.parameters.stating import stated, stated_table
from lims.readings.parameters.tabular import observed_rows, rows_text
from lims.standards.fields import fields_of
from lims.standards.safety_valve import SafetyValve, Size, Spring
from tests.lims.readings.bench import places, refusal

FIELDS = fields_of(SafetyValve)
SPRINGS = FIELDS["springs"]
UNITS = {"set_min": "MPa", "set_max": "bar"}


def springs(text):
    return read_parameters(FIELDS, {"springs": text})["springs"]


def test_a_pasted_table_becomes_instances_in_the_fields_own_units():
    text = "Range 7\nDN;outlet_size;flow_diameter (cm);lift/mm\n25;40;2,3;6,5\n"
    assert read_parameters(FIELDS, {"sizes": text})["sizes"] == (
        Size(size=25, outlet_size=40, flow_diameter=23, lift=6.5),
    )


@pytest.mark.parametrize("name", ["Total", 'a "b', "007", "Note: red"])
def test_a_grid_reads_back_whatever_its_words_are(name):
    text = rows_text(SPRINGS, UNITS, [{}, {"spring": name, "set_min": "0,15", "set_max": "4"}])
    assert springs(text) == (Spring(spring=name, set_min=1.5, set_max=4),)
    assert observed_rows(SPRINGS, text).rows == [{"spring": name, "set_min": "0.15", "set_max": "4"}]


def test_faults_name_the_grids_own_rows_and_the_parameter():
    rows = [{"spring": "A", "set_min": "x", "set_max": "4"}, {}, {"spring": "B"}]
    error = refusal(springs, rows_text(SPRINGS, UNITS, rows))
    assert places(error) == [(1, "set_min"), (3, "set_min"), (3, "set_max")]
    assert {problem.parameter for problem in error.problems} == {"springs"}


def test_a_rule_of_the_row_is_placed_in_its_row():
    text = "spring,set_min [bar],set_max [bar]\nA,1,2\nB,5,3"
    assert places(refusal(springs, text)) == [(3, "set_max")]


def test_an_empty_grid_is_no_text():
    assert rows_text(SPRINGS, UNITS, [{"spring": " "}]) == ""
    assert stated_table(SPRINGS, "") == ([], [])


def test_it_is_stated_with_the_units_and_digits_that_were_given():
    text = rows_text(SPRINGS, UNITS, [{"spring": "A.1", "set_min": "0.150", "set_max": "4"}])
    headers, rows = stated_table(SPRINGS, text)
    assert headers[1].en.endswith("(MPa)")
    assert [cell.fr for cell in rows[0]] == ["A.1", "0,150", "4"]
    assert stated(SPRINGS, text).en.splitlines()[1] == "A.1 | 0.150 | 4"
