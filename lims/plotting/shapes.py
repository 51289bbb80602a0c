"""SVG elements. Each series is one path of lines and one of markers, since WeasyPrint pays by the element."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape
from itertools import cycle, groupby

Point = tuple[float, float] | None  # None leaves a gap

INK, GREY = "#1b2530", "#5b6672"
_RED = "#b3261e"
_COLOURS = ("#17456e", "#a8590a", "#2b6e4f", "#6b4c9a")
_DASHES = ("none", "6 1.5 1 1.5", "1 1.5")
# Relative to the point: a circle, a square, a triangle, a diamond and a triangle on its tip.
_MARKERS = (
    "m-2 0c0-2.7 4-2.7 4 0c0 2.7-4 2.7-4 0z",
    "m-2-2h4v4h-4z",
    "m0-2.4l2.3 4h-4.6z",
    "m0-2.8l2.8 2.8l-2.8 2.8l-2.8-2.8z",
    "m0 2.4l2.3-4h-4.6z",
)
_CROSS = "m-4.5-4.5l9 9m0-9l-9 9"


@dataclass(frozen=True)
class Look:
    layer: int  # higher is drawn later
    colour: str
    width: float
    dashes: str | None = None  # None draws no line
    marker: str = ""
    fill: str = "none"

    def drawn(self, points: Sequence[Point], marked: Sequence[Point] | None = None) -> str:
        pen = f'stroke="{self.colour}" stroke-width="{self.width}"'
        line = "".join(map(_joined, _unbroken(points))) if self.dashes else ""
        marks = "".join(_joined([at]) + self.marker for at in marked or points if at and self.marker)
        return path(line, f'{pen} fill="none" stroke-dasharray="{self.dashes}"') + path(
            marks, f'{pen} fill="{self.fill}"'
        )


def looks(styles: Sequence[str]) -> Iterator[Look]:
    """Series differ in marker or dash as well as in colour, since reports get photocopied."""
    colours, markers, dashes = cycle(_COLOURS), cycle(_MARKERS), cycle(_DASHES)
    for style in styles:
        match style:
            case "line":
                yield Look(0, GREY, 0.9, next(dashes))
            case "limit":
                yield Look(0, _RED, 0.9, "3.5 1.5")
            case "flagged":
                yield Look(2, _RED, 1.8, marker=_CROSS)
            case "points":
                yield Look(1, next(colours), 1, marker=next(markers), fill="white")
            case _:
                yield Look(1, colour := next(colours), 1.2, "none", next(markers), colour)


def band(lows: Sequence[Point], highs: Sequence[Point]) -> str:
    whole = [(low, high) if low and high else (None, None) for low, high in zip(lows, highs, strict=True)]
    edges = zip(_unbroken([low for low, _ in whole]), _unbroken([high for _, high in whole]), strict=True)
    outline = "".join(_joined(low + high[::-1]) + "z" for low, high in edges)
    return path(outline, 'fill="#dce4ec" stroke="#7d8d9e" stroke-width="0.5"')


def path(steps: str, attributes: str) -> str:
    return f'<path d="{steps}" {attributes}/>' if steps else ""


def text(words: str, x: float, y: float, anchor: str = "start") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(words)}</text>' if words else ""


def _unbroken(points: Sequence[Point]) -> list[list[tuple[float, float]]]:
    return [[at for at in stretch if at] for is_there, stretch in groupby(points, bool) if is_there]


def _joined(points: Sequence[tuple[float, float]]) -> str:
    return "M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in points)
