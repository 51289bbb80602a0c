"""Lays out a nameplate from the font's own widths, for printing and engraving alike."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from certification.certificates.content import Content
from certification.certificates.printing.languages import printed_in, separator, versions
from certification.certificates.printing.plate_fields import Cell, Rows, field_rows, heading_rows
from certification.certificates.printing.qr import code_for
from lims.fonts import text_width

# Lengths are in mm, and type sizes in points.
_USUAL_WIDTH, _USUAL_HEIGHT = 100.0, 60.0
POINT = 25.4 / 72
ALIGNMENTS = {"left": 0.0, "center": 0.5, "right": 1.0}
_LEADING = 1.2
_SMALLEST_VALUE, _SMALLEST_PRINT = 5.5, 4.5
_STEP = 0.25
_SMALLEST_MODULE = 0.2  # of the QR code
_HEADING_SHARE = 17  # of the height, beside the rows' own shares
_BASELINE = 0.36  # ems below the middle of a line
_LABEL_SHARE = 0.32  # of a cell's height
# A line may break between words, after a hyphen or slash, and around any Chinese character.
_PIECES = re.compile(r"[\u2e80-\uffef][，。、）]?\s*|[^\s\u2e80-\uffef/-]+[/-]?\s*|.\s*")


@dataclass(frozen=True)
class Box:
    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True)
class Lettering:
    box: Box
    lines: list[str]
    size: float
    align: str  # left, center or right

    @property
    def em(self) -> float:
        return self.size * POINT

    @property
    def anchor(self) -> float:
        return self.box.x + self.box.width * ALIGNMENTS[self.align]

    @property
    def filled(self) -> Box:
        """What its lines take up, in the middle of its box."""
        height = len(self.lines) * _LEADING * self.em
        return Box(self.box.x, self.box.y + (self.box.height - height) / 2, self.box.width, height)

    @property
    def baselines(self) -> list[tuple[float, str]]:
        """Each line, with its distance from the top of the plate."""
        first = self.filled.y + _LEADING * self.em / 2
        return [(first + (n * _LEADING + _BASELINE) * self.em, line) for n, line in enumerate(self.lines)]


@dataclass(frozen=True)
class Plate:
    width: float
    height: float
    frames: list[Box]
    lettering: list[Lettering]
    code: list[Box]  # the dark parts of the QR code
    crowded: list[tuple[str, str]]  # the name and the text of whatever does not fit
    leading: float = _LEADING


def lay_out(content: Content) -> Plate:
    size = content.get("plate", {"width": _USUAL_WIDTH, "height": _USUAL_HEIGHT})
    plate = Plate(size["width"], size["height"], [], [], [], [])
    scale = min(plate.width / _USUAL_WIDTH, plate.height / _USUAL_HEIGHT)
    margin = 3 * scale
    inside = Box(margin, margin, plate.width - 2 * margin, plate.height - 2 * margin)
    with printed_in(content["languages"]):
        headings, rows = heading_rows(content), field_rows(content)
        height = inside.height * _HEADING_SHARE / (_HEADING_SHARE + sum(share for share, _ in rows))
        # The margin and this gap are the code's quiet zone.
        side = min(height - 2 * scale, inside.width / 4)
        _place_code(plate, content.get("verify_url"), Box(margin + inside.width - side, margin, side, side))
        head = Box(margin, margin, inside.width - side - 2 * scale, height - scale)
        body = Box(margin, margin + height, inside.width, inside.height - height)
        for cell, box in (*_boxes(headings, head), *_boxes(rows, body)):
            _set(plate, cell, box, scale)
    return plate


def _set(plate: Plate, cell: Cell, box: Box, scale: float) -> None:
    if cell.look == "field":
        plate.frames.append(box)
        x, width, top = box.x + 1.2 * scale, box.width - 2.4 * scale, box.height * _LABEL_SHARE
        label = Cell(cell.name, cell.name, 5.5, look="label")
        _letter(plate, label, Box(x, box.y + 0.4 * scale, width, top), scale)
        box = Box(x, box.y + top + 0.2 * scale, width, box.height - top - 0.4 * scale)
    _letter(plate, cell, box, scale)


def _place_code(plate: Plate, address: str | None, room: Box) -> None:
    """A draft has no address yet, and keeps the room empty."""
    if not address:
        return
    code = code_for(address)
    module = room.width / code.side
    if module < _SMALLEST_MODULE:
        plate.crowded.append(("QR code", address))
    for x, y, length in code.bars:
        plate.code.append(Box(room.x + x * module, room.y + y * module, length * module, module))


def _boxes(rows: Rows, room: Box) -> Iterator[tuple[Cell, Box]]:
    y = room.y
    for share, cells in rows:
        height, x = room.height * share / sum(each for each, _ in rows), room.x
        for cell in cells:
            width = room.width * cell.share / sum(each.share for each in cells)
            yield cell, Box(x, y, width, height)
            x += width
        y += height


def _letter(plate: Plate, cell: Cell, box: Box, scale: float) -> None:
    """Set the text as large as its box allows, down to the smallest size that can be read."""
    smallest = _SMALLEST_VALUE if cell.look in ("field", "heading") else _SMALLEST_PRINT
    parts = [" ".join(version.split()) for version in versions(cell.value).values()]
    joined = separator().join(parts)
    steps = max(0, int((cell.size * scale - smallest) / _STEP))
    for size in (smallest + step * _STEP for step in range(steps, -1, -1)):
        ems, most = box.width / (size * POINT), int(box.height / (size * POINT * _LEADING))
        apart = [line for part in parts for line in _wrapped(part, ems)]
        together = _wrapped(joined, ems)
        # A serial or a name is broken over lines only when shrinking it would go too far.
        whole = [lines for lines in (parts, [joined]) if max(map(text_width, lines)) <= ems]
        for lines in whole if size > smallest + 1 else [*whole, apart, together]:
            if len(lines) <= most:
                plate.lettering.append(Lettering(box, lines, size, cell.align))
                return
    plate.crowded.append((str(cell.name), joined))


def _wrapped(text: str, ems: float) -> list[str]:
    lines = [""]
    for piece in _PIECES.findall(text):
        bits: Sequence[str] = [piece] if text_width(piece.rstrip()) <= ems else piece
        for bit in bits:
            if lines[-1] and text_width((lines[-1] + bit).rstrip()) > ems:
                lines.append("")
            lines[-1] += bit
    return [line.strip() for line in lines]
