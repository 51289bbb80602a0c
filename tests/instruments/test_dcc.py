import datetime

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files.base import ContentFile

from instruments.actions import change_instrument
from instruments.dcc import si
from instruments.dcc.importing import import_dcc, preview_dcc
from lims.core.files import read_stored
from lims.readings.metrology.gauge import Point
from tests.instruments import certificates as dcc
from tests.instruments.certificates import CELSIUS, KELVIN, hybrid, real, tag, values

GOOD = [Point(0, 0.02, 0.05), Point(50, 50.04, 0.05), Point(100, 99.97, 0.05)]


def test_a_hybrid_gives_each_point_once_and_one_uncertainty_stands_for_the_list(lab, thermometer):
    calibration = import_dcc(thermometer, lab.manager, dcc.typical())
    assert (list(calibration.found_points), calibration.as_left) == (GOOD, [])
    assert (calibration.certificate, calibration.provider) == ("DCC-7", "Made-up Metrology")
    assert (calibration.day, calibration.valid_until) == (
        datetime.date(2024, 3, 1),
        datetime.date(2099, 3, 1),
    )
    assert read_stored(calibration.file.sha256) == dcc.typical().read()


def test_the_table_before_adjustment_is_as_found_and_never_corrects_a_reading(lab, thermometer):
    assert "found out of tolerance" in preview_dcc(thermometer, lab.manager, dcc.adjusted()).warnings[0]
    assert not thermometer.calibrations.exists()
    calibration = import_dcc(thermometer, lab.manager, dcc.adjusted())
    assert list(calibration.left_points) == GOOD
    assert calibration.finding.found_points[2] == Point(100, 100.6, 0.09)


def test_an_uncertainty_in_kelvin_is_a_difference(lab, thermometer):
    thermometer = change_instrument(thermometer, lab.manager, unit="°F", range_high=212)
    assert preview_dcc(thermometer, lab.manager, dcc.typical()).as_found[1] == Point(122, 122.072, 0.09)


def test_without_ref_types_nothing_is_guessed_and_the_user_assigns_columns(lab, pg):
    def read(**columns):
        return preview_dcc(pg.instrument, lab.manager, dcc.untyped(), {"1": columns})

    assert "choose the columns" in read().problems[0]
    with pytest.raises(ValidationError, match="choose the columns"):
        import_dcc(pg.instrument, lab.manager, dcc.untyped())
    assert read(reference=1, indicated=2).as_found == [Point(100, 100.1, 0.05), Point(500, 500.4, 0.1)]
    relative = [Point(100, 100.1, 0.06), Point(500, 500.4, 0.15)]
    assert read(reference=1, indicated=2, error=3).as_found == read(reference=1, error=3).as_found == relative
    assert "S-1" in read(reference=1, indicated=2).warnings[0]
    assert "cannot be converted" in read(reference=1, indicated=3).problems[0]
    assert "different columns" in read(reference=1, indicated=1).problems[0]
    assert "from 1 to 3" in read(reference=1, indicated=4).problems[0]
    assert read(use="none").problems == ["Every table is left out."]


def test_a_table_may_be_written_row_by_row(lab, thermometer):
    def row(reference, shown):
        cells = (
            (real(reference, CELSIUS), "basic_referenceValue"),
            (real(shown, CELSIUS, "0.1"), "basic_measuredValue"),
        )
        return tag("list", *(tag("quantity", cell, ref_type=ref_type) for cell, ref_type in cells))

    file = dcc.certificate(row("0", "0.1") + row("80", "79.9"))
    assert preview_dcc(thermometer, lab.manager, file).as_found == [Point(0, 0.1, 0.1), Point(80, 79.9, 0.1)]


def test_another_quantity_or_columns_of_unequal_length_stop_the_import(lab, pg, thermometer):
    assert "cannot be converted" in preview_dcc(pg.instrument, lab.manager, dcc.typical()).problems[0]
    short = dcc.certificate(dcc.table(hybrid("0 50 100"), hybrid("0 50"), values("0 0 0", KELVIN)))
    assert "differ in length" in preview_dcc(thermometer, lab.manager, short).problems[0]


def _with_error(error):
    return dcc.certificate(dcc.table(hybrid("0 50 100"), hybrid("0 50 100"), error)).read()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"%PDF-1.7", "not XML"),
        (dcc.typical().read()[:-40], "not XML"),
        (b'<?xml version="1.0" encoding="nonsense"?><a/>', "not XML"),
        (b"<html/>", "not a digital calibration certificate"),
        (b'<!DOCTYPE a [<!ENTITY e "x">]>' + dcc.typical().read(), "entities"),
        (dcc.certificate().read(), "no table"),
        (_with_error(values("0 NaN 0", KELVIN)), "“NaN” in “Error”"),
        (_with_error(values("0 0 0", KELVIN, "0.1 0.2")), "one for each"),
        (_with_error(values("0 0 0", KELVIN, "0.1", k="0")), "coverage factor"),
    ],
    ids=range(9),
)
def test_a_file_that_cannot_be_read_says_why(lab, thermometer, content, message):
    with pytest.raises(ValidationError, match=message):
        preview_dcc(thermometer, lab.manager, ContentFile(content, "bad.xml"))


def test_only_the_manager_previews(lab, rival, thermometer):
    for person in (lab.technician, rival.manager):
        with pytest.raises(PermissionDenied):
            preview_dcc(thermometer, person, dcc.typical())


@pytest.mark.parametrize(
    ("unit", "measures", "target", "size"),
    [
        (r"\mega\pascal", "pressure", "bar", 10),
        (r"\milli\bar", "pressure", "Pa", 100),
        (r"\newton\milli\metre\tothe{-2}", "pressure", "MPa", 1),
        (r"\metre\tothe{3}\hour\tothe{-1}", "flow", "L/h", 1000),
        (r"\litre\per\minute", "flow", "m3/h", 0.06),
        (r"\kilogram\second\tothe{-1}", "flow", "t/h", 3.6),
        (r"\milli\ampere", "signal", "mA", 1),
        (r"\percent", "signal", "%", 1),
        ("|psi", "pressure", "kPa", 6.894757),
    ],
)
def test_units_in_si_notation(unit, measures, target, size):
    assert si.into(unit, measures, target).value(1) == pytest.approx(size)
