from certification.campaigns.progress import progress_of
from certification.campaigns.recording import void_run
from tests.cast import cell, hold, unreduced


def verdicts(campaign):
    return [valve.verdict for valve in progress_of(campaign)]


def test_a_valve_passes_only_once_every_item_has(lab):
    campaign = lab.only("shell", "packing")
    lab.run(campaign, "shell")
    assert verdicts(campaign) == ["open"]
    lab.run(campaign, "packing")
    assert verdicts(campaign) == ["pass"]


def test_a_valve_with_every_item_waived_has_not_passed(lab):
    assert verdicts(lab.only()) == ["open"]


def test_one_valves_run_says_nothing_of_another(lab):
    first, second = lab.receive("1"), lab.receive("2")
    campaign = lab.plan(first, second)
    lab.run(campaign, "shell", specimen=second, **hold(leak_seen="yes"))
    assert verdicts(campaign) == ["open", "fail"]


def test_a_pass_does_not_outlive_a_repeat_that_is_invalid_or_unreduced(lab):
    campaign = lab.tested(lab.only("shell"))
    lab.run(campaign, "shell", reason="Doubt", **hold(pressure="5"))
    assert (cell(campaign, "shell").state, verdicts(campaign)) == ("invalid", ["open"])
    unreduced(lab, campaign, "shell", **hold())
    assert (cell(campaign, "shell").state, verdicts(campaign)) == ("reducing", ["open"])


def test_a_voided_pass_feeds_no_result(lab):
    campaign = lab.only("shell")
    failed = lab.run(campaign, "shell", **hold(leak_seen="yes"))
    void_run(lab.run(campaign, "shell", reason="Welded"), lab.technician, "Wrong valve")
    assert (cell(campaign, "shell").run, verdicts(campaign)) == (failed, ["fail"])
