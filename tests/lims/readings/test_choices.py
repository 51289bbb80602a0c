import json

import pytest

from lims.readings.choices import Choices
from lims.readings.intake import observe_file
from tests.lims.readings.bench import (
    FLOW,
    HEADER,
    NUMBERS,
    ROW,
    UNITS,
    csv_of,
    observe_text,
    places,
    refusal,
    saved,
    workbook,
)

LINE = "100,479.8,40,18.5,38.34"
TAGS = {"travel": "ZT1", "p1": "PT1 (kPa)", "dp": "PDT_kPa", "t1": "#4", "q": "FT1"}


def read(text, **choices):
    return observe_text(FLOW, text, Choices(**choices))


def test_a_benchs_own_tags_are_read_with_choices_that_went_through_json():
    chosen = Choices(columns=TAGS, units={"travel": "%", "t1": "°C", "q": "m3/h"}, datum="absolute")
    kept = Choices.from_record(json.loads(json.dumps(chosen.as_record())))
    observed = observe_text(FLOW, f"Bench 2\nZT1,PT1 (kPa),PDT_kPa,TT1,FT1\n{LINE}", kept)
    assert (observed.units, observed.rows) == (UNITS, [ROW])


def test_a_table_without_a_header_loses_no_row():
    columns = {name: f"#{position}" for position, name in enumerate(UNITS, 1)}
    assert read(f"{LINE}\n{LINE}", header_row=0, columns=columns, units=UNITS).rows == [ROW, ROW]


def test_a_choice_picks_one_of_two_like_columns_or_sheets():
    assert read(f"{','.join(HEADER)},q [m3/h]\n{LINE},7", columns={"q": "#6"}).rows[0]["q"] == "7"
    content = saved(workbook(a=[HEADER, NUMBERS], b=[HEADER, [50, *NUMBERS[1:]]]))
    assert observe_file(FLOW, "f", content, Choices(sheet="b")).rows[0]["travel"] == "50"
    assert '"a", "b"' in str(refusal(observe_file, FLOW, "f", content, Choices(sheet="c")))


@pytest.mark.parametrize(("mark", "q"), [(",", "1.250"), (".", "1250")])
def test_a_decimal_mark_settles_what_the_file_does_not(mark, q):
    assert read(csv_of('100,480,40,18,"1,250"'), decimal_mark=mark).rows[0]["q"] == q


def test_a_saved_choice_never_overrules_the_file():
    assert read(csv_of("100,479.8,40,18.5,1.250"), decimal_mark=",").rows[0]["q"] == "1.250"
    assert read(csv_of(LINE), datum="gauge").units["p1"] == "kPa abs"
    for name, unit in (("q", "L/s"), ("p1", "kPa g"), ("p1", "bar abs")):
        assert places(refusal(lambda n=name, u=unit: read(csv_of(LINE), units={n: u}))) == [(None, name)]


def test_a_chosen_header_must_be_there():
    assert '"FT9"' in str(refusal(lambda: read(csv_of(LINE), columns={"barometer": "FT9"})))
    assert "Did you mean travel" in str(refusal(lambda: read(csv_of(LINE), columns={"travl": "#1"})))


def test_a_chosen_encoding_reads_what_cannot_be_told():
    content = f"{','.join(HEADER[:4])},Расход [m3/h]\n{LINE}".encode("cp1251")
    choices = Choices(encoding="cp1251", columns={"q": "Расход [m3/h]"})
    assert observe_file(FLOW, "f", content, choices).rows == [ROW]


@pytest.mark.parametrize(
    "record",
    [[], {"shet": "a"}, {"header_row": "2"}, {"columns": {"q": 1}}, {"datum": "x"}, {"encoding": "zip"}],
)
def test_unusable_choices_are_refused(record):
    assert "choice" in str(refusal(Choices.from_record, record))
