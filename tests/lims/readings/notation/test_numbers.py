import pytest

from lims.readings.intake import observe_grid
from tests.lims.readings.bench import FLOW, HEADER, ROW, UNITS, observe_text, places, refusal


def pasted(*flows, t1="20"):
    return "\n".join(["\t".join(HEADER), *(f"100\t480\t40\t{t1}\t{flow}" for flow in flows)])


@pytest.mark.parametrize(
    ("written", "number"),
    [
        ("40.00", "40.00"),
        ("0,125", "0.125"),
        ("1,250.5", "1250.5"),
        ("1.250,5", "1250.5"),
        ("1\u202f250,5", "1250.5"),
        ("1'250", "1250"),
        ("1,250,000", "1250000"),
        ("３８．３４", "38.34"),
        ("−.5", "-0.5"),
        ("+1,5E-3", "1.5e-3"),
        ('="38"', "38"),
        ("38 m³/h", "38"),
        ("1.250", "1.250"),
    ],
)
def test_a_number_is_normalised_and_keeps_its_digits(written, number):
    assert observe_text(FLOW, pasted(written)).rows[0]["q"] == number


@pytest.mark.parametrize(
    "written",
    ["nan", "inf", "1e999", "9.9E37", "1.2.3", "12 5", "1_000", "38 L/s", "<5", "10²", "38.3¹", "①38"],
)
def test_what_is_not_a_reading_is_refused_and_quoted(written):
    assert f'row 2, column q: "{written}"' in str(refusal(observe_text, FLOW, pasted(written)))


def test_a_lone_comma_before_three_digits_is_never_guessed():
    assert '"1,250" could mean 1.2500 or 1250' in str(refusal(observe_text, FLOW, pasted("1,250")))


@pytest.mark.parametrize(("t1", "number"), [("18,5", "1.250"), ("18.5", "1250")])
def test_the_other_numbers_in_the_file_settle_it(t1, number):
    assert observe_text(FLOW, pasted("1,250", t1=t1)).rows[0]["q"] == number


def test_one_stray_comma_among_points_is_not_taken_for_thousands():
    assert places(refusal(observe_text, FLOW, pasted("38.34", "48,983"))) == [(3, "q")]


def test_a_typed_point_stays_decimal_beside_a_typed_comma():
    observed = observe_grid(FLOW, UNITS, [ROW | {"p1": "480", "t1": "18,5", "q": "48.983"}])
    assert (observed.rows[0]["t1"], observed.rows[0]["q"]) == ("18.5", "48.983")


def test_a_typed_comma_is_never_taken_for_thousands():
    assert places(refusal(observe_grid, FLOW, UNITS, [ROW | {"q": "48,983"}])) == [(1, "q")]
