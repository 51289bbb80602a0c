from dataclasses import dataclass
from datetime import date
from typing import Annotated

import pytest

from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.faults import placed
from lims.readings.instances import instances
from lims.readings.intake import observe_table
from lims.readings.units.conversion import Conditions
from lims.standards.columns import LEAK_SEEN, TEST_PRESSURE
from lims.standards.fields import Day, Words, fields_of
from lims.standards.text import Text
from tests.lims.readings.bench import places, refusal, saved, workbook

APRIL_3 = date(2026, 4, 3)


@dataclass(frozen=True, kw_only=True)
class Valve:
    serial: Annotated[str, Words(Text("Serial", "编号", "Série"))]
    made: Annotated[date | None, Day(Text("Made", "制造日期", "Fabrication"))] = None
    pressure: Annotated[float | None, TEST_PRESSURE] = None
    leak_seen: Annotated[bool | None, LEAK_SEEN] = None


def read_table(row, source, name="", choices=NO_CHOICES):
    observed = observe_table(fields_of(row), source, name, choices)
    with placed(name):
        return instances(row, observed, Conditions())


def days(*texts, **choices):
    text = "\n".join(["serial\tmade", *(f"A\t{text}" for text in texts)])
    return [row.made for row in read_table(Valve, text, "", Choices(**choices)).values()]


def test_rows_come_by_their_numbers_and_a_last_row_with_only_a_serial_is_kept():
    content = "编号,制造日期,试验压力 (MPa),泄漏\n007,2026年4月3日,1.6,无\n\nB-2,,,\n".encode("gb18030")
    assert read_table(Valve, content) == {
        2: Valve(serial="007", made=APRIL_3, pressure=16, leak_seen=False),
        4: Valve(serial="B-2"),
    }


def test_a_workbook_gives_its_date_cells_and_the_zeros_that_its_format_shows():
    book = workbook(valves=[["serial", "made"], [7, APRIL_3]])
    book["valves"]["A2"].number_format = "000"
    assert read_table(Valve, saved(book)) == {2: Valve(serial="007", made=APRIL_3)}


@pytest.mark.parametrize(
    "text",
    [
        *("2026-04-03", "2026/4/3", "2026.04.03", "20260403", "2026-04-03T08:15:00Z", "２０２６－０４－０３"),
        *("3 April 2026", "Friday, April 3rd, 2026", "3-Apr-26", "03APR2026", "le 3 avr. 2026"),
        *("2026年4月3日", "二〇二六年四月三日", "2026/4/3 下午 2:05"),
    ],
)
def test_the_usual_spellings_of_a_date(text):
    assert days(text) == [APRIL_3]


@pytest.mark.parametrize("text", ["2026-02-30", "46115", "April 2026", "13/13/2026", "soon", "3 mai mai"])
def test_what_is_no_date_is_refused(text):
    assert "is not a date" in str(refusal(days, text))


def test_day_and_month_are_never_guessed():
    assert "2026-03-04, 2026-04-03" in str(refusal(days, "03/04/2026", "2026-12-25"))
    assert places(refusal(days, "03/04/2026", "25/12/2026", "12/25/2026")) == [(2, "made")]
    assert "2013-04-26" in str(refusal(days, "13/04/26"))


def test_the_file_or_else_a_choice_settles_day_and_month():
    assert days("03/04/2026", "25/12/2026")[0] == APRIL_3
    assert days("04/03/2026", date_order="mdy") == [APRIL_3]
    assert days("04/03/2026", "12/25/2026", date_order="dmy")[0] == APRIL_3


def test_every_impossible_value_is_named_with_its_file():
    error = refusal(read_table, Valve, b"serial,pressure [bar]\nA,-1\nB,2\nC,-3", "valves.csv")
    assert places(error) == [(2, "pressure"), (4, "pressure")]
    assert "valves.csv, row 4" in str(error)


@pytest.mark.parametrize(("words", "encoding"), [("Клапан Гроза", "cp1251"), ("バルブ表", "cp932")])
def test_words_in_an_unforeseen_code_page_are_asked_about(words, encoding):
    content = f"serial\n{words}".encode(encoding)
    assert refusal(read_table, Valve, content).problems[0].choice == "encoding"
    assert read_table(Valve, content, "", Choices(encoding=encoding))[2].serial == words


@pytest.mark.parametrize(("words", "encoding"), [("Série créée à Évry", "cp1252"), ("调节阀 甲", "gb18030")])
def test_french_and_chinese_words_need_no_choice(words, encoding):
    assert read_table(Valve, f"serial\n{words}".encode(encoding))[2].serial == words
