"""Draws a stored plot as SVG, for pages and documents alike.

The SVG is written here. A matplotlib figure has ten times the elements, and took a fifth of a batch's time.
"""

import math
from collections.abc import Iterator, Sequence
from html import escape
from typing import Any

from lims.fonts import text_width
from lims.plotting import shapes
from lims.plotting.scales import Scale, scale_of
from lims.plotting.shapes import Look, Point
from lims.standards.limits import trimmed
from lims.standards.text import active_language

# Lengths are in points.
_FONT_SIZE, _LINE = 9, 12
_WIDTH, _LEFT, _RIGHT, _AXES_HEIGHT = 340, 58, 330, 165
_KEY = 25  # a legend's sample, with the gap before its words
_FONTS = "Document,Document Extra,Noto Sans SC,Arial,sans-serif"  # a document's own, and then a browser's


def plot_svg(plot: dict[str, Any], languages: Sequence[str] = ()) -> str:
    """One entry of a record's `plots` as an `<svg>` element, fit to be a file or part of a page.

    It is in the reader's language, unless a document names its own.
    """
    languages = languages or [active_language()]
    title, x_label = (_label(plot[key], languages, _RIGHT - _LEFT) for key in ("title", "x_label"))
    y_label = _label(plot["y_label"], languages, _AXES_HEIGHT)
    top = len(title) * _LINE + 8
    bottom, centre = top + _AXES_HEIGHT, (_LEFT + _RIGHT) / 2
    across, up = _scales(plot, top, bottom)
    looks = list(shapes.looks([series["style"] for series in plot["series"]]))
    layers = sorted(zip(looks, plot["series"], strict=True), key=lambda each: each[0].layer)
    legend, height = _legend(plot, looks, languages, bottom + len(x_label) * _LINE + 24)
    parts = [
        f"<title>{escape(_label(plot['title'], languages, math.inf)[0])}</title>",
        f'<rect width="{_WIDTH}" height="{height}" fill="white"/>',
        shapes.band(*(_placed(plot["band"], across, up, edge) for edge in (1, 2))) if plot["band"] else "",
        *_axes(across, up, languages[0], _is_counted(plot)),
        *(look.drawn(_placed(series, across, up)) for look, series in layers),
        _lines(title, centre, _LINE, "middle"),
        _lines(x_label, centre, bottom + 25, "middle"),
        f'<g transform="rotate(-90)">{_lines(y_label, -(top + bottom) / 2, 10, "middle")}</g>',
        legend,
    ]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_WIDTH}pt" height="{height}pt" role="img" '
        f'viewBox="0 0 {_WIDTH} {height}" stroke-linejoin="round" fill="{shapes.INK}" '
        f'font-family="{_FONTS}" font-size="{_FONT_SIZE}">{"".join(parts)}</svg>'
    )


def _keyed(plot: dict[str, Any]) -> list[dict[str, Any]]:
    return [*plot["series"], *([plot["band"]] if plot["band"] else [])]


def _scales(plot: dict[str, Any], top: float, bottom: float) -> tuple[Scale, Scale]:
    points = [point for each in _keyed(plot) for point in each["points"] if None not in point]
    heights = [y for point in points for y in point[1:]]
    if any(series["style"] == "limit" for series in plot["series"]) and not plot["log_y"]:
        heights.append(0)  # so that the gap to a limit shows in proportion
    return (
        scale_of([point[0] for point in points], _LEFT, _RIGHT, is_log=plot["log_x"]),
        scale_of(heights, bottom, top, is_log=plot["log_y"]),
    )


def _placed(series: dict[str, Any], across: Scale, up: Scale, height: int = 1) -> list[Point]:
    places = ((across.place(point[0]), up.place(point[height])) for point in series["points"])
    return [None if x is None or y is None else (x, y) for x, y in places]


def _is_counted(plot: dict[str, Any]) -> bool:
    return all(x is None or x == int(x) for series in plot["series"] for x, _ in series["points"])


def _axes(across: Scale, up: Scale, language: str, is_counted: bool) -> Iterator[str]:
    columns = _figures(across.ticks(6, whole=is_counted), language, across.is_log)
    rows = _figures(up.ticks(8), language, up.is_log)
    grid = [f"M{x:.2f} {up.end}V{up.start}" for _, x in columns]
    grid += [f"M{_LEFT} {y:.2f}H{_RIGHT}" for _, y in rows]
    yield shapes.path("".join(grid), 'fill="none" stroke="#dde1e6" stroke-width="0.5"')
    frame = f"M{_LEFT} {up.end}H{_RIGHT}V{up.start}H{_LEFT}z"
    yield shapes.path(frame, f'fill="none" stroke="{shapes.GREY}" stroke-width="0.6"')
    taken = 0.0  # the ticks of a log axis crowd together
    for figure, x in columns:
        if x - _width(figure) / 2 > taken:
            taken = x + _width(figure) / 2 + 3
            yield shapes.text(figure, x, up.start + 11, "middle")
    yield from (shapes.text(figure, _LEFT - 4, y + 3, "end") for figure, y in rows)


def _figures(ticks: Sequence[tuple[float, float]], language: str, is_log: bool) -> list[tuple[str, float]]:
    """Those of a linear axis all have the same decimals."""
    figures = [trimmed(value, 8) for value, _ in ticks]
    if not is_log:
        decimals = max((len(figure.partition(".")[2]) for figure in figures), default=0)
        figures = [f"{float(figure):.{decimals}f}" for figure in figures]
    point = "," if language == "fr" else "."
    return [
        (figure.replace(".", point).replace("-", "−"), place)
        for figure, (_, place) in zip(figures, ticks, strict=True)
    ]


def _legend(
    plot: dict[str, Any], looks: Sequence[Look], languages: Sequence[str], top: float
) -> tuple[str, float]:
    """With the height at which it ends. It has up to three columns where the words are short enough."""
    keys = [_label(each["label"], languages, _WIDTH - 2 * _KEY) for each in _keyed(plot)]
    column = _KEY + max((_width(line) for key in keys for line in key), default=0) + 15
    columns = max(min(len(keys), 3, int(_WIDTH // column)), 1)
    left, parts = max((_WIDTH - columns * column) / 2 + 8, 2), []
    for first in range(0, len(keys), columns):
        row = keys[first : first + columns]
        for position, key in enumerate(row, first):
            x, y = left + (position - first) * column, top + 5
            if position < len(looks):
                parts.append(looks[position].drawn([(x, y), (x + 18, y)], marked=[(x + 9, y)]))
            else:
                parts.append(shapes.band(*([(x, y + edge), (x + 18, y + edge)] for edge in (3, -3))))
            parts.append(_lines(key, x + _KEY, y + 3))
        top += max(map(len, row)) * _LINE + 1
    return "".join(parts), top + 2


def _label(words: dict[str, str], languages: Sequence[str], room: float) -> list[str]:
    # The font sets a curly apostrophe as wide as a Chinese character.
    versions = list(dict.fromkeys(words[language].replace("’", "'") for language in languages))
    one_line = " / ".join(versions)
    return [one_line] if _width(one_line) <= room else versions


def _width(line: str) -> float:
    return text_width(line) * _FONT_SIZE


def _lines(label: Sequence[str], x: float, first: float, anchor: str = "start") -> str:
    return "".join(shapes.text(line, x, first + n * _LINE, anchor) for n, line in enumerate(label))
