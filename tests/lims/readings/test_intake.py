import json

from hypothesis import given, settings
from hypothesis import strategies as st

from lims.readings.files.table import MOST_BYTES, MOST_ROWS
from lims.readings.intake import observe_file, observe_grid
from lims.readings.observed import Observed
from lims.readings.reduction import reduce
from lims.standards.errors import InputError
from tests.lims.readings.bench import (
    FLOW,
    HEADER,
    NUMBERS,
    ROW,
    STROKE,
    UNITS,
    csv_of,
    observe_text,
    places,
    refusal,
    saved,
    workbook,
)

SOUND_FILES = [csv_of("100,479.8,40,18.5,38.34").encode(), saved(workbook(Test=[HEADER, NUMBERS]))]
QUICK = settings(max_examples=150, derandomize=True, deadline=None, database=None)


def test_every_faulty_cell_is_listed_at_once():
    error = refusal(observe_file, FLOW, "a.csv", csv_of("100,480,OVER,20,", "", "100,?,40,20,38").encode())
    assert sorted(places(error)) == [(2, "dp"), (2, "q"), (4, "p1")]
    assert 'a.csv, row 2, column dp: "OVER" is not a number.' in str(error)


def test_a_missing_unit_and_an_unmarked_inlet_pressure_are_refused():
    error = refusal(observe_grid, FLOW, UNITS | {"p1": "kPa", "dp": ""}, [ROW])
    assert places(error) == [(None, "p1"), (None, "dp")]
    assert "gauge or absolute" in error.problems[0].message.en


def test_a_grid_skips_blank_rows_and_drops_empty_columns():
    observed = observe_grid(FLOW, UNITS | {"p2": "bar g"}, [{"q": " "}, ROW | {"p2": ""}])
    assert (observed.units, observed.rows, observed.row_numbers) == (UNITS, [ROW], [2])


def test_a_grid_refuses_a_column_that_the_method_lacks():
    assert "Did you mean travel?" in str(refusal(observe_grid, FLOW, UNITS, [ROW | {"travle": "1"}]))


def test_choices_and_yes_or_no_are_read_in_any_language():
    observed = observe_text(STROKE, "信号 mA,方向,行程 mm,渗漏\n4,上行,0,无\n8,DESCENTE,10,Oui\n12,Up,20,")
    assert [(row["direction"], row["leak_seen"]) for row in observed.rows] == [
        ("up", "no"),
        ("down", "yes"),
        ("up", ""),
    ]


def test_what_was_observed_survives_storage_and_the_grid():
    first = observe_text(FLOW, "course;p1 barg;p2 psia;t1 K;q t/h\n100 %;3,785;60;291,65;1 250")
    stored = Observed.from_record(json.loads(json.dumps(first.as_record())))
    again = observe_grid(FLOW, stored.units, stored.rows)
    assert stored == first
    assert (again.units, again.rows) == (first.units, first.rows)
    assert again.rows == [{"travel": "100", "p1": "3.785", "t1": "291.65", "q": "1250", "p2": "60"}]


def test_files_past_the_limits_are_refused():
    assert "larger than 20 MB" in str(refusal(observe_file, FLOW, "a", b"1" * (MOST_BYTES + 1)))
    assert "more than 20000 rows" in str(refusal(observe_text, FLOW, csv_of(*["1,2,1,2,3"] * MOST_ROWS)))


def gives_a_result_or_a_refusal(content):
    try:
        return reduce(FLOW, observe_file(FLOW, "any", content), {})["verdict"] == "measured"
    except InputError as error:
        return bool(error.problems) and all(problem.file == "any" for problem in error.problems)


@QUICK
@given(st.sampled_from([b"", b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\xff\xfe", b"sep="]), st.binary())
def test_arbitrary_bytes_give_a_table_or_a_refusal(start, rest):
    assert gives_a_result_or_a_refusal(start + rest)


@QUICK
@given(st.sampled_from(SOUND_FILES), st.integers(0, 5000), st.text('0123456789.,;e-%"[(/ \n表压', max_size=6))
def test_a_damaged_file_gives_a_table_or_a_refusal(content, place, damage):
    place %= len(content)
    assert gives_a_result_or_a_refusal(content[:place] + damage.encode() + content[place + 1 :])
