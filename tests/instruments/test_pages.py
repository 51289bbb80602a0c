import html
import re

import pytest
from django.core.files.base import ContentFile
from django.utils.html import strip_tags

from instruments.actions import change_instrument
from instruments.models import Instrument
from instruments.points import PointTable
from lims.readings.metrology.gauge import Point
from tests.instruments import certificates as dcc
from tests.instruments.conftest import points


@pytest.fixture
def manager(lab, browse):
    return browse(lab.manager)


def certified(lab):
    return {
        "calibrated_on": lab.today,
        "valid_until": lab.today,
        "provider": "Metrology",
        "certificate": "C-1",
    }


def grid(table, unit, **columns):
    units = {f"points.{table}.unit.{name}": unit for name in columns}
    return units | {f"points.{table}.cell.{name}": cells for name, cells in columns.items()}


def test_an_instrument_needs_only_the_figures_that_it_has(manager):
    details = {
        "tag": "T",
        "name": "N",
        "measures": "pressure",
        "range_low": 0,
        "range_high": 6,
        "unit": "bar",
    }
    manager.post("/instruments/new/", details | {"error_of_scale": "0.1", "resolution": ""})
    assert Instrument.objects.get(tag="T").accuracy == "±0.1 % FS"


def test_an_instruments_figures_take_a_decimal_comma_and_refuse_what_is_unclear(manager):
    assert 'type="number"' not in manager.get("/instruments/new/").text
    details = {"tag": "T", "name": "N", "measures": "pressure", "range_low": "-0,5", "unit": "bar"}
    errors = manager.post("/instruments/new/", details | {"range_high": "1,600", "drift": "2 %"})
    assert "could mean 1.6000 or 1600" in errors.context["form"].errors["range_high"][0]
    assert errors.context["form"].errors["drift"] == ["Enter a number."]
    manager.post("/instruments/new/", details | {"range_high": "1,6", "error_of_scale": "0,25"})
    added = Instrument.objects.get(tag="T")
    assert (added.range, added.accuracy) == ("-0.5 … 1.6 bar", "±0.25 % FS")


def test_a_copy_of_an_instrument_has_its_specification_and_not_its_tag(pg, manager):
    offered = manager.get(f"/instruments/new/?like={pg.pk}").context["form"]
    assert (offered["unit"].value(), offered["range_high"].value()) == ("kPa", "1000")
    assert not offered["tag"].value() and not offered["serial"].value()


def test_typed_points_come_in_any_unit_and_show_against_the_tolerance(lab, pg, manager):
    found = grid("as_found", "bar", reference=["0", "10", ""], indicated=["0", "10,03", ""])
    left = grid("as_left", "kPa", reference=["0", "1000"], indicated=["0", "1000.5"], uncertainty=["", "0.4"])
    page = manager.post(f"/instruments/{pg.pk}/calibrations/new/", certified(lab) | found | left, follow=True)
    calibration = pg.instrument.calibrations.get()
    assert calibration.found_points == (Point(0, 0), Point(1000, 1003))
    assert calibration.left_points == (Point(0, 0), Point(1000, 1000.5, 0.4))
    for text in ("Found out of tolerance on", "Left within tolerance", "<td>+3</td><td>±2</td>", "image/svg"):
        assert text in page.text


@pytest.mark.parametrize(
    ("unit", "cell", "message"),
    [("kPa", "1O0", "row 2"), ("kPa abs", "100", "cannot be converted"), ("MPa", "100", "far outside")],
)
def test_a_bad_point_is_named_and_the_form_keeps_what_was_typed(lab, pg, manager, unit, cell, message):
    typed = certified(lab) | grid("as_found", unit, reference=["0", cell], indicated=["0", "100.25"])
    page = manager.post(f"/instruments/{pg.pk}/calibrations/new/", typed)
    assert message in page.context["form"].errors["points.as_found"][0]
    assert 'value="100.25"' in page.text
    assert not pg.instrument.calibrations.exists()


