"""A line of text as closed outlines, taken from the documents' fonts."""

import math
import threading
from functools import cache, lru_cache
from typing import Any

from fontTools.misc.bezierTools import cubicPointAtT
from fontTools.pens.basePen import BasePen

from lims.fonts import font_files

Point = tuple[float, float]
Contour = list[Point]

_NARROWER_IN_SECOND = "·’"  # as in the printed plate
_TOLERANCE = 0.002  # ems: how far a straight piece may stray from its curve
_reading = threading.Lock()  # the fonts are read from their files glyph by glyph


def outlines(line: str) -> tuple[list[Contour], float]:
    """Its contours and its width, in ems from the start of its baseline, with y upwards."""
    contours, x = [], 0.0
    for character in line:
        own, width = _glyph(character)
        contours += [[(x + across, up) for across, up in contour] for contour in own]
        x += width
    return contours, x


@lru_cache(maxsize=2048)
def _glyph(character: str) -> tuple[list[Contour], float]:
    with _reading:
        fonts = _fonts()[::-1] if character in _NARROWER_IN_SECOND else _fonts()
        names, glyphs, em = next(font for font in fonts if ord(character) in font[0])
        glyph, pen = glyphs[names[ord(character)]], _Flattener(glyphs, _TOLERANCE * em)
        glyph.draw(pen)
    return [[(x / em, y / em) for x, y in contour] for contour in pen.contours], glyph.width / em


@cache
def _fonts() -> list[tuple[dict[int, str], Any, int]]:
    from fontTools.ttLib import TTFont

    fonts = [TTFont(path) for path in font_files()]
    return [(font.getBestCmap(), font.getGlyphSet(), font["head"].unitsPerEm) for font in fonts]


class _Flattener(BasePen):
    def __init__(self, glyphs: Any, tolerance: float) -> None:
        super().__init__(glyphs)
        self.contours: list[Contour] = []
        self._tolerance = tolerance

    def _moveTo(self, point: Point) -> None:
        self.contours.append([point])

    def _lineTo(self, point: Point) -> None:
        self.contours[-1].append(point)

    def _curveToOne(self, first: Point, second: Point, end: Point) -> None:
        start = self.contours[-1][-1]
        # Wang's bound, from the second differences of the control points.
        bend = max(
            math.hypot(a[0] - 2 * b[0] + c[0], a[1] - 2 * b[1] + c[1])
            for a, b, c in ((start, first, second), (first, second, end))
        )
        steps = max(1, math.ceil(math.sqrt(0.75 * bend / self._tolerance)))
        self.contours[-1] += [
            cubicPointAtT(start, first, second, end, n / steps) for n in range(1, steps + 1)
        ]

    def _closePath(self) -> None:
        contour = self.contours[-1]
        if math.dist(contour[0], contour[-1]) < 1e-6:
            contour.pop()
        if len(contour) < 3:  # an anchor, which encloses nothing
            self.contours.pop()
