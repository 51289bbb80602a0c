import datetime
import math

import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from instruments.actions import change_instrument, void_calibration, void_event
from instruments.fitness import fitness
from instruments.models import STANDING, Calibration, OutOfTolerance
from lims.core.refusals import Refused
from lims.readings.metrology.gauge import Point
from tests.cast import fresh
from tests.instruments.conftest import points


def fit_days(pg):
    """As days ago."""
    return [days for days in range(40) if fitness(pg.instrument, pg.lab.days_ago(days)).calibration]


def test_a_repair_needs_a_calibration_and_no_check_stands_in_for_it(lab, pg):
    pg.calibrate(30)
    pg.enter("repair", 20)
    pg.enter("check", 15, as_found=points(0, 0, 0))
    pg.calibrate(10)
    assert fit_days(pg) == [*range(11), *range(21, 31)]
    assert fitness(pg.instrument, lab.days_ago(12)).objection.startswith(f"repaired on {lab.days_ago(20)}")


def test_a_withdrawal_lasts_until_the_return_whatever_is_calibrated_meanwhile(pg):
    pg.calibrate(30)
    pg.enter("withdrawal", 20)
    pg.calibrate(15)
    pg.enter("return", 10)
    assert fit_days(pg) == [*range(11), *range(21, 31)]


def test_only_a_withdrawn_instrument_returns_and_it_is_withdrawn_once(pg):
    with pytest.raises(Refused, match="not withdrawn"):
        pg.enter("return", 5)
    pg.enter("withdrawal", 4)
    with pytest.raises(Refused, match="had been withdrawn"):
        pg.enter("withdrawal", 3)


def test_a_return_does_not_undo_a_failed_check(pg):
    pg.calibrate(30)
    pg.enter("check", 20, as_found=points(0, 3, 0))
    pg.enter("withdrawal", 20)
    pg.enter("return", 10)
    assert fit_days(pg) == list(range(21, 31))


@pytest.mark.parametrize(("error", "passed"), [(2, True), (-2, True), (2.001, False), (-2.001, False)])
def test_points_decide_a_check_and_the_tolerance_itself_passes(pg, error, passed):
    assert pg.enter("check", 1, as_found=points(0, error, 0)).passed is passed
    assert OutOfTolerance.objects.exists() is not passed


def test_the_tolerance_is_the_sum_of_the_three_shares(lab, pg):
    change_instrument(pg.instrument, lab.manager, error_of_reading=1, error_absolute=0.5)
    assert pg.enter("check", 2, as_found=points(2.5, 7.5, 12.5)).passed
    assert not pg.enter("check", 1, as_found=points(2.5, 7.6, 12.5)).passed


def test_nobody_can_pass_a_check_against_its_points_or_with_nothing_to_show(pg):
    for details in ({"as_found": points(0, 3, 0), "passed": True}, {}, {"passed": True, "note": ""}):
        with pytest.raises(ValidationError):
            pg.enter("check", 1, **details)
    assert pg.enter("check", 1, as_found=points(0, 0, 0), passed=False).finding


def test_a_technician_checks_and_withdraws_and_does_nothing_else(lab, rival, pg):
    check = pg.enter("check", 2, lab.technician, passed=True)
    pg.enter("withdrawal", 1, lab.technician)
    for kind in ("repair", "return", "out-of-tolerance"):
        with pytest.raises(PermissionDenied):
            pg.enter(kind, 0, lab.technician)
    with pytest.raises(PermissionDenied):
        pg.enter("check", 2, lab.technician, passed=True, replaces=check, reason="Mine")
    for person in (lab.reviewer, lab.certifier, rival.manager):
        with pytest.raises(PermissionDenied):
            pg.enter("check", 0, person, passed=True)


def test_a_finding_reaches_back_to_the_last_good_check(lab, pg):
    pg.calibrate(30)
    pg.enter("check", 20, passed=True)
    adjusted = pg.calibrate(10, as_found=points(0, 3, 6), as_left=points(0, 0, 0))
    finding = adjusted.finding
    assert (finding.last_good_on, finding.found_on) == (lab.days_ago(20), lab.days_ago(10))
    assert (finding.found_points, finding.unit) == (tuple(points(0, 3, 6)), "kPa")
    assert fitness(pg.instrument, lab.days_ago(10)).calibration == adjusted


