from lims.standards import registry
from tests.lims.readings.bench import FLOW, HEADER, ROW, UNITS, csv_of, observe_text, places, refusal

LINE = "100,479.8,40,18.5,38.34"


def test_titles_a_units_row_and_extra_columns_change_nothing():
    text = (
        "Flow\nTemperature,20\n\nNo.,q,t1,dp,p1,travel\n,m3/h,°C,kPa,kPa abs,%\n\n1,38.34,18.5,40,479.8,100"
    )
    observed = observe_text(FLOW, text)
    assert (observed.units, observed.rows) == (UNITS, [ROW])
    assert (observed.row_numbers, observed.unused) == ([7], ["No."])


def test_a_header_may_take_a_row_for_each_language():
    text = f"行程,阀前压力(绝压),压差,温度,流量\ntravel,p1,dp,t1,q\n(%),(kPa),(kPa),(℃),(m³/h)\n{LINE}"
    assert observe_text(FLOW, text).units == UNITS


def test_repeated_headers_averages_and_signatures_are_not_readings():
    text = csv_of(LINE, ",".join(HEADER), "# second page", LINE, "Average,479.8,40,18.5,38.34", "Li Wei,,,,")
    assert observe_text(FLOW, text).row_numbers == [2, 5]


def test_a_last_row_of_words_is_a_faulty_reading_and_not_a_footer():
    assert len(refusal(observe_text, FLOW, csv_of(LINE, "full,OVER,OVER,OVER,OVER")).problems) == 5


def test_two_headers_for_one_column_are_refused():
    error = refusal(observe_text, FLOW, f"{','.join(HEADER)},dp [bar]\n{LINE},0.5")
    assert places(error) == [(1, "dp")]


def test_a_namesake_with_another_kind_of_unit_is_left_unused():
    observed = observe_text(FLOW, f"t [s],{','.join(HEADER)}\n12,{LINE}")
    assert (observed.rows, observed.unused) == ([ROW], ["t [s]"])


def test_a_missing_column_is_named_beside_the_headers_that_were_not_understood():
    message = str(refusal(observe_text, FLOW, csv_of(LINE).replace("q [", "flwo [")))
    assert "column q" in message
    assert '"flwo [m3/h]"' in message


def test_a_finding_that_starts_like_a_remark_is_still_a_reading():
    text = "item,acceptable\nPaint,yes\nNote: cracked flange,no\nTotal,no\nNote: done indoors"
    assert observe_text(registry.method("gb10869.inspection"), text).row_numbers == [2, 3, 4]
