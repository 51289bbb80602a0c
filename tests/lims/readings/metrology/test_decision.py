from dataclasses import replace

import pytest

from lims.readings.reduction import reduce
from lims.standards.checks import Status, within
from lims.standards.margins import breaches_or_tightest, governing
from lims.standards.method import Result
from tests.lims.readings.bench import FLOW, NAME, observe_text
from tests.lims.readings.metrology.rig import RATED, flow_csv, reduced

GUARDED = {"decision_rule": "guarded"}


@pytest.mark.parametrize(
    ("level", "simple", "guarded", "near"),
    [
        (83.9, "pass", "pass", False),
        (84, "pass", "pass", False),
        (84.1, "pass", "fail", True),
        (85, "pass", "fail", True),
        (85.9, "fail", "fail", True),
        (86.1, "fail", "fail", False),
    ],
)
def test_a_limit_of_85_with_an_uncertainty_of_1(level, simple, guarded, near):
    for rule, verdict in (("simple", simple), ("guarded", guarded)):
        given = {"uncertainty.level": "1 dB", "decision_rule": rule}
        record = reduced("gb10869.noise", f"level [dB]\n{level}", given)
        assert (record["verdict"], record["checks"][0]["near_limit"]) == (verdict, near)
        assert record["decision_rule"]["name"] == rule


def test_guarding_cannot_be_skipped_and_explains_itself():
    given = GUARDED | {"uncertainty.level": "1 dB"}
    [check] = reduced("gb10869.noise", "level [dB]\n84.5", given, with_uncertainty=False)["checks"]
    assert check["status"] == "fail"
    assert check["limit"] == "≤ 85 dB(A), narrowed by U = 1.0 dB(A)"
    assert "uncertainty" not in reduced("gb10869.noise", "level [dB]\n84.5", {}, with_uncertainty=False)


def test_conditions_on_the_test_are_not_guarded():
    text = flow_csv([35, 64, 100], [37.3, 50.4, 63])
    record = reduced("gb10869.flow", text, RATED | GUARDED | {"uncertainty.dp": "2 kPa"})
    assert record["verdict"] == "pass"
    assert not any(check["near_limit"] for check in record["conditions_met"])


def test_a_reading_that_another_speaks_for_is_guarded_by_its_own_uncertainty():
    def judge(readings, parameters):
        checks = (within("1", NAME, r.q, "", low=10, high=100, otherwise=Status.FAIL) for r in readings)
        return Result(checks=breaches_or_tightest(checks))

    # 11 has the least to spare and is clear by more than its U of 0.55. 97 is not, with a U of 4.85.
    method = replace(FLOW, reduce=judge)
    observed = observe_text(method, flow_csv(q=(50, 11, 97)))
    record = reduce(method, observed, GUARDED | {"uncertainty.q": "5 %"})
    assert [(check["value"], check["status"]) for check in record["checks"]] == [(11, "pass"), (97, "fail")]
    assert record["verdict"] == "fail"


def test_a_summary_keeps_the_checks_that_are_near_a_limit():
    checks = [
        {"status": "pass", "value": v, "low": None, "high": 10, "near_limit": v == 8} for v in (9, 8, 1)
    ]
    assert governing(checks) == [checks[1]]
