"""Factors are those of NIST SP 811: a psi is 6.894757 kPa, a gpm 0.2271247 m3/h, a pound 0.4535924 kg."""

import html
import re

import pytest
from django.urls import reverse
from hypothesis import given
from hypothesis import strategies as st

from lims.accounts.models import User
from lims.core.statements import statements
from lims.readings.customary.conversions import conversion_of, customary_first
from lims.readings.customary.plots import customary_plot
from lims.readings.customary.results import of_check
from lims.readings.customary.words import customary_statement, with_customary_advice
from lims.readings.units.names import units_for
from lims.standards import registry
from lims.standards.checks import Status, within
from lims.standards.fields import Number, Quantity
from lims.standards.plots import Band, Plot, Series
from lims.standards.record import plain
from lims.standards.text import Text
from lims.web.grid import Grid
from lims.web.own_units import own_units
from lims.web.widgets import Amount
from tests.cast import hold
from tests.languages.readers import reading, text_of
from tests.safety import SafetyBench


def checked(value, unit, **limits):
    return within("1", Text.same(""), value, unit, otherwise=Status.FAIL, **limits).as_record()


def figure_in(text):
    return float(re.search(r"-?[\d.]+", text.en)[0])


def chosen(page, name):
    picker = re.search(rf'<select name="{re.escape(name)}".*?</select>', page, re.DOTALL)[0]
    return re.search(r'value="([^"]*)" selected', picker)[1]


@pytest.mark.parametrize(
    ("stated", "unit", "name", "expected"),
    [
        ("689.5", "kPa", "dp", "100.00 psi"),
        ("10.00 ± 0.05", "bar abs", "p1", "145.0 ± 0.7 psi abs"),
        ("100.0", "°C", "t1", "212.0 °F"),
        ("10.0", "K", "superheat", "18.0 °F"),
        ("22.7", "m3/h", "q", "99.9 gpm"),
        ("86.5", "m3/h", "rated_kv", "100.0 Cv"),
        ("25.4", "mm", "lift", "1.000 in"),
        ("1000", "kg/h", "capacity", "2205 lb/h"),
    ],
)
def test_figures_convert(stated, unit, name, expected):
    convert = conversion_of(unit, name)
    assert f"{convert.restated(stated)} {convert.unit}" == expected


@given(st.floats(0.5, 500), st.floats(-1e-4, 1e-4), st.sampled_from(["bar", "kPa", "°C", "mm", "kg/h"]))
def test_converted_figures_never_contradict_the_status(limit, nearness, unit):
    check = checked(limit * (1 + nearness), unit, high=limit)
    if shown := of_check(check).get("customary"):
        assert (figure_in(shown["found"]) <= figure_in(shown["limit"])) == (check["status"] == "pass")


def test_a_near_miss_gets_the_digits_that_show_it():
    shown = of_check(checked(10.001, "bar", high=10))["customary"]
    assert (shown["found"].en, shown["limit"].en) == ("145.1 psi", "≤ 145 psi")


def test_a_failure_inside_a_guard_band_stays_metric():
    assert of_check(checked(9.99, "bar", high=10) | {"status": "fail"}) == {}


def test_a_picker_keeps_its_datum_and_kv():
    assert customary_first(["bar abs", "bar g", "psi g", "psi abs"])[0] == "psi abs"
    assert customary_first(["m3/h", "Cv"]) == ["m3/h", "Cv"]


def test_a_result_is_shown_in_both_units(lab, browse):
    run = lab.run(lab.only("shell"), "shell", **hold(pressure="6.5"))
    assert "psi" not in text_of(browse(lab.reviewer).get(run.get_absolute_url()))
    page = text_of(browse(reading(lab.reviewer, units="us")).get(run.get_absolute_url()))
    assert "943 psi" in page and "≥ 870 psi" in page and "65.0" in page


def test_empty_fields_start_in_us_units_and_sizing_gives_cv(lab, browse):
    client = browse(reading(lab.technician, units="us"))
    page = client.get("/sizing/?service=liquid").text
    assert [chosen(page, f"duty.{name}_unit") for name in ("q", "dp", "t1")] == ["gpm", "psi", "°F"]
    # Cv is defined as the gpm of water at a drop of 1 psi.
    duty = {"duty.q": "100", "duty.q_unit": "gpm", "duty.dp": "1", "duty.dp_unit": "psi"}
    assert "Cv 100" in text_of(client.post("/sizing/?service=liquid", duty, headers={"HX-Request": "true"}))


def test_figures_that_are_filled_in_keep_their_unit(lab, browse):
    run = lab.run(lab.only("shell"), "shell", **hold())
    client = browse(reading(lab.technician, units="us"))
    assert chosen(client.get(reverse("correct-run", args=[run.pk])).text, "unit.pressure") == "MPa"


