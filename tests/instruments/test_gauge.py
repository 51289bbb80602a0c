import pytest
from django.core.exceptions import ValidationError

from instruments.actions import change_instrument, void_calibration
from instruments.fitness import gauge_of
from instruments.models.history import standing_history
from instruments.plots import drift_plot, error_plot
from instruments.units import conversion
from lims.readings.metrology.gauge import Point
from tests.cast import fresh
from tests.instruments.conftest import points


def gauge(pg, calibration):
    return gauge_of(fresh(pg.instrument), calibration)


def test_points_as_left_rule_and_those_as_found_where_nothing_was_adjusted(pg):
    assert gauge(pg, pg.calibrate(20, as_found=points(0, 1, 1))).correction_at(501) == -1
    adjusted = pg.calibrate(10, as_found=points(0, 1, 1), as_left=points(0, -0.5, 0))
    assert gauge(pg, adjusted).correction_at(499.5) == 0.5


def test_drift_runs_from_as_left_to_next_found_and_never_looks_ahead(lab, pg):
    first = pg.calibrate(30, as_found=points(1.9, 1.9, 1.9), as_left=points(0.2, 0.2, 0.2))
    second = pg.calibrate(20, as_found=points(0.2, -0.5, 0.2), as_left=points(0, 0, 0))
    third = pg.calibrate(10, as_found=points(0, 1.5, 0))
    assert [gauge(pg, each).drift for each in (first, second, third)] == pytest.approx([0, 0.7, 1.5])
    void_calibration(second, lab.manager, "Another gauge's")
    assert gauge(pg, third).drift == pytest.approx(1.3)


def test_a_stated_drift_counts_unless_the_history_shows_more_and_a_repair_is_no_drift(lab, pg):
    change_instrument(pg.instrument, lab.manager, drift=0.4)
    pg.calibrate(30, as_found=points(0, -1, 0))
    pg.enter("repair", 25)
    assert gauge(pg, pg.calibrate(20, as_found=points(0, 1, 0))).drift == 0.4
    assert gauge(pg, pg.calibrate(10, as_found=points(0, 0, 0))).drift == pytest.approx(1)


def test_a_new_unit_range_and_accuracy_leave_an_old_calibration_as_it_was(lab, pg):
    old = pg.calibrate(30, as_found=points(0, 1.5, 0))
    before = gauge(pg, old)
    change_instrument(pg.instrument, lab.manager, unit="bar", range_high=16, error_of_scale=0.05)
    assert gauge(pg, fresh(old)) == before
    assert fresh(old).is_good
    corrected = pg.calibrate(30, as_found=points(0, 1.4, 0), replaces=old, reason="Misread")
    assert (corrected.range, corrected.is_good) == ("0 … 1000 kPa", True)
    new = gauge(pg, pg.calibrate(10, as_found=[Point(0, 0), Point(5, 5), Point(10, 10)]))
    assert (new.unit, new.high, new.drift) == ("bar", 16, pytest.approx(0.014))


def test_a_worse_accuracy_counts_at_once_but_not_for_the_past(lab, pg):
    old, latest = pg.calibrate(30), pg.calibrate(10)
    change_instrument(pg.instrument, lab.manager, unit="bar", range_high=10, error_absolute=0.05)
    assert (gauge(pg, old).accuracy_at(0), gauge(pg, latest).accuracy_at(0)) == (2, 7)


def test_a_unit_must_suit_what_is_measured(lab, pg):
    with pytest.raises(ValidationError, match="such as kPa"):
        change_instrument(pg.instrument, lab.manager, unit="mm")


@pytest.mark.parametrize(
    ("measures", "source", "target", "figure", "expected"),
    [
        ("temperature", "°F", "°C", 32, 0),
        ("temperature", "K", "°F", 373.15, 212),
        ("pressure", "mmHg", "kPa abs", 760, pytest.approx(101.325, rel=1e-6)),
        ("pressure", "barg", "MPa", 10, 1),
        ("pressure", "bar abs", "kPa", 1, None),
        ("pressure", "bar g", "kPa abs", 1, None),
        ("flow", "kg/h", "m3/h", 1, None),
        ("flow", "m3/h", "Nm3/h", 1, None),
    ],
)
def test_units_convert_only_where_nothing_must_be_assumed(measures, source, target, figure, expected):
    into = conversion(measures, source, target)
    assert (into and into.value(figure)) == expected


def test_the_plots_show_errors_against_the_tolerance(pg):
    pg.calibrate(30, as_found=points(0, 0.5, -1))
    pg.enter("check", 20, as_found=points(0, 1.5, 0))
    last = pg.calibrate(10, as_found=points(0, 1, 3), as_left=points(0, 0, 0.5))
    errors = error_plot(last, last.found_points, last.left_points)
    assert errors.band.points == [(0, -2, 2), (500, -2, 2), (1000, -2, 2)]
    assert [each.points for each in errors.series if each.style == "flagged"] == [[(1000, 3)]]
    drift = drift_plot(pg.instrument, standing_history(pg.instrument))
    assert {each.label.en: each.points for each in drift.series} == {
        "As found": [(0, -50), (20, 150)],
        "As left": [(20, 25)],
        "Intermediate check": [(10, 75)],
    }
