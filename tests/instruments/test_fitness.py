import pytest
from django.utils import translation

from instruments.actions import add_calibration, change_instrument, void_calibration
from instruments.fitness import fitness


@pytest.fixture
def gauge(lab):
    return lab.instrument("G", "pressure", calibrated_on=lab.days_ago(30), valid_until=lab.days_ago(10))


def calibrate(lab, gauge, first, last):
    dates = {"calibrated_on": lab.days_ago(first), "valid_until": lab.days_ago(last)}
    return add_calibration(gauge, lab.manager, provider="Metrology", certificate="Second", **dates)


def fit_days(lab, gauge):
    """As days ago."""
    return [days for days in range(40) if fitness(gauge, lab.days_ago(days)).calibration]


def test_a_calibration_covers_its_first_and_last_day_and_no_other(lab, gauge):
    assert fit_days(lab, gauge) == list(range(10, 31))
    assert fitness(gauge, lab.today).objection == f"calibration ran out on {lab.days_ago(10)}"


def test_a_later_calibration_does_not_cover_the_gap_before_it(lab, gauge):
    calibrate(lab, gauge, 5, -300)
    assert fit_days(lab, gauge) == [*range(6), *range(10, 31)]


def test_the_latest_calibration_rules_even_if_it_ends_sooner(lab, gauge):
    calibrate(lab, gauge, 25, 20)
    assert fit_days(lab, gauge) == list(range(20, 31))


def test_a_voided_calibration_counts_for_nothing(lab, gauge):
    void_calibration(calibrate(lab, gauge, 25, -300), lab.manager, "Another gauge's")
    assert fit_days(lab, gauge) == list(range(10, 31))


def test_an_instrument_is_unfit_from_the_day_that_it_leaves_service(lab, gauge):
    retired = change_instrument(gauge, lab.manager, retired_on=lab.days_ago(20))
    assert fit_days(lab, retired) == list(range(21, 31))


def test_the_day_of_a_withdrawal_is_written_as_the_reader_writes_days(lab, pg):
    pg.enter("withdrawal", 3)
    with translation.override("fr"):
        assert f"{lab.days_ago(3):%d/%m/%Y}" in fitness(pg.instrument, lab.today).objection
