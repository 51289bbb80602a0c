import pytest

from tests.lims.standards.outcome import calculated

STANDARDS = ("gb10869", "iec60534-2-3", "iec534-1")
RIG = {
    "size": 50,
    "pipe_size": 50,
    "pipe_bore": 52.5,
    "upstream_length": 1000,
    "downstream_length": 500,
    "upstream_tap": 100,
    "downstream_tap": 300,
    "upstream_tap_bore": 5,
    "downstream_tap_bore": 5,
    "tap_length": 15,
    "tap_position": "level",
    "misalignment": 0.8,
}
GB, NEW, OLD = STANDARDS


@pytest.mark.parametrize(
    ("change", "deviates_from"),
    [
        ({}, set()),
        ({"size": 40}, {GB, NEW, OLD}),
        ({"upstream_length": 999}, {GB, NEW, OLD}),
        ({"upstream_length": 500, "vanes": True}, {GB}),
        ({"upstream_length": 499, "vanes": True}, {GB, NEW, OLD}),
        ({"downstream_length": 350}, {GB, OLD}),
        ({"downstream_length": 349}, {GB, NEW, OLD}),
        ({"upstream_tap": 50}, {GB, NEW}),
        ({"downstream_tap": 305}, {OLD}),
        ({"upstream_tap_bore": 4, "downstream_tap_bore": 4}, {GB}),
        ({"downstream_tap_bore": 4}, {GB, OLD}),
        ({"downstream_tap_bore": 9.1}, {GB, NEW, OLD}),
        ({"tap_length": 26}, {GB}),
        ({"tap_position": "top"}, {GB, NEW, OLD}),
        ({"tap_position": "top", "carries": "gas"}, {GB, OLD}),
        ({"misalignment": 1.6}, {GB}),
        ({"misalignment": 1.7}, {GB, NEW}),
        ({"misalignment": None}, {GB, NEW}),
    ],
)
def test_one_rig_against_three_standards(change, deviates_from):
    outcomes = {standard: calculated(f"{standard}.section", **RIG | change) for standard in STANDARDS}
    assert {standard for standard, outcome in outcomes.items() if outcome.breaches} == deviates_from
    assert {outcome.verdict for outcome in outcomes.values()} == {"measured"}


def test_what_iec_60534_asks_of_the_valves_bore_and_shaft():
    def clauses(**valve):
        return {clause for clause, _ in calculated("iec60534-2-3.section", **RIG | valve).breaches}

    assert clauses(end_bore=52) == clauses(size=40, line_size=50, end_bore=40) == set()
    assert clauses(end_bore=51) == {"5.2"}
    assert clauses(body="ball") == clauses(taps_parallel_to_shaft=False) == {"5.5"}
    assert clauses(body="ball", taps_parallel_to_shaft=True) == set()
