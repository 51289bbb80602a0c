import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from instruments.actions import add_calibration, add_instrument, change_instrument, void_calibration
from lims.core.refusals import Refused


def test_only_the_laboratorys_manager_looks_after_instruments(lab, rival):
    gauge = lab.instruments["pressure"]
    for person in (lab.technician, lab.certifier, rival.manager):
        with pytest.raises(PermissionDenied):
            change_instrument(gauge, person, name="Mine")
        with pytest.raises(PermissionDenied):
            add_calibration(gauge, person)
        with pytest.raises(PermissionDenied):
            void_calibration(gauge.calibrations.get(), person, "Mistyped")
    with pytest.raises(PermissionDenied):
        add_instrument(lab.technician, tag="New")


@pytest.mark.parametrize(
    "change",
    [
        {"tag": "FLOW"},
        {"range_high": -1e12},
        {"error_of_scale": -1},
        {"error_of_reading": 101},
        {"measures": "luck"},
    ],
)
def test_a_taken_tag_or_an_impossible_figure_is_refused(lab, change):
    with pytest.raises(ValidationError):
        change_instrument(lab.instruments["pressure"], lab.manager, **change)


def test_accuracy_is_told_as_the_sum_of_its_terms(lab):
    meter = change_instrument(lab.instruments["flow"], lab.manager, unit="m3/h", error_of_reading=0.2)
    assert meter.accuracy == "±0.2 % rdg"
    assert change_instrument(meter, lab.manager, error_absolute=0.01).accuracy == "±(0.2 % rdg + 0.01 m³/h)"


def test_a_calibration_is_not_in_the_future_and_does_not_end_before_it_starts(lab):
    with pytest.raises(ValidationError, match="not come yet"):
        lab.instrument("A", "pressure", calibrated_on=lab.days_ago(-1))
    with pytest.raises(ValidationError, match="before the day of the calibration"):
        lab.instrument("B", "pressure", calibrated_on=lab.today, valid_until=lab.days_ago(1))


def test_a_calibration_is_voided_once_and_with_a_reason(lab):
    calibration = lab.instruments["pressure"].calibrations.get()
    with pytest.raises(ValidationError):
        void_calibration(calibration, lab.manager, " ")
    void_calibration(calibration, lab.manager, "Mistyped")
    with pytest.raises(Refused):
        void_calibration(calibration, lab.manager, "Again")
