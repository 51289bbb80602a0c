"""Draws a stored plot as SVG, for pages and documents alike."""

import hashlib
import io
import json
import math
import re
import threading
from collections.abc import Sequence
from functools import cache, lru_cache
from html import escape
from itertools import cycle
from typing import TYPE_CHECKING, Any

from lims.fonts import font_files, text_width
from lims.standards.limits import trimmed
from lims.standards.text import active_language

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis

# Lengths are in points. Fixed margins draw in half the time that an automatic layout takes.
_FONT_SIZE = 9
_LINE = 12
_WIDTH, _LEFT, _RIGHT, _AXES_HEIGHT = 340, 58, 10, 165
_AXES_WIDTH = _WIDTH - _LEFT - _RIGHT

_INK, _GREY, _RED = "#1b2530", "#5b6672", "#b3261e"
_COLOURS = ("#17456e", "#a8590a", "#2b6e4f", "#6b4c9a")
_MARKERS = ("o", "s", "^", "D", "v")
_DASHES = ("-", "-.", ":")

_SETTINGS: dict[str, Any] = {
    "font.size": _FONT_SIZE,
    "text.parse_math": False,
    "text.color": _INK,
    "svg.fonttype": "path",  # outlines, so that the reader's machine needs no font
    "axes.edgecolor": _GREY,
    "axes.labelcolor": _INK,
    "axes.linewidth": 0.6,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#dde1e6",
    "grid.linewidth": 0.5,
    "xtick.color": _INK,
    "ytick.color": _INK,
    "xtick.major.size": 0,
    "ytick.major.size": 0,
}
_drawing = threading.Lock()  # matplotlib's settings and font objects belong to the whole process


def plot_svg(plot: dict, languages: Sequence[str] = ()) -> str:
    """One entry of a record's `plots` as an `<svg>` element, fit to be a file or part of a page.

    It is in the reader's language, unless a document names its own.
    """
    return _svg(json.dumps(plot, sort_keys=True), tuple(languages or [active_language()]))


@lru_cache(maxsize=64)
def _svg(stored: str, languages: tuple[str, ...]) -> str:
    plot = json.loads(stored)
    # Ids derive from the salt: the same for the same plot, and distinct from its neighbours' on a page.
    salt = hashlib.sha256(stored.encode()).hexdigest()
    with _drawing:
        import matplotlib.style

        settings = {**_SETTINGS, "font.family": _families(), "svg.hashsalt": salt}
        with matplotlib.style.context(["default", settings]):
            drawn = _draw(plot, languages)
    return _as_element(drawn, _label(plot["title"], languages, math.inf))


@cache
def _families() -> list[str]:
    from matplotlib.font_manager import FontEntry, fontManager

    # Names of our own, so that another edition installed on the system is never picked.
    entries = [FontEntry(fname=str(path), name=f"LIMS {path.stem}", size="scalable") for path in font_files()]
    fontManager.ttflist.extend(entries)
    return [entry.name for entry in entries]