def test_a_calibration_that_leaves_it_out_of_tolerance_makes_it_unfit(pg):
    pg.calibrate(30)
    pg.calibrate(20, as_found=points(0, 0, 3))
    pg.calibrate(10, as_found=points(0, 0, 0), as_left=points(0, 0, 3))
    assert fit_days(pg) == list(range(21, 31))


def test_a_check_that_passes_after_a_finding_is_not_the_last_good_one(lab, pg):
    pg.calibrate(30)
    pg.enter("out-of-tolerance", 20)
    pg.enter("check", 15, passed=True)
    assert pg.enter("check", 10, passed=False).finding.last_good_on == lab.days_ago(30)


def test_the_suspect_time_can_grow_but_never_shrinks(lab, pg):
    first, check = pg.calibrate(30), pg.enter("check", 20, passed=True)
    finding = pg.enter("out-of-tolerance", 10).finding
    late = pg.enter("check", 12, passed=True)
    assert fresh(finding).suspect_from == lab.days_ago(20)
    for event in (check, late):
        void_event(event, lab.manager, "Another gauge's")
    assert fresh(finding).suspect_from == lab.days_ago(30)
    void_calibration(first, lab.manager, "Another gauge's")
    assert fresh(finding).suspect_from is None


def test_a_mistyped_point_is_superseded_and_its_finding_falls(lab, pg):
    wrong = pg.calibrate(10, as_found=points(0, 30, 0))
    with pytest.raises(ValidationError, match="Give the reason"):
        pg.calibrate(10, as_found=points(0, 0.3, 0), replaces=wrong)
    right = pg.calibrate(10, as_found=points(0, 0.3, 0), replaces=wrong, reason="Slipped a point")
    assert (fresh(wrong).replacement, str(fresh(wrong).voiding)) == (right, "Slipped a point")
    assert not OutOfTolerance.objects.get().stands
    assert not OutOfTolerance.objects.filter(STANDING).exists()
    assert fitness(pg.instrument, lab.today).calibration == right
    with pytest.raises(Refused):
        pg.calibrate(9, replaces=wrong, reason="Again")


def test_a_refused_correction_voids_nothing(lab, pg):
    own, other = pg.calibrate(10), lab.instruments["pressure"].calibrations.first()
    for wrong, details in ((own, {"provider": ""}), (other, {})):
        with pytest.raises(ValidationError):
            pg.calibrate(9, replaces=wrong, reason="Mistyped", **details)
        assert not fresh(wrong).is_voided


def test_a_correction_does_not_move_behind_a_later_entry_of_its_day(pg):
    morning = pg.calibrate(10)
    pg.enter("check", 10, passed=False)
    pg.calibrate(10, replaces=morning, reason="Wrong number", certificate="C-11")
    assert fit_days(pg) == []


def test_a_certificate_is_entered_once(pg):
    pg.calibrate(10)
    with pytest.raises(Refused, match="already in the history"):
        pg.calibrate(10)


@pytest.mark.parametrize(
    "point",
    [Point(math.nan, 0), Point(0, math.inf), Point(0, 0, -1), Point(0, 0, 1, 0), Point(5e5, 5e5)],
    ids=str,
)
def test_an_impossible_point_is_refused_by_its_number(pg, point):
    with pytest.raises(ValidationError, match="Point 2"):
        pg.calibrate(1, as_left=[Point(0, 0), point])
    assert not Calibration.objects.filter(instrument=pg.instrument).exists()


def test_the_day_is_the_laboratorys_at_half_past_midnight_on_new_years_day(lab, pg, monkeypatch, browse):
    last, first = datetime.date(2023, 12, 31), datetime.date(2024, 1, 1)
    pg.calibrate(0, calibrated_on=datetime.date(2023, 1, 1), valid_until=last)

    def objection_at(hour):
        now = datetime.datetime(2023, 12, 31, hour, 30, tzinfo=datetime.UTC)
        monkeypatch.setattr("django.utils.timezone.now", lambda: now)
        client = browse(lab.manager)
        said = client.get(f"/api/v1/instruments/{pg.pk}/").json()["objection"]
        assert ("Not usable" in client.get(f"/instruments/{pg.pk}/").text) is bool(said)
        return said

    assert objection_at(15) == ""  # 23:30 in Shanghai
    with pytest.raises(ValidationError, match="not come yet"):
        pg.enter("repair", 0, day=first)
    assert objection_at(16) == "calibration ran out on 2023-12-31"
    assert pg.enter("repair", 0, day=first).day == first
