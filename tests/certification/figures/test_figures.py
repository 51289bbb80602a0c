import datetime

import pytest
from django.utils import timezone

from certification.campaigns.models import Campaign
from certification.campaigns.planning import cancel_campaign
from certification.campaigns.recording import void_run
from certification.figures import period
from certification.figures.drift import Drift, Share, shares_in
from certification.figures.turnaround import Spread, spread
from tests.cast import hold, signed_off


def shown(lab, browse, query=""):
    return browse(lab.manager).get(f"/figures/?{query}").context


def dropped(lab, campaign, kilopascals, **details):
    """An air-chamber test. The cast's procedure allows 2.5 kPa."""
    row = {"pressure": "400", "pressure_end": f"{400 - kilopascals}", "duration": "5"}
    units = {"pressure": "kPa", "pressure_end": "kPa", "duration": "min"}
    return lab.run(campaign, "air-chamber", rows=[row], units=units, **details)


def test_the_spread_is_the_median_and_the_nearest_rank():
    assert spread([*range(1, 20), 100]) == Spread(median=10.5, nine_in_ten=18, longest=100)
    assert spread([4]) == Spread(4, 4, 4)


def test_turnaround_runs_from_receipt_and_from_the_plan_to_the_first_document(lab, browse, quick_print):
    for days in (4, 10):
        lab.issued(lab.only("shell", specimen=lab.receive(f"V{days}", received_on=lab.days_ago(days))))
    Campaign.objects.update(created_at=timezone.now() - datetime.timedelta(3))
    lab.plan(), cancel_campaign(lab.plan(), lab.manager, "Not ordered")
    [row] = shown(lab, browse)["turnarounds"]
    assert (row.issued, row.open, row.from_receipt, row.from_plan) == (
        2,
        1,
        Spread(7, 10, 10),
        Spread(3, 3, 3),
    )
    [row] = shown(lab, browse, f"from={lab.days_ago(2)}")["turnarounds"]
    assert (row.issued, row.open, row.from_receipt) == (0, 1, None)
    assert not shown(lab, browse, f"to={lab.days_ago(4)}")["turnarounds"]


def test_neither_a_repeat_nor_cancelling_hides_a_failure_but_a_void_run_is_none(lab, browse):
    good, reworked, given_up, mistaken, unfinished = (lab.only("shell") for _ in range(5))
    for campaign in (reworked, given_up):
        lab.run(campaign, "shell", **hold(duration="1", leak_seen="yes"))
    void_run(lab.run(mistaken, "shell", **hold(leak_seen="yes")), lab.technician, "Wrong valve")
    cancel_campaign(given_up, lab.manager, "Scrapped")
    lab.run(unfinished, "shell")
    for campaign in (good, reworked, mistaken):
        lab.run(campaign, "shell", reason="Again")
        signed_off(lab, campaign)
    overall = shown(lab, browse)["first_pass"].overall
    assert (overall.valves, overall.passed, overall.percent) == (4, 2, 50)
    assert overall.failures == [("gb10869.shell", 2)]


def test_drift_is_a_share_of_the_limit_from_first_attempts_since_the_type_test(lab, browse):
    dropped(lab, lab.only("air-chamber"), 2.4)  # before the type test
    type_test = lab.tested(lab.only("air-chamber", kind="type"))
    dropped(lab, type_test, 0.5, reason="Again")
    for drop in (1, 3):
        dropped(lab, campaign := lab.only("air-chamber"), drop)
    dropped(lab, campaign, 0.1, reason="Resealed")
    assert "comparison" not in shown(lab, browse)
    signed_off(lab, type_test)
    context = shown(lab, browse)
    [drift] = context["comparison"].drifts
    # 0.5, 1 and 3 of 2.5 kPa are 20, 40 and 120 %.
    assert (drift.reference, drift.mean, drift.shift) == pytest.approx((20, 80, 60))
    assert drift.scatter == pytest.approx(80 / 2**0.5)
    assert len(context["drift_plots"]) == 1


def test_errors_of_opposite_sign_do_not_cancel_and_uncertainty_does_not_average_away():
    def shares(*values, uncertainty):
        check = {"low": -2, "high": 2, "unit": "%", "status": "pass", "uncertainty": uncertainty}
        return list(shares_in([check | {"value": value} for value in values], timezone.now()))

    drift = Drift(shares(0.5, uncertainty=0.06), shares(1.5, -1.5, uncertainty=0.08))
    assert (drift.shift, drift.uncertainty) == pytest.approx((50, 5))  # 3 and 4 % of the limit
    assert Drift(drift.type_test, [Share(1, None, timezone.now(), {})]).uncertainty is None


def test_a_long_period_is_cut_short_and_says_so(lab, rival, browse, monkeypatch):
    monkeypatch.setattr(period, "MOST_CAMPAIGNS", 2)
    lab.plan(), lab.plan(), rival.plan()
    assert "only the latest" not in browse(lab.manager).get("/figures/").text
    lab.plan()
    page = browse(lab.manager).get("/figures/?from=9998-01-01&to=0002-01-01&type=x")
    assert "only the latest" in page.text
    assert page.context["turnarounds"][0].open == 2