def _draw(plot: dict[str, Any], languages: Sequence[str]) -> str:
    from matplotlib.figure import Figure

    title = _label(plot["title"], languages, _AXES_WIDTH)
    x_label = _label(plot["x_label"], languages, _AXES_WIDTH)
    keyed = [*plot["series"], *([plot["band"]] if plot["band"] else [])]
    keys = [_label(each["label"], languages, _WIDTH - 50) for each in keyed]
    columns = 2 if all(text_width(key) * _FONT_SIZE < _WIDTH / 2 - 40 for key in keys) else 1
    legend_height = math.ceil(sum(_lines(key) for key in keys) / columns) * (_LINE + 2) + 4
    bottom = legend_height + _lines(x_label) * _LINE + 22
    height = bottom + _AXES_HEIGHT + _lines(title) * _LINE + 10

    figure = Figure(figsize=(_WIDTH / 72, height / 72))
    axes = figure.add_axes((_LEFT / _WIDTH, bottom / height, _AXES_WIDTH / _WIDTH, _AXES_HEIGHT / height))
    handles = _draw_data(axes, plot)
    axes.set_title(title, fontsize=_FONT_SIZE + 0.5, y=1)
    axes.set_xlabel(x_label)
    axes.set_ylabel(_label(plot["y_label"], languages, _AXES_HEIGHT), verticalalignment="top")
    axes.yaxis.set_label_coords((2 - _LEFT) / _AXES_WIDTH, 0.5)
    if axes.get_xscale() == "linear":
        axes.locator_params("x", nbins=6)  # leaves room for long figures
    _number(axes.xaxis, languages[0])
    _number(axes.yaxis, languages[0])
    if handles:
        figure.legend(
            handles,
            keys,
            loc="upper center",
            bbox_to_anchor=(0.5, legend_height / height),
            ncols=columns,
            frameon=False,
            borderaxespad=0,
            borderpad=0,
            labelspacing=0.3,
            columnspacing=1.2,
        )
    out = io.StringIO()
    figure.savefig(out, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    return out.getvalue()


def _draw_data(axes: "Axes", plot: dict[str, Any]) -> list[Any]:
    """Series differ in marker or dash as well as in colour, since reports get photocopied."""
    colours, markers, dashes = cycle(_COLOURS), cycle(_MARKERS), cycle(_DASHES)
    handles: list[Any] = []
    for series in plot["series"]:
        look: dict[str, Any]
        match series["style"]:
            case "line":
                look = {"color": _GREY, "linestyle": next(dashes), "linewidth": 0.9, "zorder": 2}
            case "limit":
                look = {"color": _RED, "linestyle": "--", "linewidth": 0.9, "zorder": 2}
            case "flagged":
                look = {"color": _RED, "linestyle": "", "marker": "x", "ms": 9, "mew": 1.8, "zorder": 4}
            case "points":
                look = {"color": next(colours), "linestyle": "", "marker": next(markers), "mfc": "white"}
            case _:
                look = {"color": next(colours), "marker": next(markers), "linewidth": 1.2}
        handles += axes.plot(*_columns(series["points"], 2), **{"ms": 4, "zorder": 3, **look})
    if plot["band"]:
        x, low, high = _columns(plot["band"]["points"], 3)
        handles.append(axes.fill_between(x, low, high, fc="#dce4ec", ec="#7d8d9e", lw=0.5, zorder=0))
    if any(series["style"] == "limit" for series in plot["series"]) and not plot["log_y"]:
        # From zero, the gap to a limit shows in proportion.
        axes.update_datalim([(0, 0)], updatex=False)
        axes.autoscale_view()
    if plot["log_x"] and axes.dataLim.x1 > 0:
        axes.set_xscale("log", nonpositive="mask")
    if plot["log_y"] and axes.dataLim.y1 > 0:
        axes.set_yscale("log", nonpositive="mask")
    return handles


def _columns(points: Sequence[Sequence[float | None]], count: int) -> list[list[float]]:
    """A record stores what is not a number as null; it leaves a gap."""
    return [[math.nan if (v := point[index]) is None else v for point in points] for index in range(count)]


def _number(axis: "Axis", language: str) -> None:
    """Plain decimals, because matplotlib's own exponents and offsets are set as mathtext."""
    from matplotlib import ticker

    point = "," if language == "fr" else "."
    axis.set_major_formatter(lambda value, _: trimmed(value, 8).replace(".", point).replace("-", "−"))
    axis.set_minor_locator(ticker.NullLocator())
    if axis.get_scale() == "log":
        low, high = axis.get_view_interval()
        if high < 10 * low:
            axis.set_major_locator(ticker.AutoLocator())
        elif high < 1000 * low:
            axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))


def _label(words: dict[str, str], languages: Sequence[str], room: float) -> str:
    # The font sets a curly apostrophe as wide as a Chinese character.
    versions = list(dict.fromkeys(words[language].replace("’", "'") for language in languages))
    one_line = " / ".join(versions)
    return one_line if text_width(one_line) * _FONT_SIZE <= room else "\n".join(versions)


def _lines(label: str) -> int:
    return label.count("\n") + 1


def _as_element(drawn: str, title: str) -> str:
    """Drop the XML prologue, and the style sheet, which would reach the whole of a page."""
    opening, body = drawn[drawn.index("<svg") :].split(">", 1)
    body = re.sub(r"<style.*?</style>|<!--.*?-->", "", body, flags=re.DOTALL)
    body = re.sub(r'<g id="[^"]*"', "<g", body)
    return f'{opening} role="img" stroke-linejoin="round"><title>{escape(title)}</title>{body}'
