"""What the bench page says before a run is saved."""

from django.urls import reverse

from instruments.actions import add_calibration, add_instrument
from tests.cast import YEAR


def checked(client, campaign, test, **posted):
    url = reverse("check-entry", args=[campaign.pk, campaign.specimens.get().pk, test])
    return client.post(url, posted).json()


def shell(pressure, leak_seen="no"):
    cells = {"cell.pressure": [pressure, "6"], "cell.duration": ["5", ""], "cell.leak_seen": [leak_seen, ""]}
    return cells | {"unit.pressure": "MPa", "unit.duration": "min"}


def test_a_broken_condition_shows_while_a_later_row_is_half_typed(lab, browse):
    client, campaign = browse(lab.technician), lab.only("shell")
    assert "Invalid" in checked(client, campaign, "shell", **shell("5"))["panel"]
    assert "Test conditions met" in checked(client, campaign, "shell", **shell("6"))["panel"]
    assert "row 1" in checked(client, campaign, "shell", **shell("six"))["panel"]
    assert not campaign.runs.exists()


def test_the_verdict_is_not_shown_before_the_run_is_saved(lab, browse):
    client, campaign = browse(lab.technician), lab.only("shell")
    assert checked(client, campaign, "shell", **shell("6", "yes")) == checked(
        client, campaign, "shell", **shell("6")
    )


def test_set_points_are_suggested_before_any_reading(lab, flow, browse):
    assert "At 100 % travel, expect" in checked(browse(lab.technician), flow.plan(), "kv")["panel"]


def test_the_picker_says_why_a_gauge_is_unfit_at_these_readings(lab, flow, browse):
    """0.5 % of 1000 kPa is 5 kPa, which is 5 % of a reading of 100 kPa; the rule is 2 %."""
    stated = {"range_low": 0, "range_high": 1000, "unit": "kPa", "error_of_scale": 0.5}
    gauge = add_instrument(lab.manager, tag="PD", name="Dial", measures="pressure", **stated)
    add_calibration(
        gauge,
        lab.manager,
        provider="M",
        certificate="1",
        calibrated_on=lab.today,
        valid_until=lab.today + YEAR,
    )
    client, campaign = browse(lab.technician), flow.plan()
    units = {"unit.travel": "%", "unit.p1": "kPa abs", "unit.dp": "kPa", "unit.t1": "°C", "unit.q": "m3/h"}
    row = {
        "cell.travel": "100",
        "cell.p1": "900",
        "cell.t1": "20",
        "cell.q": "41",
        "instruments.dp": gauge.pk,
    }

    low = checked(client, campaign, "kv", **units, **row, **{"cell.dp": "100"})
    assert "2 %" in low["instruments"]["dp"][str(gauge.pk)]
    assert "PD" in low["panel"]
    high = checked(client, campaign, "kv", **units, **row, **{"cell.dp": "500"})
    assert "✕" not in high["instruments"]["dp"][str(gauge.pk)]