def test_a_set_point_or_a_bare_figure_is_never_offered_as_psi(rf):
    column = registry.method("gb10869.shell").columns["pressure"]

    def units(request):
        grids = [Grid({"pressure": column}, "", rows=[row]) for row in ({}, {"pressure": "60"})]
        field = Amount(units_for(column))
        return [grid.columns[0]["unit"] for grid in grids], [field.decompress(each)[1] for each in ("", "60")]

    request = rf.get("/")
    request.user = User(units="us")
    assert own_units(units)(request) == (["psi", column.unit], ["psi", column.unit])


@pytest.mark.parametrize(
    ("label", "figure", "expected_label", "expected"),
    [
        ("Differential (kPa)", 689.4757, "Differential (psi)", 100),
        ("Inlet pressure (bar abs)", 6.894757, "Inlet pressure (psi abs)", 100),
        ("√Δp (√kPa)", 689.4757**0.5, "√Δp (√psi)", 10),
        ("Flow (m³/h)", 22.71247, "Flow (gpm)", 100),
        ("Kv (m³/h)", 86.5, "Cv", 100),
        ("YC (m³/h)", 86.5, "YC (Cv)", 100),
        ("Leakage (L/h)", 5, "Leakage (L/h)", 5),
        ("Travel (%)", 5, "Travel (%)", 5),
    ],
)
def test_a_plot_moves_its_points_and_its_band_with_its_axes(label, figure, expected_label, expected):
    words = Text.same(label)
    series, band = [Series(words, [(figure, figure)])], Band(words, [(figure, 0, figure)])
    plot = customary_plot(plain(Plot(title=words, x_label=words, y_label=words, series=series, band=band)))
    assert plot["x_label"]["en"] == plot["y_label"]["fr"] == expected_label
    assert plot["series"][0]["points"] == [pytest.approx([expected, expected], rel=1e-3)]
    assert plot["band"]["points"] == [pytest.approx([expected, 0, expected], rel=1e-3)]


def test_a_plot_has_another_address_and_drawing_in_us_units(lab, browse):
    run = lab.run(lab.only("leakage"), "leakage")

    def plot(units):
        client = browse(reading(lab.reviewer, units=units))
        address = re.search(r'<img src="(/results/[^"]+)"', client.get(run.get_absolute_url()).text)[1]
        return address, client.get(html.unescape(address)).content

    assert all(metric != us for metric, us in zip(plot("metric"), plot("us"), strict=True))


@pytest.mark.parametrize(
    ("line", "language", "expected"),
    [
        ("Set 40, 65 kPa.", "en", "Set 40, 65 kPa [5.802, 9.427 psi]."),
        ("At 100 % travel, 200 to 400 kPa abs.", "en", "400 kPa abs [29.01 to 58.02 psi abs]."),
        ("attendez 25,3 ; 32,2 m³/h.", "fr", "32,2 m³/h [111,4 ; 141,8 gpm]."),
        ("压差 40、65 kPa。", "zh", "65 kPa [5.802、9.427 psi]。"),
    ],
)
def test_set_points_are_given_in_both_units(line, language, expected):
    assert with_customary_advice(line, language).endswith(expected)


def test_the_bench_page_advises_in_us_units(lab, browse):
    campaign = lab.plan(kind="type")
    url = reverse("check-entry", args=[campaign.pk, campaign.specimens.get().pk, "flow"])
    assert "psi]" not in browse(lab.technician).post(url).json()["panel"]
    assert "psi]" in browse(reading(lab.technician, units="us")).post(url).json()["panel"]


@pytest.mark.parametrize(
    ("quantity", "unit", "given", "expected"),
    [
        (Quantity.TEMPERATURE, "°C", "10 °C", "50 °F"),
        (Quantity.TEMPERATURE_DIFFERENCE, "K", "10 °C", "18 °F"),
        (Quantity.TEMPERATURE, "°C", "300 K", "None"),
        (Quantity.ABSOLUTE_PRESSURE, "kPa", "1 bar g", "14.5 psi g"),
        (Quantity.GAUGE_PRESSURE, "kPa", "100 psi", "None"),
        (Quantity.NOMINAL_PRESSURE, "bar", "40 bar", "None"),
    ],
)
def test_a_declared_figure_converts_as_what_it_measures(quantity, unit, given, expected):
    field = Number(Text.same(""), quantity, unit, name="x")
    [stated] = statements({"x": field}, {"x": given})
    assert str(customary_statement(field, given, stated).get("customary")) == expected


def test_declared_data_and_their_tables_are_shown_in_both_units(lab, browse):
    client = browse(reading(lab.technician, units="us"))
    control = text_of(client.get(lab.valve_type.get_absolute_url()))
    assert "1.575 in 40 mm" in control and "72.83 Cv 63 m³/h" in control
    assert "S1 8 116 10 145" in text_of(client.get(SafetyBench(lab).valve_type.get_absolute_url()))
