import pytest

from lims.readings.batches.serials import serials_from_text, valves_from_file
from tests.lims.readings.bench import refusal


@pytest.mark.parametrize(
    "text",
    [
        "V26-099..V26-101",
        "V26-099 to 101",
        "V26-099～V26-101",
        "V26-099-V26-101",
        "V26-099, V26-100\nV26-101",
    ],
)
def test_a_range_keeps_its_prefix_and_zeros(text):
    assert serials_from_text(text) == ["V26-099", "V26-100", "V26-101"]


def test_a_dash_inside_a_serial_is_no_range():
    assert serials_from_text('2026-001; 2026-0001; "100-200"; 9A..10A') == [
        "2026-001",
        "2026-0001",
        "100-200",
        "9A",
        "10A",
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("100-200", "100..200"),
        ("A5..A1", "not a range"),
        ("A1..B9", "not a range"),
        ("1..99999999999", "more than 5000"),
        ("A1..A3, a2", "twice"),
        (" ,", "empty"),
    ],
)
def test_what_is_unclear_is_refused(text, words):
    assert words in str(refusal(serials_from_text, text))


def test_a_sheet_gives_its_serial_column_and_names_a_repeat_by_row():
    valves, _problems = valves_from_file("f", "订单 12\n序号,出厂编号\n1,007\n2,008".encode("gb18030"), {})
    assert [(valve.serial, valve.row) for valve in valves] == [("007", 3), ("008", 4)]
    assert [problem.row for problem in valves_from_file("f", b"S/N\nA\nB\nA", {})[1]] == [4]


@pytest.mark.parametrize("line", ["Total;2", "合计;2", "-----;--", "```"])
def test_a_total_or_a_rule_under_the_serials_is_no_valve(line):
    valves, _problems = valves_from_file("f", f"Serial number;Qty\nA;1\nB;1\n{line}".encode(), {})
    assert [valve.serial for valve in valves] == ["A", "B"]
