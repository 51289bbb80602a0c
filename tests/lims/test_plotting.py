import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import pytest

from lims.plotting import plot_svg
from lims.standards.plots import Band, Plot, Series
from lims.standards.record import plain
from lims.standards.text import Text

# matplotlib only warns about a glyph that it cannot find.
pytestmark = pytest.mark.filterwarnings("error::UserWarning")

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


def glyphs(svg):
    return [use for use in ElementTree.fromstring(svg).iter(f"{SVG}use") if "Noto" in str(use.attrib)]


def test_a_plot_is_one_element_that_names_itself_and_styles_nothing_else():
    svg = plot_svg(plot(), ("zh", "en"))
    assert svg.startswith("<svg")
    assert ElementTree.fromstring(svg).findtext(f"{SVG}title") == "流量特性 / Flow characteristic"
    assert "<style" not in svg


def test_chinese_is_drawn_as_outlines_from_the_packaged_font():
    english, both = plot_svg(plot()), plot_svg(plot(), ("zh", "en"))
    assert "<text" not in both
    assert len(glyphs(both)) >= len(glyphs(english)) + len("流量特性行程实测允差")


def test_a_label_is_neither_mathematics_nor_markup():
    label = r"$\frac{$ --> <b>&"
    svg = plot_svg(plot(title=Text.same(label), series=[Series(Text.same(label), CURVE)]))
    assert ElementTree.fromstring(svg).findtext(f"{SVG}title") == label
    assert "<b>" not in svg


def test_a_label_that_starts_with_an_underscore_stays_in_the_legend():
    def drawn(label):
        return len(glyphs(plot_svg(plot(series=[Series(Text.same(label), CURVE)]))))

    assert drawn("_first") == drawn("afirst")


def test_series_can_be_told_apart_without_colour():
    series = [Series(Text.same("a"), CURVE), Series(Text.same("b"), CURVE)]
    root = ElementTree.fromstring(plot_svg(plot(series=series, band=None)))
    markers = {path.get("d") for path in root.iter(f"{SVG}path") if path.get("id", "").startswith("m")}
    assert len(markers) == 2


@pytest.mark.parametrize("points", [[], [(1.0, float("nan")), (2.0, 3.0)], [(0.0, 0.0), (1.0, -1.0)], CURVE])
def test_gaps_zeros_and_empty_series_are_drawn_even_on_log_axes(points):
    svg = plot_svg(plot(series=[Series(Text.same("a"), points)], band=None, log_x=True, log_y=True))
    assert glyphs(svg)


def test_threads_draw_what_a_fresh_process_draws_and_pyplot_is_never_loaded():
    plots = [plot(title=Text.same(f"Plot {number}")) for number in range(4)]
    with ThreadPoolExecutor(4) as pool:
        drawn = list(pool.map(plot_svg, plots))
    script = (
        "import sys; from lims.plotting import plot_svg; assert 'matplotlib' not in sys.modules;"
        f"print(ascii([plot_svg(plot) for plot in {plots!a}])); assert 'matplotlib.pyplot' not in sys.modules"
    )
    alone = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert alone.stdout.strip() == ascii(drawn)