def test_the_grid_reads_a_paste_and_a_file(pg, manager):
    page = manager.get(f"/instruments/{pg.pk}/calibrations/new/").text
    url = html.unescape(re.search(r'data-paste-url="([^"]+)"', page)[1])
    text = "示值 (MPa);标准值 (MPa);U (kPa);k\n0,501;0,5;0,4;2"
    for sent in ({"text": text}, {"file": ContentFile(text.encode("gb18030"), "points.csv")}):
        read = manager.post(url, sent).json()
        assert read["rows"] == [{"reference": "0.5", "indicated": "0.501", "uncertainty": "0.4", "k": "2"}]


@pytest.mark.parametrize(
    ("measures", "unit"),
    [("pressure", "hPa abs"), ("temperature", "°F"), ("flow", "Nm3/h"), ("signal", "mA"), ("other", "rpm")],
)
def test_points_come_back_from_the_grid_as_they_went_in(lab, pg, measures, unit):
    table = PointTable(
        "as_found", measures, change_instrument(pg.instrument, lab.manager, measures=measures, unit=unit)
    )
    given = [Point(1.234, 1.235, 1e-05, 2.13), Point(1000, 999.999)]
    assert table.read(table.text(given)) == given


def test_a_correction_starts_from_the_old_entry_and_both_stay_in_the_history(lab, pg, manager):
    wrong = pg.calibrate(5, as_found=points(0, 31.5, 0))
    url = f"/calibrations/{wrong.pk}/correct/"
    assert 'value="531.5"' in manager.get(url).text
    manager.post(
        url,
        certified(lab)
        | {"reason": "<b>Slip</b>"}
        | grid("as_found", "kPa", reference=["500"], indicated=["501.5"]),
    )
    page = manager.get(f"/instruments/{pg.pk}/").text
    assert [text in page for text in ("C-5", "C-1", "&lt;b&gt;Slip", "are suspect")] == [
        True,
        True,
        True,
        False,
    ]


def test_a_failed_check_at_the_bench_shows_on_the_instrument_and_its_label(lab, pg, browse):
    pg.calibrate(30)
    technician, label = browse(lab.technician), f"/instruments/{pg.pk}/label/"
    assert f"Use until {lab.days_ago(-300)}" in strip_tags(technician.get(label).text)
    check = {"day": lab.today, "passed": ""} | grid("as_found", "kPa", reference=["500"], indicated=["503"])
    technician.post(f"/instruments/{pg.pk}/events/check/", check)
    assert f"Runs since {lab.days_ago(30)}" in technician.get(f"/instruments/{pg.pk}/").text
    assert "DO NOT USE" in technician.get(label).text
    assert technician.get(f"/instruments/{pg.pk}/events/repair/").status_code == 403


def test_a_check_that_was_failed_stays_failed_in_its_correction(lab, pg, manager):
    check = pg.enter("check", 1, as_found=points(0, 0, 0), passed=False)
    assert '<option value="False" selected>' in manager.get(f"/instrument-events/{check.pk}/correct/").text


def test_a_dcc_is_previewed_assigned_and_then_imported(lab, pg, manager):
    url = f"/instruments/{pg.pk}/calibrations/dcc/"
    first = manager.post(url, {"file": dcc.untyped(), "import": "1"})
    assert "choose the columns" in first.text
    assert "applied (100000, 500000 … Pa)" in first.text
    sent = first.context["form"].data.dict() | {"previewed": first.context["digest"]}
    sent |= {"1.reference": "1", "1.indicated": "2"}
    assert "<td>500.4</td>" in manager.post(url, sent | {"file": dcc.untyped()}).text
    sent["import"] = "1"
    assert list(manager.post(url, sent | {"file": dcc.untyped()}).context["form"].errors) == ["valid_until"]
    sent["valid_until"] = lab.today
    assert manager.post(url, sent | {"file": dcc.typical()}).status_code == 200  # not the one previewed
    assert not pg.instrument.calibrations.exists()
    manager.post(url, sent | {"file": dcc.untyped()})
    assert pg.instrument.calibrations.get().found_points[1] == Point(500, 500.4, 0.1)


def test_a_file_that_is_no_dcc_is_refused_beside_its_field(pg, manager):
    page = manager.post(f"/instruments/{pg.pk}/calibrations/dcc/", {"file": ContentFile(b"a,b", "a.csv")})
    assert "not XML" in page.context["form"].errors["file"][0]
