import itertools
import math
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from lims.fonts import text_width
from lims.plotting import plot_svg
from lims.standards.plots import Band, Plot, Series
from lims.standards.record import plain
from lims.standards.text import Text

SVG = "{http://www.w3.org/2000/svg}"
CURVE = [(10.0, 1.5), (50.0, 9.0), (100.0, 63.0)]


def plot(**changes):
    parts = {
        "title": Text("Flow characteristic", "流量特性", "Caractéristique de débit"),
        "x_label": Text("Travel, %", "行程，%", "Course, %"),
        "y_label": Text.same("Kv, m³/h"),
        "series": [Series(Text("Measured", "实测", "Mesuré"), CURVE)],
        "band": Band(Text("Tolerance", "允差", "Tolérance"), [(x, 0.9 * y, 1.1 * y) for x, y in CURVE]),
    }
    return plain(Plot(**parts | changes))


def alone(points, style="measured", **changes):
    return plot_svg(plot(series=[Series(Text.same("a"), points, style)], band=None, **changes))


def texts(svg):
    return list(ElementTree.fromstring(svg).iter(f"{SVG}text"))


def words(svg):
    return [each.text for each in texts(svg)]


def first_line(svg):
    return next(each.get("d") for each in ElementTree.fromstring(svg) if each.get("stroke-dasharray"))


def vertices(steps):
    return [(float(x), float(y)) for x, y in re.findall(r"[ML]([\d.]+) ([\d.]+)", steps)]


def test_a_plot_is_one_element_that_names_itself_and_styles_nothing_else():
    svg = plot_svg(plot(), ("zh", "en"))
    assert svg.startswith("<svg")
    assert ElementTree.fromstring(svg).findtext(f"{SVG}title") == "流量特性 / Flow characteristic"
    assert "<style" not in svg


def test_every_label_is_in_both_languages():
    said = words(plot_svg(plot(), ("zh", "en")))
    assert {"行程，% / Travel, %", "Kv, m³/h", "实测 / Measured", "允差 / Tolerance"} <= set(said)


def test_a_label_is_never_markup():
    label = r"$\frac{$ --> <b>&"
    svg = plot_svg(plot(title=Text.same(label), series=[Series(Text.same(label), CURVE)]))
    assert words(svg).count(label) == 2
    assert "<b>" not in svg


@pytest.mark.parametrize("is_log", [False, True])
def test_a_point_lies_where_the_figures_of_its_axes_say(is_log):
    svg = alone([(20.0, 1.0), (40.0, 100.0), (100.0, 200.0)], log_y=is_log)
    x, y = vertices(first_line(svg))[1]
    figures = {(each.get("text-anchor"), each.text): each for each in texts(svg)}
    assert float(figures["middle", "40"].get("x")) == pytest.approx(x, abs=0.1)
    assert float(figures["end", "100"].get("y")) == pytest.approx(y + 3, abs=0.1)  # its baseline


def test_a_decade_is_as_tall_as_any_other_on_a_log_axis():
    (_, first), (_, second), (_, third) = vertices(first_line(alone([(1, 1), (2, 10), (3, 100)], log_y=True)))
    assert first - second == pytest.approx(second - third, abs=0.02)
    assert first > second


def test_a_missing_value_breaks_the_line():
    line = first_line(alone([(1, 1), (2, 2), (3, math.nan), (4, 2), (5, 1)]))
    assert (line.count("M"), line.count("L")) == (2, 2)


def test_the_axis_of_a_limit_starts_from_zero():
    assert "0" in words(alone([(10, 84), (20, 85)], "limit"))
    assert "0" not in words(alone([(10, 84), (20, 85)], "line"))


def test_series_can_be_told_apart_without_colour():
    series = [Series(Text.same("a"), CURVE), Series(Text.same("b"), CURVE)]
    assert len(set(re.findall(r"M[\d. ]+(m[^Mz]+z)", plot_svg(plot(series=series, band=None))))) == 2


@pytest.mark.parametrize("is_log", [False, True])
@pytest.mark.parametrize(
    "points",
    [
        [],
        [(1.0, math.nan), (2.0, 3.0)],
        [(0.0, 0.0), (1.0, -1.0)],
        [(0, 0)],
        [(1, 0.3), (1, 0.1 + 0.2)],
        CURVE,
    ],
)
def test_gaps_zeros_and_empty_series_have_figures_on_both_axes(points, is_log):
    svg = alone(points, log_x=is_log, log_y=is_log)
    anchors = [each.get("text-anchor") for each in texts(svg) if re.fullmatch(r"−?[\d.]+", each.text)]
    assert min(anchors.count("middle"), anchors.count("end")) >= 2
    assert not re.search(r"nan|inf", svg)


def test_matplotlib_is_loaded_late_and_never_its_figures():
    script = (
        "import sys; from lims.plotting import plot_svg; assert 'matplotlib' not in sys.modules;"
        f"print(ascii(plot_svg({plot()!a}))); assert 'matplotlib.figure' not in sys.modules"
    )
    fresh = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert fresh.stdout.strip() == ascii(plot_svg(plot()))


def figures(svg, anchor):
    return [t for t in texts(svg) if t.get("text-anchor") == anchor and re.fullmatch(r"[\d.]+", t.text)]


def test_a_count_has_whole_ticks_and_an_axis_keeps_its_decimals():
    band = Band(Text.same("b"), [(0.5, 1.86, 2.14), (1.5, 1.86, 2.14)])
    svg = plot_svg(plot(series=[Series(Text.same("a"), [(1, 2.01)])], band=band))
    assert [each.text for each in figures(svg, "middle")] == ["1"]
    assert {"1.95", "2.00", "2.10"} <= {each.text for each in figures(svg, "end")}


def test_the_figures_of_a_crowded_log_axis_never_touch():
    shown = figures(alone([(9_000, 1), (2_100_000, 2)], log_x=True), "middle")
    assert len(shown) >= 4
    for left, right in itertools.pairwise(shown):
        needed = 9 * (text_width(left.text) + text_width(right.text)) / 2
        assert float(right.get("x")) - float(left.get("x")) > needed
