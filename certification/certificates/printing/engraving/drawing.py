"""One plate, or a sheet of them, as shapes in mm from the top left corner, for every format."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from certification.certificates.content import Content
from certification.certificates.printing.engraving.glyphs import Contour, outlines
from certification.certificates.printing.errors import PrintError
from certification.certificates.printing.fit import print_problems
from certification.certificates.printing.nameplate import ALIGNMENTS, Box, Plate, lay_out

GAP = 5.0
_SHEET_WIDTH = 320.0  # a row takes as many plates as fit in it


@dataclass(frozen=True)
class Line:
    text: str
    x: float  # where it is anchored
    y: float  # of its baseline
    em: float
    align: str

    @property
    def contours(self) -> list[Contour]:
        contours, width = outlines(self.text)
        left = self.x - width * self.em * ALIGNMENTS[self.align]
        return [[(left + x * self.em, self.y - y * self.em) for x, y in each] for each in contours]


@dataclass
class Drawing:
    title: str
    width: float = 0
    height: float = 0
    edges: list[Contour] = field(default_factory=list)  # to cut along
    frames: list[Contour] = field(default_factory=list)
    codes: list[list[Contour]] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)


def drawing_of(contents: Sequence[Content]) -> Drawing:
    """Raises `PrintError` unless everything on every plate fits."""
    if problems := [f"{each['number']}: {problem}" for each in contents for problem in print_problems(each)]:
        raise PrintError(lambda: " ".join(problems))
    drawing = Drawing(", ".join(each["number"] for each in contents))
    x = y = margin = GAP if len(contents) > 1 else 0
    for plate in map(lay_out, contents):
        if x > margin and x + plate.width + margin > _SHEET_WIDTH:
            x, y = margin, drawing.height
        _add(drawing, plate, x, y)
        x += plate.width + margin
        drawing.width, drawing.height = max(drawing.width, x), max(drawing.height, y + plate.height + margin)
    return drawing


def _add(drawing: Drawing, plate: Plate, x: float, y: float) -> None:
    def corners(box: Box) -> Contour:
        left, top = x + box.x, y + box.y
        right, bottom = left + box.width, top + box.height
        return [(left, top), (right, top), (right, bottom), (left, bottom)]

    drawing.edges.append(corners(Box(0, 0, plate.width, plate.height)))
    drawing.frames += map(corners, plate.frames)
    if plate.code:
        drawing.codes.append([corners(bar) for bar in plate.code])
    drawing.lines += [
        Line(text, x + each.anchor, y + baseline, each.em, each.align)
        for each in plate.lettering
        for baseline, text in each.baselines
    ]
